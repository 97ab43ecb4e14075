import { literal, quoteName } from '../quote'
import type { RowWriter } from './row-writer'

/** Without `names`, the statements fill the table's columns in order. */
export function insertWriter(table: string, names?: readonly string[]): RowWriter {
  const columns = names ? ` (${names.map(quoteName).join(', ')})` : ''
  const head = `INSERT INTO ${quoteName(table)}${columns} VALUES (`
  return { start: '', row: (values) => `${head}${values.map(literal).join(', ')});\n`, end: '' }
}
