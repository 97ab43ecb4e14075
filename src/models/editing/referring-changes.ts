import type { Connection } from '@/client/connection'
import { isPlain, originalCell, type RowChange, type TableChanges } from '@/sql/edit'
import { encodeKey } from '@/sql/row-key'
import { tableId, type ForeignKey, type TableInfo, type TableRef } from '@/sql/schema'
import type { RowSet } from './refusals'

const sets = (change: RowChange, columns: readonly string[]): boolean =>
  change.kind !== 'delete' && columns.some((name) => change.cells.has(name))

/** The key that a row has in the database or, if `pending`, the one that its change gives it. */
function keyOf(
  change: RowChange,
  columns: readonly string[],
  pending: boolean,
): string | undefined {
  const key = columns.map((name) => {
    if (pending && change.kind !== 'delete' && change.cells.has(name)) return change.cells.get(name)
    return change.kind === 'insert' ? undefined : originalCell(change.original, name)
  })
  return key.every(isPlain) ? encodeKey(key) : undefined
}

function referring(key: ForeignKey, parents: TableChanges, children: TableChanges): string[] {
  const [deleted, rekeyed] = [new Set<string | undefined>(), new Set<string | undefined>()]
  for (const change of parents.overlay.values()) {
    const old = change.kind === 'insert' ? undefined : keyOf(change, key.parentColumns, false)
    if (old !== undefined && change.kind === 'delete') deleted.add(old)
    else if (old !== undefined && sets(change, key.parentColumns)) rekeyed.add(old)
  }
  return [...children.overlay].flatMap(([rowId, change]) => {
    const parent = keyOf(change, key.columns, true)
    const losesParent = deleted.has(parent) || deleted.has(keyOf(change, key.columns, false))
    return losesParent || (sets(change, key.columns) && rekeyed.has(parent)) ? [rowId] : []
  })
}

/**
 * The pending rows that refer to a row which `chosen` deletes or gives another key. Left behind, they
 * would refer to no row, or to whichever takes that key next.
 */
export async function referringChanges(
  connection: Connection,
  chosen: readonly TableChanges[],
  all: readonly TableChanges[],
): Promise<RowSet[]> {
  const found: RowSet[] = []
  for (const parents of chosen) {
    for (const key of (await connection.table(parents.table)).referencedBy) {
      const children = all.find(({ table }) => tableId(table) === tableId(key.child))
      if (children)
        found.push(new Map([[tableId(key.child), new Set(referring(key, parents, children))]]))
    }
  }
  return found
}

/** The new rows that refer to the stored rows which these changes delete. `cascading`: through such keys only. */
export function newChildren(
  pending: { changes(tables: readonly TableRef[]): TableChanges[] },
  table: TableInfo,
  changes: Iterable<RowChange | undefined>,
  cascading: boolean,
): TableChanges[] {
  const deleted = [...changes].filter((change) => change?.kind === 'delete')
  const keys = table.referencedBy.filter(({ onDelete }) => !cascading || onDelete === 'CASCADE')
  return keys.flatMap(({ child, columns, parentColumns }) =>
    pending.changes([child]).flatMap(({ overlay }) => {
      const gone = new Set(deleted.flatMap((change) => keyOf(change, parentColumns, false) ?? []))
      const rows = [...overlay].filter(
        ([, change]) => change.kind === 'insert' && gone.has(keyOf(change, columns, true) ?? ''),
      )
      return rows.length > 0 ? [{ table: child, overlay: new Map(rows) }] : []
    }),
  )
}
