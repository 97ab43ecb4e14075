import { decodeKey, encodeKey } from '@/sql/row-key'
import type { RowRange } from '@/sql/row-query'
import { keyLists } from '@/sql/rows/scratch'
import type { Value } from '@/sql/value'
import type { SqlRunner } from '../connections/sql-runner'

const CHUNK = 1000

let lists = 0

/** A list of keys of any length. All but its last few are in the scratch database. */
export class KeyList implements Disposable {
  private readonly id = ++lists
  private chunks = 0
  private tail: string[] = []

  constructor(private readonly scratch: SqlRunner) {}

  get length(): number {
    return this.chunks * CHUNK + this.tail.length
  }

  push(key: readonly Value[]): void {
    this.tail.push(encodeKey(key))
    while (this.tail.length >= CHUNK) {
      if (this.chunks === 0) this.scratch.run(keyLists.create)
      this.scratch.run(keyLists.append(this.id, this.chunks, this.tail.slice(0, CHUNK).join('\n')))
      this.chunks++
      this.tail = this.tail.slice(CHUNK)
    }
  }

  slice({ first, last }: RowRange): Value[][] {
    const start = Math.floor(first / CHUNK)
    const keys: string[] = []
    for (let chunk = start; chunk <= Math.min(last / CHUNK, this.chunks); chunk++) {
      keys.push(...this.chunk(chunk))
    }
    return keys.slice(first - start * CHUNK, last + 1 - start * CHUNK).map(decodeKey)
  }

  /** Looks among the first `limit` keys, or a few more. */
  positionOf(key: readonly Value[], limit: number): number | null {
    const wanted = encodeKey(key)
    for (let chunk = 0; chunk <= Math.min(limit / CHUNK, this.chunks); chunk++) {
      const index = this.chunk(chunk).indexOf(wanted)
      if (index >= 0) return chunk * CHUNK + index
    }
    return null
  }

  [Symbol.dispose](): void {
    if (this.chunks > 0) this.scratch.run(keyLists.remove(this.id))
  }

  private chunk(index: number): string[] {
    if (index === this.chunks) return this.tail
    return String(this.scratch.first(keyLists.read(this.id, index))?.[0]).split('\n')
  }
}
