import type { Overlay, RowChange } from '@/sql/edit'
import type { TableRef } from '@/sql/schema'

const UNDO_STEPS = 200

/** Rows' next changes by row id. Undefined makes a row clean. */
export type Patch = ReadonlyMap<string, RowChange | undefined>

/** One table's overlay and its history. Each step is kept as the patch that takes it back. */
export class TableOverlay {
  overlay: Overlay = new Map()
  private readonly undos: Patch[] = []
  private readonly redos: Patch[] = []

  constructor(readonly table: TableRef) {}

  get canUndo(): boolean {
    return this.undos.length > 0
  }

  get canRedo(): boolean {
    return this.redos.length > 0
  }

  /** One undo step. A patch that changes nothing is none. */
  edit(patch: Patch): void {
    const inverse = this.apply(patch)
    if (inverse.size === 0) return
    if (this.undos.push(inverse) > UNDO_STEPS) this.undos.shift()
    this.redos.length = 0
  }

  /** A change that cannot be undone, such as a submit. These rows leave the history. */
  rewrite(patch: Patch): void {
    this.apply(patch)
    for (const steps of [this.undos, this.redos]) {
      const kept = steps.map((step) => new Map([...step].filter(([rowId]) => !patch.has(rowId))))
      steps.splice(0, steps.length, ...kept.filter((step) => step.size > 0))
    }
  }

  undo(): void {
    const patch = this.undos.pop()
    if (patch) this.redos.push(this.apply(patch))
  }

  redo(): void {
    const patch = this.redos.pop()
    if (patch) this.undos.push(this.apply(patch))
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
