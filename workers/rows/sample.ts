import { isCancelled, SqlError } from '@/sql/error'
import type { FetchedRow } from '@/sql/protocol/rows'
import { selectAnyRow, selectFirst, selectFrom } from '@/sql/rows/sample'
import { shapeOf } from '@/sql/rows/shape'
import type { TableRef } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import { isClipped, type Cell } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { damageReason } from './damage'
import { readRow } from './row-reader'

const MAX_CELLS = 12_000
const MAX_ROWS = 300
const MIN_ROWS = 30
/** SQLite reads all of a long value to give its start, so a run of rows ends after this much. */
const MAX_RUN_BYTES = 1_000_000
const RUNS_BETWEEN = 5

function bytesRead({ cells }: FetchedRow): number {
  return cells.reduce((sum: number, cell) => sum + (isClipped(cell) ? cell.bytes : 0), 0)
}

/** A table that cannot be read is not known to be empty. It says what is wrong when it is shown. */
export function isEmpty(connection: Connection, ref: TableRef): boolean {
  try {
    return connection.first(selectAnyRow(ref)) === undefined
  } catch (error) {
    if (!(error instanceof SqlError) || isCancelled(error)) throw error
    return false
  }
}

/**
 * A few rows of a table, at a cost that does not grow with it: a third from its start, a third from
 * its end, and the rest from places between. Only a rowid says where those are.
 */
export function sampleRows(connection: Connection, ref: TableRef): (readonly Cell[])[] {
  const table = connection.catalog.table(ref)
  const shape = shapeOf(table)
  const wanted = Math.min(
    MAX_ROWS,
    Math.max(MIN_ROWS, Math.floor(MAX_CELLS / shape.columns.length)),
  )
  const hasRowid = shape.key.length > 0 && !table.withoutRowid && table.kind !== 'virtual'
  const rows = new Map<unknown, readonly Cell[]>()

  function read(select: Sql): bigint[] {
    using statement = connection.prepare(select)
    const rowids: bigint[] = []
    for (let bytes = 0; bytes < MAX_RUN_BYTES && statement.step();) {
      const row = readRow(statement, shape, [])
      const rowid = row.key?.[0]
      rows.set(hasRowid ? rowid : rows.size, row.cells)
      if (typeof rowid === 'bigint') rowids.push(rowid)
      bytes += bytesRead(row)
    }
    return rowids
  }

  try {
    const third = Math.ceil(wanted / 3)
    const after = read(selectFirst(shape, hasRowid ? third : wanted)).at(-1)
    const before = hasRowid ? read(selectFrom(shape, undefined, third)).at(-1) : undefined
    if (after === undefined || before === undefined || before <= after) return [...rows.values()]
    for (let run = 0; run < RUNS_BETWEEN; run++) {
      const from = after + 1n + ((before - after) * BigInt(run)) / BigInt(RUNS_BETWEEN)
      read(selectFrom(shape, from, Math.ceil(third / RUNS_BETWEEN)))
    }
  } catch (error) {
    // The rows before the damage are a sample too. The view says so when it comes to the place.
    damageReason(error)
  }
  return [...rows.values()]
}
