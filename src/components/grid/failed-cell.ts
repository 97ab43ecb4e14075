import type { Model } from '@/models/rows/model'
import type { Failure } from '@/sql/protocol/edits'
import { sameName } from '@/sql/quote'
import { tableId, type TableRef } from '@/sql/schema'

export function showsTable(model: Model, table: TableRef | undefined): boolean {
  return Boolean(table && model.table && tableId(table) === tableId(model.table))
}

/** Where a submit failed, if that is among the model's rows. */
export async function failedCell(
  model: Model,
  { table, rowId, columnNames }: Failure,
): Promise<{ row: number; column: number | undefined } | undefined> {
  if (rowId === undefined || !showsTable(model, table)) return undefined
  const row = await model.locate(rowId)
  const column = model.columns.find(({ definition }) =>
    columnNames.some((name) => definition && sameName(name, definition.name)),
  )
  return row === undefined ? undefined : { row, column: column?.index }
}
