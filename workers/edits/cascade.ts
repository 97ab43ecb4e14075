import { selectChildren } from '@/sql/edits/foreign-keys'
import type { CascadeCount } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { shapeOf } from '@/sql/rows/shape'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { StatementCache } from '../rows/statement-cache'

/** Each row is remembered so that it counts once, which bounds how many can be counted. */
const MOST_ROWS = 200_000

type Keys = readonly (readonly Value[])[]

/** Counts, without deleting anything, the rows that ON DELETE CASCADE would take with these. */
export function countCascade(connection: Connection, start: TableRef, keys: Keys): CascadeCount[] {
  if (!connection.state.foreignKeys) return []
  using statements = new StatementCache(connection)
  const seen = new Set(keys.map((key) => tableId(start) + encodeKey(key)))
  const counts = new Map<string, number>()
  const hasRoom = (): boolean => seen.size < keys.length + MOST_ROWS
  const queue: [TableInfo, Keys][] = [[connection.catalog.table(start), keys]]

  for (const [table, parents] of queue) {
    const parent = shapeOf(table)
    for (const key of table.referencedBy) {
      if (key.onDelete !== 'CASCADE' || key.malformed || parent.key.length === 0) continue
      const childTable = connection.catalog.table(key.child)
      const [childId, child] = [tableId(childTable), shapeOf(childTable)]
      const found: Value[][] = []
      for (const parentKey of parents) {
        const children = statements.bound(selectChildren(key, { parent, child }, parentKey))
        while (hasRoom() && children.step()) {
          const childKey = children.row()
          if (seen.size < seen.add(childId + encodeKey(childKey)).size) found.push(childKey)
        }
      }
      if (found.length === 0) continue
      counts.set(childTable.name, (counts.get(childTable.name) ?? 0) + found.length)
      queue.push([childTable, found])
    }
  }
  return Array.from(counts, ([table, rows]) => ({ table, rows, atLeast: !hasRoom() }))
}
