import type { RowChange } from '@/sql/edit'
import type { PendingChanges, TableRow } from './pending-changes'

interface Due {
  readonly rows: readonly TableRow[]
  /** The kinds of change that are to be written. */
  readonly kinds: readonly RowChange['kind'][]
  /** They go too, if any of `rows` does. */
  readonly along?: readonly TableRow[]
}

/**
 * Gathers the rows that one action leaves, so that they are written together or not at all.
 *
 * Leaving a row never deletes it: its deletion may be a cut, or one that an undo has brought back.
 * A deletion is written when the user confirms it, and is tried again with the rows of its refusal.
 */
export class AutoSubmit {
  private readonly due: Due[] = []
  private readonly running = new Set<Promise<unknown>>()

  constructor(private readonly pending: PendingChanges) {}

  get work(): Promise<unknown> | undefined {
    return [...this.running][0]
  }

  /** Writes those of the rows that are changed once the edits made so far have been staged. */
  add(due: Due): void {
    if (this.due.push(due) === 1) this.track(this.pending.enqueue(() => this.submit()))
  }

  private submit(): void {
    const { pending } = this
    const mayGo = (row: TableRow): boolean =>
      pending.changeOf(row)?.kind !== 'delete' ||
      pending.refusals.includes(row.table, row.record.id)
    const chosen = this.due.splice(0).flatMap(({ rows, kinds, along = [] }) => {
      const changed = rows.filter((row) =>
        kinds.some((kind) => kind === pending.changeOf(row)?.kind),
      )
      return changed.length > 0 ? [...changed, ...along.filter(mayGo)] : []
    })
    if (chosen.length > 0) this.track(pending.submitRows(chosen, true))
  }

  private track(work: Promise<unknown>): void {
    const tracked = work.finally(() => this.running.delete(tracked))
    this.running.add(tracked)
  }
}
