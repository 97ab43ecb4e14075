import { readAll, writeAll, type SyncFile } from './file-store'

/**
 * A file that nothing else writes, whose short reads and writes are errors. It keeps count of the
 * size, since that alone tells the end of the file from a read that failed.
 */
export class CheckedFile {
  /** A write that failed may have left more than this. */
  size: number

  constructor(private readonly file: SyncFile) {
    this.size = file.getSize()
  }

  /** Fills `into`, with zeros only past the end. */
  read(into: Uint8Array, at: number): void {
    const length = Math.max(0, Math.min(into.length, this.size - at))
    readAll(this.file, length === into.length ? into : into.subarray(0, length), at)
    into.fill(0, length)
  }

  write(bytes: Uint8Array, at: number): void {
    writeAll(this.file, bytes, at)
    this.size = Math.max(this.size, at + bytes.length)
  }

  truncate(size: number): void {
    this.file.truncate(size)
    this.size = size
  }

  /** Takes in what a failed write has left. */
  measure(): number {
    return (this.size = this.file.getSize())
  }

  flush(): void {
    this.file.flush()
  }

  close(): void {
    this.file.close()
  }
}
