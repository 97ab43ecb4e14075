import type { RowChange } from '@/sql/edit'
import type { PendingChanges, TableRow } from './pending-changes'

interface Due {
  readonly rows: readonly TableRow[]
  /** They go too, if any of `rows` does. */
  readonly along: readonly TableRow[]
  readonly when: (change: RowChange) => boolean
}

/** Gathers the rows that one action leaves, so that they are written together or not at all. */
export class AutoSubmit {
  /** Deletions that wait for their rows to be pasted. */
  readonly withheld = new WeakSet<RowChange>()
  private readonly due: Due[] = []
  private readonly running = new Set<Promise<unknown>>()

  constructor(private readonly pending: PendingChanges) {}

  get work(): Promise<unknown> | undefined {
    return [...this.running][0]
  }

  /** Writes those of the rows that are changed once the edits made so far have been staged. */
  add(
    rows: readonly TableRow[],
    along: readonly TableRow[] = [],
    when: Due['when'] = () => true,
  ): void {
    if (this.due.push({ rows, along, when }) === 1)
      this.track(this.pending.enqueue(() => this.submit()))
  }

  private submit(): void {
    const chosen = this.due.splice(0).flatMap(({ rows, along, when }) => {
      const changed = rows.filter((row) => {
        const change = this.pending.changeOf(row)
        return change !== undefined && !this.withheld.has(change) && when(change)
      })
      return changed.length > 0 ? [...changed, ...along] : []
    })
    if (chosen.length > 0) this.track(this.pending.submitRows(chosen, true))
  }

  private track(work: Promise<unknown>): void {
    const tracked = work.finally(() => this.running.delete(tracked))
    this.running.add(tracked)
  }
}
