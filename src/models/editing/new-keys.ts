import { formatOf } from '@/sql/column-formats/column-formats'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'

/** The name of a table's key, where that is one column which is neither the rowid nor a parent's key. */
export function ownKey({ primaryKey, columns, foreignKeys }: TableInfo): string | undefined {
  const key =
    primaryKey.length === 1 ? columns.find(({ name }) => name === primaryKey[0]?.name) : undefined
  if (!key || key.isRowid || foreignKeys.some((each) => each.columns.includes(key.name)))
    return undefined
  return key.name
}

/** Makes new keys in a column's format, whether or not its values are shown as they are stored. */
export function keyMaker({ spec }: ColumnFormat): (() => Value) | undefined {
  return formatOf({ ...spec, storedValues: false }).generate
}
