import { onTestFinished } from 'vitest'
import { typeLine } from '@/models/columns/type-line'
import { displayCell } from '@/models/editors/display-cell'
import type { TableStore } from '@/stores/table'
import { at } from '../models/desk'

const rowsOf = (table: TableStore) =>
  Array.from({ length: table.model.rowCount }, (_, row) => table.record(row))

/** A column as the grid shows it. */
export function shown(table: TableStore, name: string) {
  const column = table.model.columns[at(table, name)]
  return rowsOf(table).map((row) => displayCell(row.cells[column.index], column).text)
}

export const stored = (table: TableStore, name: string) =>
  rowsOf(table).map((row) => row.cells[at(table, name)].value)

export const heading = (table: TableStore, name: string) =>
  typeLine(table.model.columns[at(table, name)])

/** The ids of the rows that a column's filter lets through, or why it is refused. */
export async function filtered(table: TableStore, name: string, text: string) {
  await table.setFilter({ columns: { [at(table, name)]: text } })
  await table.settled()
  return table.model.filterError?.message ?? stored(table, 'id').map(Number)
}

/** Pastes texts down a column from its first row. */
export function paste(table: TableStore, name: string, ...texts: string[]) {
  const originals = stored(table, name)
  const column = at(table, name)
  return table.setData(texts.map((text, row) => ({ row, column, text, original: originals[row] })))
}

export function inZone(zone: string) {
  const before = process.env.TZ
  process.env.TZ = zone
  onTestFinished(() => {
    if (before === undefined) delete process.env.TZ
    else process.env.TZ = before
  })
}
