import type { Connection } from '@/client/connection'
import type { TableChanges } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import type { Column, TableInfo } from '@/sql/schema'

/** Whether a new row needs a value here from the user. */
export function isRequired(table: TableInfo, column: Column): boolean {
  if (column.defaultSql !== undefined || column.generated || column.isRowid) return false
  return column.notNull || table.primaryKey.some(({ name }) => name === column.name)
}

/** SQLite lets a primary key be NULL unless it is declared otherwise. Only the user may make it so. */
export async function missingKey(
  connection: Connection,
  changes: readonly TableChanges[],
): Promise<Failure | undefined> {
  for (const { table, overlay } of changes) {
    const added = [...overlay].flatMap(([rowId, change]) =>
      change.kind === 'insert' ? [{ rowId, cells: change.cells }] : [],
    )
    if (added.length === 0) continue
    const info = await connection.table(table)
    for (const { name } of info.columns.filter((each) => !each.notNull && isRequired(info, each))) {
      const rowId = added.find(({ cells }) => !cells.has(name))?.rowId
      const reason = `${name} is the key, and needs a value. If it is to be NULL, choose Set NULL.`
      if (rowId !== undefined) return { reason, table, rowId, columnNames: [name] }
    }
  }
  return undefined
}
