import { isCancelled } from '@/sql/error'
import { identityOf } from '@/sql/identity'
import type { FetchedRow } from '@/sql/protocol/rows'
import { encodeKey } from '@/sql/row-key'
import type { RowQuery, RowRange } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'
import { spoolFrom } from '@/sql/rows/scratch'
import { limited, selectAll, selectionOf } from '@/sql/rows/select'
import { shapeOf } from '@/sql/rows/shape'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { LiveStatement } from './live-statement'
import { LOCATE_ROWS } from './row-set'
import { Spool } from './spool'
import { SpooledRows } from './spooled-rows'

/** A view, or a table whose rows have no key. It pages as a result does, from a spool of its own. */
export class ViewRows extends SpooledRows {
  private readonly editable: boolean

  constructor(
    private readonly connection: Connection,
    view: TableInfo,
    query: RowQuery,
  ) {
    const statement = selectAll(selectionOf(shapeOf(view), query))
    const feed = new LiveStatement(() => connection.prepare(statement), connection)
    super(connection.scratch, new Spool(connection.scratch, view.columns, feed))
    this.editable = identityOf(view).kind === 'values'
  }

  override page(range: RowRange, whole: Whole): FetchedRow[] {
    try {
      this.spool.fill(range.last + 1)
    } catch (error) {
      // The extent gives the cause, beside the rows that came before it.
      if (this.extent.count === 0 || isCancelled(error)) throw error
    }
    const keys = this.editable ? [...this.values(range.first, range.last - range.first + 1)] : []
    return super.page(range, whole).map((row, index) => ({ ...row, key: keys[index] ?? null }))
  }

  override locate(key: readonly Value[]): number | null {
    this.spool.fill(LOCATE_ROWS)
    const wanted = encodeKey(key)
    let position = 0
    for (const row of this.values(0, LOCATE_ROWS)) {
      if (encodeKey(row) === wanted) return position
      position++
    }
    return null
  }

  override [Symbol.dispose](): void {
    this.spool[Symbol.dispose]()
  }

  private values(first: number, count: number): Generator<Value[]> {
    const rows = selectAll(spoolFrom(this.spool.shape, first))
    return this.connection.scratch.rows(limited(rows, count))
  }
}
