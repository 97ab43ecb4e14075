import { isCancelled, SqlError } from '@/sql/error'
import { sameName } from '@/sql/quote'
import { nameStem } from '@/sql/relations/name-words'
import { countDistinct } from '@/sql/relations/probes'
import type { TableInfo, TableRef } from '@/sql/schema'
import type { Connection } from '../connections/connection'

/** Without an index each label costs a scan of the parent, which only a small table can bear. */
const MAX_UNINDEXED_ROWS = 5000
const KEY_NAME = /^_?(id|guid|uuid|uid|code|key)$/i

/** Undefined for a table that cannot be described. Its own search reports that. */
export function describe(connection: Connection, ref: TableRef): TableInfo | undefined {
  try {
    return connection.catalog.table(ref)
  } catch (error) {
    if (!(error instanceof SqlError) || isCancelled(error)) throw error
    return undefined
  }
}

/** The primary key, where that is one column that can be searched. */
function soleKey({ primaryKey, missingCollations }: TableInfo): string | undefined {
  const [key, ...others] = primaryKey
  const isSearchable = !missingCollations.some(({ columns }) => columns.includes(key?.name ?? ''))
  return others.length === 0 && isSearchable ? key?.name : undefined
}

/** The columns of a parent that `column` may refer to. Each is unique, and quick to search. */
export function parentKeys(connection: Connection, parent: TableInfo, column: string): string[] {
  const isKeyName = (name: string): boolean =>
    KEY_NAME.test(name) ||
    (sameName(name, column) && /(id|code|key)$/i.test(name)) ||
    (/id$/i.test(name) && nameStem(name.slice(0, -2)) === nameStem(parent.name))
  const primary = soleKey(parent)
  const named =
    parent.missingCollations.length > 0
      ? []
      : parent.columns.map(({ name }) => name).filter(isKeyName)
  const unique = named.filter((name) =>
    parent.indexes.some(
      ({ unique, partial, columns }) =>
        unique && !partial && columns.length === 1 && columns[0]?.name === name,
    ),
  )
  // `user_id` means the column of that name, or `id`, before it means a key that is called otherwise.
  const isMeant = (name: string): number =>
    Number(column.toLowerCase().endsWith(name.toLowerCase()))
  const keys = [...new Set([primary ?? [], unique].flat())].sort((a, b) => isMeant(b) - isMeant(a))
  if (keys.length > 0 || parent.primaryKey.length > 0) return keys
  // A table that came from a CSV file has no key at all.
  return named.filter((name) => {
    const [rows = 0, different] =
      connection.first(countDistinct(parent, name, MAX_UNINDEXED_ROWS + 1)) ?? []
    return rows === different && Number(rows) <= MAX_UNINDEXED_ROWS
  })
}
