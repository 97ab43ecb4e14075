import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import type { Lookup, RowRange } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'
import { limited, selectKeys, type Selection } from '@/sql/rows/select'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { SqlRunner } from '../connections/sql-runner'
import { damageReason } from './damage'
import { KeyList } from './key-list'
import { LiveStatement } from './live-statement'
import { RowReader } from './row-reader'
import { LOCATE_ROWS, type RowSet, type Until } from './row-set'

/** Finding the first few rows of a sort takes one scan, where sorting them all takes several. */
const HEAD_ROWS = 500

/** Rows whose filter or order no index serves. Their keys are listed once, in order. */
export class ListedRows implements RowSet {
  private readonly keys: KeyList
  private readonly feed: LiveStatement
  private head: Value[][] | undefined
  private end: Omit<Extent, 'count'> | undefined

  /** With `unsorted`, the same rows in their quickest order, the full sort waits for a need. */
  constructor(
    connection: Connection,
    private readonly runner: SqlRunner,
    private readonly selection: Selection,
    private readonly lookups: readonly Lookup[],
    private readonly unsorted?: RowSet,
  ) {
    this.keys = new KeyList(connection.scratch)
    const prepare = (): ReturnType<SqlRunner['prepare']> => runner.prepare(selectKeys(selection))
    this.feed = new LiveStatement(prepare, runner === connection ? connection : undefined)
  }

  get extent(): Extent {
    if (this.end) return { count: this.keys.length, ...this.end }
    const counted = this.unsorted?.extent ?? { count: 0, state: 'counting' }
    const count = Math.max(counted.count, this.keys.length, this.head?.length ?? 0)
    return { ...counted, count }
  }

  page(range: RowRange, whole: Whole): FetchedRow[] {
    const keys = this.keysIn(range)
    using reader = new RowReader(this.runner, this.selection.shape, whole, this.lookups)
    return keys.flatMap((key) => reader.read(key) ?? [])
  }

  advance(enough: Until): void {
    if (this.unsorted && !this.end) this.unsorted.advance(enough)
    else this.list(enough)
  }

  locate(key: readonly Value[]): number | null {
    this.advance(() => this.extent.count > LOCATE_ROWS)
    if (this.extent.count <= LOCATE_ROWS) this.list(() => false)
    return this.keys.positionOf(key, LOCATE_ROWS)
  }

  [Symbol.dispose](): void {
    this.feed[Symbol.dispose]()
    this.unsorted?.[Symbol.dispose]()
    this.keys[Symbol.dispose]()
  }

  private keysIn(range: RowRange): Value[][] {
    if (this.unsorted && range.last < HEAD_ROWS && this.keys.length === 0 && !this.end) {
      this.head ??= this.runner.all(limited(selectKeys(this.selection), HEAD_ROWS))
      if (this.head.length === HEAD_ROWS) return this.head.slice(range.first, range.last + 1)
      for (const key of this.head) this.keys.push(key)
      this.end = { state: 'complete' }
    }
    this.list(() => this.keys.length > range.last)
    return this.keys.slice(range)
  }

  private list(enough: Until): void {
    try {
      while (!this.end && !enough()) {
        const key = this.feed.next()
        if (key) this.keys.push(key)
        else this.end = { state: 'complete' }
      }
    } catch (error) {
      this.end = { state: 'stopped', reason: damageReason(error) }
    }
  }
}
