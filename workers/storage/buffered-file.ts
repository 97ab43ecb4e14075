import { CheckedFile } from './checked-file'
import { flushEmptied, type SyncFile } from './file-store'

/** In bytes. Every call into OPFS or a `File` has a fixed cost that dwarfs copying one page. */
export interface Buffering {
  /** What a run of sequential reads grows to. */
  readonly maxRead: number
  /** How much is gathered from sequential writes; 0 passes each on at once. */
  readonly maxWrite: number
}

/** A scan skips the odd interior or index page, and is still a scan. */
const SEQUENTIAL_GAP = 32 * 1024
const FIRST_READ_AHEAD = 32 * 1024
const NO_BYTES = new Uint8Array(0)

/**
 * Read-ahead and write coalescing over a file that nothing else writes. Bytes that could not be
 * written stay pending and readable, because SQLite was told that they were written and may need
 * them to roll back.
 */
export class BufferedFile {
  size: number
  private readonly file: CheckedFile
  private window = NO_BYTES
  private windowStart = 0
  private windowEnd = 0
  private lastReadEnd = -Infinity
  private pending = NO_BYTES
  private pendingStart = 0
  private pendingEnd = 0

  constructor(
    file: SyncFile,
    private readonly buffering: Buffering,
  ) {
    this.file = new CheckedFile(file)
    this.size = this.file.size
  }

  /** Fills `into`, with zeros past the end. Returns how many bytes the file had. */
  read(into: Uint8Array, { at }: { at: number }): number {
    const end = at + into.length
    if (at < this.pendingStart || end > this.pendingEnd) this.readStored(into, at)
    const from = Math.max(at, this.pendingStart)
    const to = Math.min(end, this.pendingEnd)
    if (from < to) {
      into.set(this.pending.subarray(from - this.pendingStart, to - this.pendingStart), from - at)
    }
    return Math.max(0, Math.min(end, this.size) - at)
  }

  write(bytes: Uint8Array, at: number): void {
    const { maxWrite } = this.buffering
    const end = at + bytes.length
    if (at < this.pendingStart || at > this.pendingEnd || end - this.pendingStart > maxWrite) {
      this.drain()
    }
    if (bytes.length > maxWrite) return this.store(bytes, at)
    if (this.pendingStart === this.pendingEnd) this.pendingStart = this.pendingEnd = at
    if (end - this.pendingStart > this.pending.length) {
      const grown = new Uint8Array(Math.min(maxWrite, (end - this.pendingStart) * 4))
      grown.set(this.pending)
      this.pending = grown
    }
    this.pending.set(bytes, at - this.pendingStart)
    this.pendingEnd = Math.max(this.pendingEnd, end)
    this.size = Math.max(this.size, end)
  }

  /** Hands the pending bytes to the file. */
  drain(): void {
    if (this.pendingStart === this.pendingEnd) return
    this.store(this.pending.subarray(0, this.pendingEnd - this.pendingStart), this.pendingStart)
    this.pendingStart = this.pendingEnd = 0
  }

  /** Gives up the pending bytes, as a crash would. */
  discard(): void {
    if (this.pendingStart === this.pendingEnd) return
    this.pendingStart = this.pendingEnd = 0
    this.size = this.file.measure()
  }

  sync(): void {
    this.drain()
    this.file.flush()
  }

  truncate(size: number): void {
    this.windowStart = this.windowEnd = 0
    this.file.truncate(size)
    this.pendingEnd = Math.max(this.pendingStart, Math.min(this.pendingEnd, size))
    this.size = size
  }

  empty(): void {
    this.truncate(0)
    flushEmptied(this.file)
  }

  getSize(): number {
    return this.size
  }

  close(): void {
    this.file.close()
  }

  private store(bytes: Uint8Array, at: number): void {
    const end = at + bytes.length
    const overlaps = at < this.windowEnd && end > this.windowStart
    if (overlaps) this.windowStart = this.windowEnd = 0
    // Counted first, so that a write that fails halfway can still be truncated away.
    this.size = Math.max(this.size, end)
    this.file.write(bytes, at)
  }

  private readStored(into: Uint8Array, at: number): void {
    const end = at + into.length
    if (at < this.windowStart || end > this.windowEnd) {
      const span = Math.min(this.spanAt(at), this.size - at)
      this.lastReadEnd = end
      if (span <= into.length) return this.file.read(into, at)
      if (this.window.length < span) this.window = new Uint8Array(span)
      this.windowStart = this.windowEnd = 0
      this.file.read(this.window.subarray(0, span), at)
      this.windowStart = at
      this.windowEnd = at + span
    }
    into.set(this.window.subarray(at - this.windowStart, end - this.windowStart))
  }

  private spanAt(at: number): number {
    const { maxRead } = this.buffering
    if (this.windowEnd > 0 && at >= this.windowStart && at < this.windowEnd + SEQUENTIAL_GAP) {
      return Math.min(maxRead, (this.windowEnd - this.windowStart) * 2)
    }
    const follows = at >= this.lastReadEnd && at < this.lastReadEnd + SEQUENTIAL_GAP
    return follows ? FIRST_READ_AHEAD : 0
  }
}
