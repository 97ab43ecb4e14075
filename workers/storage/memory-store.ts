import type { FileStore, SyncFile } from './file-store'

const CHUNK_BYTES = 64 * 1024

/** Cuts `bytes`, which belong at `at`, where they cross from one block into the next. */
export function eachBlock(
  bytes: Uint8Array,
  at: number,
  blockBytes: number,
  visit: (part: Uint8Array, block: number, offset: number) => void,
): void {
  for (let done = 0; done < bytes.length;) {
    const offset = (at + done) % blockBytes
    const length = Math.min(blockBytes - offset, bytes.length - done)
    visit(bytes.subarray(done, done + length), Math.floor((at + done) / blockBytes), offset)
    done += length
  }
}

/** In chunks, so that growing copies nothing and a hole takes no room. */
export class MemoryFile implements SyncFile {
  private readonly chunks = new Map<number, Uint8Array>()
  private size = 0

  read(into: Uint8Array, { at }: { at: number }): number {
    const wanted = into.subarray(0, Math.max(0, this.size - at))
    eachBlock(wanted, at, CHUNK_BYTES, (part, index, offset) => {
      const chunk = this.chunks.get(index)
      if (chunk) part.set(chunk.subarray(offset, offset + part.length))
      else part.fill(0)
    })
    return wanted.length
  }

  write(from: Uint8Array, { at }: { at: number }): number {
    eachBlock(from, at, CHUNK_BYTES, (part, index, offset) => {
      const chunk = this.chunks.get(index) ?? new Uint8Array(CHUNK_BYTES)
      this.chunks.set(index, chunk)
      chunk.set(part, offset)
    })
    this.size = Math.max(this.size, at + from.length)
    return from.length
  }

  truncate(size: number): void {
    for (const [index, chunk] of this.chunks) {
      const kept = size - index * CHUNK_BYTES
      if (kept <= 0) this.chunks.delete(index)
      else chunk.fill(0, kept)
    }
    this.size = size
  }

  getSize(): number {
    return this.size
  }

  flush(): void {}

  close(): void {}
}

export class MemoryStore implements FileStore {
  readonly kind = 'memory'
  private readonly files = new Map<string, MemoryFile>()

  async open(path: string): Promise<SyncFile> {
    const file = this.files.get(path) ?? new MemoryFile()
    this.files.set(path, file)
    return file
  }

  async exists(path: string): Promise<boolean> {
    return this.under(path).length > 0
  }

  async remove(path: string): Promise<void> {
    for (const each of this.under(path)) this.files.delete(each)
  }

  private under(path: string): string[] {
    return [...this.files.keys()].filter((each) => each === path || each.startsWith(`${path}/`))
  }
}
