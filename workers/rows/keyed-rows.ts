import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import { encodeKey } from '@/sql/row-key'
import type { Lookup, RowRange } from '@/sql/row-query'
import { segmentsAfter } from '@/sql/rows/order'
import { projection, type Whole } from '@/sql/rows/projection'
import { limited, narrowed, select, selectCount, type Selection } from '@/sql/rows/select'
import { keyTerms } from '@/sql/rows/shape'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { SqlRunner } from '../connections/sql-runner'
import type { Statement } from '../drivers/driver'
import { damageReason } from './damage'
import { readRow } from './row-reader'
import { LOCATE_ROWS, type RowSet, type Until } from './row-set'
import { StatementCache } from './statement-cache'

/** One row in this many is remembered, so a jump skips fewer than this. */
const STRIDE = 2000

/** Rows in an order that an index serves. It pages by key from a sparse index of positions. */
export class KeyedRows implements RowSet {
  extent: Extent = { count: 0, state: 'counting' }
  /** `anchors[n]` holds the order terms of the last row of the nth stride. */
  private readonly anchors: Value[][] = []
  private anchoredToEnd = false

  constructor(
    private readonly runner: SqlRunner,
    private readonly selection: Selection,
    private readonly lookups: readonly Lookup[],
  ) {}

  page({ first, last }: RowRange, whole: Whole): FetchedRow[] {
    const { shape } = this.selection
    this.advance(() => (this.anchors.length + 1) * STRIDE > first)
    using statements = new StatementCache(this.runner)
    const what = projection(shape, this.lookups, whole)
    const rows: FetchedRow[] = []
    try {
      for (const row of this.walk(statements, what, first, last - first + 1)) {
        rows.push(readRow(row, shape, whole))
      }
    } catch (error) {
      this.extent = { count: first + rows.length, state: 'stopped', reason: damageReason(error) }
    }
    if (this.extent.state === 'counting' && (rows.length > 0 || first === 0)) {
      const count = Math.max(this.extent.count, first + rows.length)
      this.extent = { count, state: first + rows.length > last ? 'counting' : 'complete' }
    }
    return rows
  }

  advance(enough: Until): void {
    using statements = new StatementCache(this.runner)
    const terms = this.selection.order.map((term) => term.subject)
    while (!this.anchoredToEnd && !enough()) {
      const start = this.anchors.length * STRIDE
      if (!this.anchorNext(statements, terms, start)) this.countTail(statements, terms, start)
    }
  }

  locate(key: readonly Value[]): number | null {
    const wanted = encodeKey(key)
    const first = this.strideOf(key[0]) * STRIDE
    using statements = new StatementCache(this.runner)
    let position = first
    for (const row of this.walk(statements, keyTerms(this.selection.shape), first, LOCATE_ROWS)) {
      if (encodeKey(row.row()) === wanted) return position
      position++
    }
    return null
  }

  [Symbol.dispose](): void {
    this.anchors.length = 0
  }

  /** In rowid order the anchors tell where a row is. In any other, the search starts at the top. */
  private strideOf(rowid: Value | undefined): number {
    const [term, ...others] = this.selection.order
    if (typeof rowid !== 'bigint' || others.length > 0 || this.selection.shape.withoutRowid)
      return 0
    const isPast = ([anchor]: Value[] = []): boolean =>
      typeof anchor === 'bigint' && (term?.descending ? anchor <= rowid : anchor >= rowid)
    this.advance(() => isPast(this.anchors.at(-1)))
    const stride = this.anchors.findIndex(isPast)
    return stride < 0 ? this.anchors.length : stride
  }

  private anchorNext(statements: StatementCache, terms: Sql[], start: number): boolean {
    try {
      for (const row of this.walk(statements, terms, start + STRIDE - 1, 1)) {
        this.anchors.push(row.row())
      }
    } catch (error) {
      // The tail is then counted row by row, up to the damage.
      damageReason(error)
    }
    const count = this.anchors.length * STRIDE
    if (this.extent.state === 'counting' && count > this.extent.count) {
      this.extent = { count, state: 'counting' }
    }
    return count > start
  }

  private countTail(statements: StatementCache, terms: Sql[], start: number): void {
    let count = start
    try {
      const tail = this.walk(statements, terms, start, STRIDE)
      while (!tail.next().done) count++
      if (this.extent.state !== 'stopped') this.extent = { count, state: 'complete' }
    } catch (error) {
      this.extent = { count, state: 'stopped', reason: damageReason(error) }
    }
    this.anchoredToEnd = true
  }

  /** Stands a statement on each of `count` rows from a position, starting at the nearest anchor. */
  private *walk(
    statements: StatementCache,
    what: readonly Sql[],
    first: number,
    count: number,
  ): Generator<Statement> {
    const stride = Math.min(Math.floor(first / STRIDE), this.anchors.length)
    let skip = first - stride * STRIDE
    let left = count
    for (const segment of segmentsAfter(this.selection.order, this.anchors[stride - 1])) {
      const run = narrowed(this.selection, segment)
      const statement = statements.bound(limited(select(what, run), left, skip))
      for (; statement.step(); left--) {
        skip = 0
        yield statement
      }
      if (left === 0) return
      if (skip > 0) skip -= Number(statements.first(selectCount(run, skip))?.[0])
    }
  }
}
