import { newRowValues, type RowChange } from '@/sql/edit'
import { isNewRowId } from './overlay'
import type { TableOverlay } from './table-overlay'

interface NewRow {
  readonly owner: TableOverlay
  readonly rowId: string
  readonly change: RowChange
}

/** Takes away the new rows that refer to a new row when it goes, and returns them when it does. */
export class DependentRows {
  /** By the id of the row that they went with. */
  private readonly shelved = new Map<string, NewRow[]>()

  constructor(private readonly overlays: ReadonlyMap<string, TableOverlay>) {}

  /** These rows of a table have just been changed. */
  follow({ overlay }: TableOverlay, rowIds: Iterable<string>): void {
    const newRows = [...rowIds].filter(isNewRowId)
    const gone = newRows.filter((rowId) => !overlay.has(rowId))
    const present = newRows.filter((rowId) => overlay.has(rowId))
    this.carry(present, true, (rowId) => {
      const rows = this.shelved.get(rowId) ?? []
      this.shelved.delete(rowId)
      return rows
    })
    if (gone.length === 0) return
    const children = this.childrenByParent()
    this.carry(gone, false, (rowId) => {
      const rows = children.get(rowId)
      if (rows) this.shelved.set(rowId, rows)
      return rows ?? []
    })
  }

  private childrenByParent(): Map<string, NewRow[]> {
    const children = new Map<string, NewRow[]>()
    for (const owner of this.overlays.values()) {
      for (const [rowId, change] of owner.overlay) {
        for (const { row } of change.kind === 'insert' ? newRowValues(change) : []) {
          const child = { owner, rowId, change }
          if (!children.get(row)?.push(child)) children.set(row, [child])
        }
      }
    }
    return children
  }

  /** Puts in or takes out all that descend from these rows. */
  private carry(
    rowIds: readonly string[],
    present: boolean,
    childrenOf: (rowId: string) => NewRow[],
  ): void {
    const patches = new Map<TableOverlay, Map<string, RowChange | undefined>>()
    const reached = new Set(rowIds)
    for (const parent of reached) {
      for (const { owner, rowId, change } of childrenOf(parent)) {
        reached.add(rowId)
        const patch = patches.get(owner) ?? new Map<string, RowChange | undefined>()
        patches.set(owner, patch.set(rowId, present ? change : undefined))
      }
    }
    for (const [owner, patch] of patches) owner.rewrite(patch)
  }
}
