import { isNoneMark } from '@/sql/relations/none-marks'
import { selectIndexed } from '@/sql/relations/probes'
import { encodeKey } from '@/sql/row-key'
import type { Column, TableInfo } from '@/sql/schema'
import { isClipped, type Cell, type Value } from '@/sql/value'
import type { Connection } from '../connections/connection'

const MAX_VALUES = 50
const INDEXED_ROWS = 200
const LONGEST_KEY = 200

/** Different values that could be keys, spread over the cells. None if any could not be one. */
export function keyValues(cells: readonly Cell[]): Value[] {
  const values = new Map<string, Value>()
  for (const cell of cells) {
    if (cell === null || isNoneMark(cell)) continue
    if (isClipped(cell) || typeof cell === 'number') return []
    if (typeof cell !== 'bigint' && cell.length > LONGEST_KEY) return []
    values.set(encodeKey([cell]), cell)
  }
  const stride = Math.ceil(values.size / MAX_VALUES)
  return [...values.values()].filter((_, at) => at % stride === 0)
}

/** A sample of rows can miss all values of a column that is mostly NULL. Its index has them together. */
export function indexedValues(
  connection: Connection,
  table: TableInfo,
  { name, affinity }: Column,
): Value[] {
  const index = table.indexes.find(
    ({ partial, columns: [first] }) =>
      !partial && first?.name === name && first.collation === 'BINARY',
  )
  // Under another collation than the index's, the order would take a sort.
  if (!index || affinity !== 'integer' || /collate/i.test(table.sql)) return []
  return keyValues(connection.all(selectIndexed(table, index.name, name, INDEXED_ROWS)).flat())
}

/** Too long or too large to be a key of some table by chance. Small integers are keys of any table. */
export function isDistinctive(value: Value, isNamedAsKey: boolean): boolean {
  if (typeof value === 'bigint') return isNamedAsKey && (value > 10n ** 9n || value < -(10n ** 9n))
  if (value instanceof Uint8Array) return value.length >= 12
  if (typeof value !== 'string' || !/^[\w{}-]{12,}$/.test(value)) return false
  return /[a-z]/i.test(value) && (/\d/.test(value) || /[a-z][A-Z].*[a-z][A-Z]/.test(value))
}
