import type { Link } from '@/sql/edits/foreign-keys'
import { Reach } from '@/sql/edits/reach'
import { isCancelled, SqlError } from '@/sql/error'
import { foldName } from '@/sql/quote'
import { shapeOf } from '@/sql/rows/shape'
import { tableId, type ForeignKey, type TableInfo, type TableRef } from '@/sql/schema'
import type { Connection } from '../connections/connection'

const REPLACE_CLAUSE = /\breplace\b(?!\s*\()/i

function describe(connection: Connection, table: TableRef): TableInfo[] {
  try {
    return [connection.catalog.table(table)]
  } catch (error) {
    // A statement that does reach such a table fails by itself, and says why.
    if (error instanceof SqlError && !isCancelled(error)) return []
    throw error
  }
}

/** An empty reach over the connection's schema. */
export function emptyReach(connection: Connection): Reach {
  const objects = connection.catalog.objects()
  return new Reach({
    table: (table) => connection.catalog.table(table),
    named: (name) =>
      objects
        .filter((each) => each.kind !== 'index' && each.kind !== 'trigger')
        .filter((each) => foldName(each.name) === name)
        .flatMap((each) => describe(connection, each)),
    foreignKeys: connection.state.foreignKeys,
    replaces: objects.some(({ sql }) => REPLACE_CLAUSE.test(sql)),
  })
}

/** The enforced foreign keys that the writes may break, from either end. */
export function linksWithin(connection: Connection, reach: Reach): Link[] {
  if (!connection.state.foreignKeys) return []
  const { catalog } = connection
  const children = new Set(reach.tables.keys())
  for (const table of reach.tables.keys()) {
    for (const key of table.referencedBy)
      if (!key.malformed && reach.vacates(table, key.parentColumns))
        children.add(catalog.table(key.child))
  }
  return [...children].flatMap((child) =>
    child.foreignKeys.flatMap((key) => {
      if (key.malformed) return []
      const parent = catalog.table(key.parent)
      const written = reach.has(child, 'insert') || reach.updates(child, key.columns)
      return written || reach.vacates(parent, key.parentColumns) ? { key, parent, child } : []
    }),
  )
}

function withColumns(
  connection: Connection,
  ref: TableRef,
  names: readonly string[],
): TableInfo | undefined {
  const isStored = connection.catalog
    .objects()
    .some((each) => each.kind === 'table' && tableId(each) === tableId(ref))
  const [table] = isStored ? describe(connection, ref) : []
  const isWhole = names.every((name) => table?.columns.some((each) => each.name === name))
  return isWhole && table?.kind === 'table' && shapeOf(table).key.length > 0 ? table : undefined
}

/**
 * The relations that SQLite does not enforce, under which one row may give up a key and another
 * take it. One that the user has `added` can outlast its tables and columns.
 */
export function unenforcedLinks(
  connection: Connection,
  reach: Reach,
  added: readonly ForeignKey[],
): Link[] {
  const reached = [...reach.tables.keys()]
  const declared = connection.state.foreignKeys ? [] : reached.flatMap((each) => each.referencedBy)
  const ids = new Set(reached.map(tableId))
  const near = added.filter(({ parent }) => ids.has(tableId(parent)))
  return [...declared, ...near].flatMap((key): Link | [] => {
    const { columns, parentColumns } = key
    const parent = withColumns(connection, key.parent, parentColumns)
    if (!parent || columns.length !== parentColumns.length) return []
    const isTaken = reach.has(parent, 'insert') || reach.updates(parent, parentColumns)
    if (!isTaken || !reach.vacates(parent, parentColumns)) return []
    const child = withColumns(connection, key.child, columns)
    const inert = { ...key, onDelete: 'NO ACTION', onUpdate: 'NO ACTION' } as const
    return child ? { key: inert, parent, child, unenforced: true } : []
  })
}
