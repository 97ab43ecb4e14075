import type { CheckedFile } from './checked-file'
import { writeAll, type SyncFile } from './file-store'
import { eachBlock, MemoryFile } from './memory-store'

const BLOCK_BYTES = 2 ** 20

/**
 * Any number of temporary files inside one real file. SQLite opens them synchronously, which OPFS
 * cannot, and a pool of handles opened ahead of time could run dry.
 */
export class Spill {
  private readonly used: boolean[] = []

  /** `backing` throws where the file could not be opened, which only large work then notices. */
  constructor(readonly backing: () => CheckedFile) {}

  createFile(): SyncFile {
    return new SpillFile(this)
  }

  allocate(): number {
    const free = this.used.indexOf(false)
    const block = free < 0 ? this.used.length : free
    this.used[block] = true
    return block
  }

  release(blocks: readonly number[]): void {
    for (const block of blocks) this.used[block] = false
    const end = this.used.lastIndexOf(true) + 1
    if (end === this.used.length) return
    this.used.length = end
    const file = this.backing()
    file.truncate(Math.min(file.size, end * BLOCK_BYTES))
  }
}

/** Its first block is in memory, so small work never touches the disk. */
class SpillFile implements SyncFile {
  private readonly head = new MemoryFile()
  private readonly blocks = new Map<number, number>()
  private size = 0

  constructor(private readonly spill: Spill) {}

  read(into: Uint8Array, { at }: { at: number }): number {
    const wanted = into.subarray(0, Math.max(0, this.size - at))
    eachBlock(wanted, at, BLOCK_BYTES, (part, index, offset) => {
      const block = this.blocks.get(index)
      if (index === 0) part.fill(0, this.head.read(part, { at: offset }))
      else if (block === undefined) part.fill(0)
      else this.spill.backing().read(part, block * BLOCK_BYTES + offset)
    })
    return wanted.length
  }

  write(from: Uint8Array, { at }: { at: number }): number {
    eachBlock(from, at, BLOCK_BYTES, (part, index, offset) => {
      if (index === 0) return writeAll(this.head, part, offset)
      const file = this.spill.backing()
      const block = this.blocks.get(index) ?? this.spill.allocate()
      this.blocks.set(index, block)
      file.write(part, block * BLOCK_BYTES + offset)
    })
    this.size = Math.max(this.size, at + from.length)
    return from.length
  }

  truncate(size: number): void {
    const dropped = [...this.blocks].filter(([index]) => index * BLOCK_BYTES >= size)
    for (const [index] of dropped) this.blocks.delete(index)
    this.head.truncate(Math.min(size, BLOCK_BYTES))
    this.size = size
    this.spill.release(dropped.map(([, block]) => block))
  }

  getSize(): number {
    return this.size
  }

  flush(): void {}

  close(): void {
    this.truncate(0)
  }
}
