import type { RowChange } from '@/sql/edit'
import type { Patch, Patches, TableOverlay } from './table-overlay'

const MOST_STEPS = 200

export type Direction = 'undo' | 'redo'

/** One action, kept as the patches that take it back. */
export interface UndoStep {
  readonly patches: Patches
  /** The action has been written since, so taking it back is a change to the database. */
  readonly written: boolean
}

type Scope = readonly TableOverlay[]

const touches = ({ patches }: UndoStep, scope: Scope): boolean =>
  scope.some((table) => patches.has(table))

function sharesRow(a: UndoStep, b: UndoStep): boolean {
  return [...a.patches].some(([table, patch]) => {
    const other = b.patches.get(table)
    return other !== undefined && [...patch.keys()].some((rowId) => other.has(rowId))
  })
}

/** A database's steps in one order. Each view goes through those that touch its own tables. */
export class History {
  private readonly steps: Record<Direction, UndoStep[]> = { undo: [], redo: [] }

  has(direction: Direction, scope: Scope): boolean {
    return this.steps[direction].some((step) => touches(step, scope))
  }

  /** Notes an action of a view whose tables are `scope`. What was undone there cannot be redone. */
  record(inverse: Patches, scope: Scope): void {
    const tables = [...scope, ...inverse.keys()]
    this.steps.redo = this.steps.redo.filter((step) => !touches(step, tables))
    if (this.steps.undo.push({ patches: inverse, written: false }) > MOST_STEPS) {
      this.steps.undo.shift()
    }
  }

  /**
   * Takes the latest step in scope by `apply`, which gives the inverse of what it did. Gives that
   * inverse as a step, or undefined where there is none to take.
   */
  travel(
    direction: Direction,
    scope: Scope,
    apply: (patches: Patches) => Patches,
  ): UndoStep | undefined {
    for (let step = this.take(direction, scope); step; step = this.take(direction, scope)) {
      const back = { patches: apply(step.patches), written: step.written }
      if (back.patches.size === 0) continue
      this.steps[direction === 'undo' ? 'redo' : 'undo'].push(back)
      return back
    }
    return undefined
  }

  *changes(): Generator<RowChange> {
    for (const { patches } of [...this.steps.undo, ...this.steps.redo]) {
      for (const patch of patches.values())
        for (const change of patch.values()) if (change) yield change
    }
  }

  /** Rewrites every step's patches. A step that is left with none goes. */
  rewrite(
    rewritten: (table: TableOverlay, patch: Patch) => { patch: Patch; written?: boolean },
  ): void {
    const next = (step: UndoStep): UndoStep[] => {
      const parts = [...step.patches].map(([table, patch]) => ({
        table,
        ...rewritten(table, patch),
      }))
      const kept = parts.filter(({ patch }) => patch.size > 0)
      const patches = new Map(kept.map(({ table, patch }) => [table, patch]))
      const written = step.written || kept.some((part) => part.written)
      return patches.size > 0 ? [{ patches, written }] : []
    }
    this.steps.undo = this.steps.undo.flatMap(next)
    this.steps.redo = this.steps.redo.flatMap(next)
  }

  /** Takes these rows out of the latest steps, back to the one that changed each from this state. */
  rewind(table: TableOverlay, states: Patch): void {
    const latest = this.steps.undo
    const starts = new Map(
      Array.from(states, ([rowId, state]) => [
        rowId,
        latest.findLastIndex(
          ({ patches }) =>
            patches.get(table)?.has(rowId) && patches.get(table)?.get(rowId) === state,
        ),
      ]),
    )
    this.steps.undo = latest.flatMap((step, at) => {
      const isRewound = (rowId: string): boolean =>
        at >= (starts.get(rowId) ?? -1) && (starts.get(rowId) ?? -1) >= 0
      const kept = [...(step.patches.get(table) ?? [])].filter(([rowId]) => !isRewound(rowId))
      const patches = new Map(
        [...new Map(step.patches).set(table, new Map(kept))].filter(([, patch]) => patch.size > 0),
      )
      return patches.size > 0 ? [{ ...step, patches }] : []
    })
  }

  /** Drops the steps that changed a row for which `test` holds, and gives their patches. */
  forget(test: (table: TableOverlay, rowId: string) => boolean): Patches[] {
    const goes = ({ patches }: UndoStep): boolean =>
      [...patches].some(([table, patch]) => [...patch.keys()].some((rowId) => test(table, rowId)))
    const gone = new Set([...this.steps.undo, ...this.steps.redo].filter(goes))
    this.steps.undo = this.steps.undo.filter((step) => !gone.has(step))
    this.steps.redo = this.steps.redo.filter((step) => !gone.has(step))
    return Array.from(gone, ({ patches }) => patches)
  }

  /** Ends the way back through what has been written to these tables. */
  forgetWritten(scope: Scope): void {
    const stays = (step: UndoStep): boolean => !step.written || !touches(step, scope)
    this.steps.undo = this.steps.undo.filter(stays)
    this.steps.redo = this.steps.redo.filter(stays)
  }

  /** A later step on one of the same rows, made in another view, has to go first. */
  private take(direction: Direction, scope: Scope): UndoStep | undefined {
    const steps = this.steps[direction]
    let chosen = steps.findLast((step) => touches(step, scope))
    if (!chosen) return undefined
    for (const later of steps.slice(steps.indexOf(chosen) + 1)) {
      if (sharesRow(chosen, later)) chosen = later
    }
    return steps.splice(steps.indexOf(chosen), 1)[0]
  }
}
