import { newRowValues, type RowChange, type TableChanges } from '@/sql/edit'
import { isNewRowId } from './overlay'

/**
 * The chosen changes, the new rows that they refer to and, if `withChildren`, the rows that refer to
 * any new row among them.
 */
export function submitScope(
  all: readonly TableChanges[],
  isChosen: (owner: TableChanges, rowId: string) => boolean,
  withChildren: boolean,
): TableChanges[] {
  const linked = new Map<string, string[]>()
  const link = (from: string, to: string): void => {
    if (!linked.get(from)?.push(to)) linked.set(from, [to])
  }
  // New rows' ids are unique across tables. A stored row's id is only unique within its own.
  const nodeOf = (table: number, rowId: string): string =>
    isNewRowId(rowId) ? rowId : `${table} ${rowId}`

  const reached = new Set<string>()
  for (const [table, owner] of all.entries()) {
    for (const [rowId, change] of owner.overlay) {
      const parents = newRowValues(change)
      if (parents.length === 0 && change.kind !== 'insert') continue
      const node = nodeOf(table, rowId)
      if (isChosen(owner, rowId)) reached.add(node)
      for (const { row } of parents) {
        link(node, row)
        if (withChildren) link(row, node)
      }
    }
  }
  for (const node of reached) for (const other of linked.get(node) ?? []) reached.add(other)

  return all.flatMap((owner, table) => {
    const overlay = new Map<string, RowChange>()
    for (const [rowId, change] of owner.overlay) {
      if (isChosen(owner, rowId) || reached.has(nodeOf(table, rowId))) overlay.set(rowId, change)
    }
    return overlay.size > 0 ? [{ table: owner.table, overlay }] : []
  })
}
