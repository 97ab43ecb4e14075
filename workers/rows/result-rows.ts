import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import { sameName } from '@/sql/quote'
import { encodeKey } from '@/sql/row-key'
import type { RowQuery, RowRange } from '@/sql/row-query'
import { wantsWhole, type Whole } from '@/sql/rows/projection'
import { conditionsOf } from '@/sql/rows/filter'
import { shapeOf } from '@/sql/rows/shape'
import { tableId, type TableInfo } from '@/sql/schema'
import type { Cell, Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { chooseRows } from './choose-rows'
import type { Result } from './results'
import { RowReader } from './row-reader'
import { LOCATE_ROWS, type RowSet, type Until } from './row-set'
import { SpooledRows } from './spooled-rows'

const SEARCH_PAGE = 500

/** A result's rows, sorted and filtered in its spool, and tied to their table's where they can be. */
export class ResultRows implements RowSet {
  private readonly rows: RowSet

  constructor(
    private readonly connection: Connection,
    private readonly result: Result,
    query: RowQuery,
  ) {
    const { spool } = result
    const arranged = Boolean(query.sort?.length) || conditionsOf(spool.shape, query).length > 0
    if (arranged) spool.fill()
    this.rows = arranged
      ? chooseRows(connection, connection.scratch, spool.shape, query)
      : new SpooledRows(connection.scratch, spool)
  }

  get extent(): Extent {
    const { extent } = this.rows
    return extent.state === 'complete'
      ? { ...this.result.spool.extent, count: extent.count }
      : extent
  }

  page(range: RowRange, whole: Whole): FetchedRow[] {
    const { origin } = this.result
    const table = 'table' in origin ? this.currentTable(origin.table) : undefined
    if (!table || !('key' in origin)) {
      return this.rows.page(range, whole).map((row) => ({ ...row, key: null }))
    }
    const rows = this.rows.page(range, whole === 'all' ? whole : [...whole, ...origin.key])
    const inTable = this.result.fields.map((field) =>
      table.columns.findIndex((each) => field.origin && sameName(each.name, field.origin.column)),
    )
    const wholeInTable = inTable.filter((_, position) => wantsWhole(whole, position))
    using reader = new RowReader(this.connection, shapeOf(table), wholeInTable)
    return rows.map((row) => {
      const key = origin.key.map((position) => row.cells[position] as Value)
      return this.tied({ ...row, key }, reader.read(key)?.cells, inTable)
    })
  }

  advance(enough: Until): void {
    this.rows.advance(enough)
  }

  resume(): void {
    this.result.spool.resume()
  }

  /** Among the rows spooled so far, since the statement may take any time to give more. */
  locate(key: readonly Value[]): number | null {
    const { origin, spool } = this.result
    if (!('key' in origin)) return null
    const wanted = encodeKey(key)
    const end = Math.min(spool.extent.count, LOCATE_ROWS)
    for (let first = 0; first < end; first += SEARCH_PAGE) {
      const rows = this.rows.page(
        { first, last: Math.min(first + SEARCH_PAGE, end) - 1 },
        origin.key,
      )
      const index = rows.findIndex(
        ({ cells }) => encodeKey(origin.key.map((at) => cells[at] as Value)) === wanted,
      )
      if (index >= 0) return first + index
      if (rows.length < SEARCH_PAGE) break
    }
    return null
  }

  [Symbol.dispose](): void {
    this.rows[Symbol.dispose]()
  }

  private currentTable(table: TableInfo): TableInfo | undefined {
    const { catalog } = this.connection
    const exists = catalog.objects().some((object) => tableId(object) === tableId(table))
    return exists ? catalog.table(table) : undefined
  }

  /** A result keeps showing what it read, which is also what an edit is checked against. */
  private tied(
    row: FetchedRow & { key: Value[] },
    stored: readonly Cell[] | undefined,
    inTable: readonly number[],
  ): FetchedRow {
    const submitted = this.result.submitted.has(encodeKey(row.key))
    if (!stored) return { ...row, key: null, gone: submitted }
    const cells = [...row.cells]
    const tableRow = [...stored]
    for (const [position, column] of inTable.entries()) {
      if (column < 0) continue
      if (submitted) cells[position] = stored[column] ?? null
      else tableRow[column] = cells[position] ?? null
    }
    return { ...row, cells, tableRow }
  }
}
