import type { Overlay, RowChange } from '@/sql/edit'
import type { TableRef } from '@/sql/schema'

const UNDO_STEPS = 200

/** Rows' next changes by row id. Undefined makes a row clean. */
export type Patch = ReadonlyMap<string, RowChange | undefined>

/** Gives the id that a row has now, from the one that it had at some earlier moment. */
export type IdNow = (rowId: string) => string

/** The ids that one submit changed. It leads on to later ones, so only those who wait keep it. */
interface Moves {
  readonly ids: ReadonlyMap<string, string>
  next?: Moves
}

/** One table's overlay and its history. Each step is kept as the patch that takes it back. */
export class TableOverlay {
  overlay: Overlay = new Map()
  private readonly undos: Patch[] = []
  private readonly redos: Patch[] = []
  private moves: Moves = { ids: new Map() }

  constructor(readonly table: TableRef) {}

  get canUndo(): boolean {
    return this.undos.length > 0
  }

  get canRedo(): boolean {
    return this.redos.length > 0
  }

  /** Follows rows from now on. A key can pass to another row, so an id alone does not tell. */
  follow(): IdNow {
    const start = this.moves
    return (rowId) => {
      let id = rowId
      for (let moves = start.next; moves; moves = moves.next) id = moves.ids.get(id) ?? id
      return id
    }
  }

  move(ids: ReadonlyMap<string, string>): void {
    if (ids.size > 0) this.moves = this.moves.next = { ids }
  }

  /** One undo step. A patch that changes nothing is none. Like `undo`, it gives its inverse. */
  edit(patch: Patch): Patch {
    const inverse = this.apply(patch)
    if (inverse.size === 0) return inverse
    if (this.undos.push(inverse) > UNDO_STEPS) this.undos.shift()
    this.redos.length = 0
    return inverse
  }

  /** A change that cannot be undone, such as a submit. These rows leave the history. */
  rewrite(patch: Patch): void {
    if (patch.size === 0) return
    this.apply(patch)
    for (const steps of [this.undos, this.redos]) {
      const kept = steps.map((step) => new Map([...step].filter(([rowId]) => !patch.has(rowId))))
      steps.splice(0, steps.length, ...kept.filter((step) => step.size > 0))
    }
  }

  undo(): Patch {
    return this.replay(this.undos, this.redos)
  }

  redo(): Patch {
    return this.replay(this.redos, this.undos)
  }

  private replay(from: Patch[], to: Patch[]): Patch {
    const patch = from.pop()
    if (!patch) return new Map()
    const inverse = this.apply(patch)
    to.push(inverse)
    return inverse
  }

  private apply(patch: Patch): Patch {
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
