import { column, join, sql, table } from '../build'
import { rowidName } from '../ddl/names'
import type { ForeignKey, TableInfo } from '../schema'
import type { Sql } from '../statement'

// `PRAGMA foreign_key_check` gives up on a table at one malformed key, and cannot name a row of a
// WITHOUT ROWID table. These ask the same question of one key at a time.

function childColumns(names: readonly string[]): Sql {
  return join(names.map((each) => column('child', each)))
}

/** The `+` leaves the parent's affinity and collation to decide, as they do for SQLite. */
function hasParent(key: ForeignKey): Sql {
  const equal = key.columns.map(
    (each, index) =>
      sql`${column('parent', key.parentColumns[index] ?? '')} = +${column('child', each)}`,
  )
  return sql`EXISTS (SELECT 1 FROM ${table(key.parent)} AS parent WHERE ${join(equal, ' AND ')})`
}

function fromOrphans(key: ForeignKey): Sql {
  const present = key.columns.map((each) => sql`${column('child', each)} IS NOT NULL`)
  return sql`FROM ${table(key.child)} AS child
    WHERE ${join(present, ' AND ')} AND NOT ${hasParent(key)}`
}

export function countOrphans(key: ForeignKey): Sql {
  return sql`SELECT count(*) ${fromOrphans(key)}`
}

export function selectOrphans(key: ForeignKey, columns: readonly string[], offset = 0): Sql {
  return sql`SELECT ${childColumns(columns)} ${fromOrphans(key)} LIMIT -1 OFFSET ${BigInt(offset)}`
}

export function countChildren(key: ForeignKey): Sql {
  return sql`SELECT count(*) FROM ${table(key.child)} AS child WHERE ${hasParent(key)}`
}

/** The names that pick out one row: its primary key, or else its rowid if that can be reached. */
export function identityColumns(info: TableInfo): string[] {
  if (info.primaryKey.length > 0) return info.primaryKey.map((each) => each.name)
  const rowid = rowidName(info.columns.map((each) => each.name))
  return rowid ? [rowid] : []
}
