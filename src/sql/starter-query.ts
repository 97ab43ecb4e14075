import { quoteName, quoteTable } from './quote'
import type { TableRef } from './schema'

/** A query on a table for the user to go on from. */
export function starterQuery(table: TableRef): string {
  const name = table.schema === 'main' ? quoteName(table.name) : quoteTable(table)
  return `SELECT *\nFROM ${name};\n`
}
