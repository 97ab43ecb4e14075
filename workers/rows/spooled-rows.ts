import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import type { RowRange } from '@/sql/row-query'
import { projection, type Whole } from '@/sql/rows/projection'
import { spoolFrom } from '@/sql/rows/scratch'
import { limited, select } from '@/sql/rows/select'
import type { SqlRunner } from '../connections/sql-runner'
import { readRow } from './row-reader'
import type { RowSet, Until } from './row-set'
import type { Spool } from './spool'

/** A spool's rows in the order in which they came. Their keys are their places in the spool. */
export class SpooledRows implements RowSet {
  constructor(
    private readonly scratch: SqlRunner,
    protected readonly spool: Spool,
  ) {}

  get extent(): Extent {
    return this.spool.extent
  }

  page({ first, last }: RowRange, whole: Whole): FetchedRow[] {
    const { shape } = this.spool
    this.spool.fill(last + 1)
    const from = select(projection(shape, [], whole), spoolFrom(shape, first))
    using statement = this.scratch.prepare(limited(from, last - first + 1))
    const rows: FetchedRow[] = []
    while (statement.step()) rows.push(readRow(statement, shape, whole))
    return rows
  }

  advance(enough: Until): void {
    this.spool.fill(Infinity, enough)
  }

  resume(): void {
    this.spool.resume()
  }

  locate(_key: FetchedRow['key']): number | null {
    return null
  }

  [Symbol.dispose](): void {
    // A result's spool outlives the cursors over it.
  }
}
