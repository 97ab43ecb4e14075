import { isNewRowValue, newRowValues, type RowChange } from '@/sql/edit'
import { isNewRowId, revertCells } from './overlay'
import type { Patches, TableOverlay } from './table-overlay'

/** Whether these patches can leave a change that refers to a new row which is not there. */
export function mayOrphan(patches: Patches): boolean {
  for (const patch of patches.values()) {
    for (const [rowId, change] of patch) {
      if (change ? newRowValues(change).length > 0 : isNewRowId(rowId)) return true
    }
  }
  return false
}

/**
 * Takes away what refers to a new row that is gone: a new row whole, with all that descends from
 * it, and of a stored row the cells.
 */
export function withoutOrphans(overlays: Iterable<TableOverlay>): Patches {
  const present = new Set<string>()
  const referring: { owner: TableOverlay; rowId: string; change: RowChange }[] = []
  for (const owner of overlays) {
    for (const [rowId, change] of owner.overlay) {
      if (change.kind === 'insert') present.add(rowId)
      if (newRowValues(change).length > 0) referring.push({ owner, rowId, change })
    }
  }
  const lostColumns = (change: RowChange): string[] =>
    [...(change.kind === 'delete' ? [] : change.cells)].flatMap(([column, edit]) =>
      isNewRowValue(edit) && !present.has(edit.row) ? [column] : [],
    )
  for (let size = Infinity; present.size < size;) {
    size = present.size
    for (const { rowId, change } of referring) {
      if (lostColumns(change).length > 0) present.delete(rowId)
    }
  }

  const patches = new Map<TableOverlay, Map<string, RowChange | undefined>>()
  for (const { owner, rowId, change } of referring) {
    const lost = lostColumns(change)
    if (lost.length === 0) continue
    const patch = patches.get(owner) ?? new Map<string, RowChange | undefined>()
    patch.set(rowId, change.kind === 'insert' ? undefined : revertCells(change, lost))
    patches.set(owner, patch)
  }
  return patches
}
