import type { Overlay, RowChange } from '@/sql/edit'
import type { TableRef } from '@/sql/schema'
import { RowRef, type IdNow } from './row-ref'

/** Rows' next changes by row id. Undefined makes a row clean. */
export type Patch = ReadonlyMap<string, RowChange | undefined>

/** What one action does, in any number of tables. */
export type Patches = ReadonlyMap<TableOverlay, Patch>

export const cleaned = (rowIds: Iterable<string>): Patch =>
  new Map(Array.from(rowIds, (rowId) => [rowId, undefined]))

/** The ids that one submit changed. It leads on to later ones, so only those who wait keep it. */
interface Moves {
  readonly ids: ReadonlyMap<string, string>
  next?: Moves
}

/** One table's pending changes, and the way from its rows' earlier ids to their present ones. */
export class TableOverlay {
  overlay: Overlay = new Map()
  private moves: Moves = { ids: new Map() }

  constructor(readonly table: TableRef) {}

  /** Follows rows from now on. A key can pass to another row, so an id alone does not tell. */
  follow(): IdNow {
    const start = this.moves
    return (rowId) => {
      let id = rowId
      for (let moves = start.next; moves; moves = moves.next) id = moves.ids.get(id) ?? id
      return id
    }
  }

  /** The row that has this id now. */
  ref(rowId: string): RowRef {
    return new RowRef(rowId, this.follow())
  }

  move(ids: ReadonlyMap<string, string>): void {
    if (ids.size > 0) this.moves = this.moves.next = { ids }
  }

  /** Gives the patch that takes it back, which is empty where nothing changed. */
  apply(patch: Patch): Patch {
    const next = new Map(this.overlay)
    const inverse = new Map<string, RowChange | undefined>()
    for (const [rowId, change] of patch) {
      if (change === next.get(rowId)) continue
      inverse.set(rowId, next.get(rowId))
      if (change) next.set(rowId, change)
      else next.delete(rowId)
    }
    if (inverse.size > 0) this.overlay = next
    return inverse
  }
}
