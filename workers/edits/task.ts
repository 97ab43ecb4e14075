import type { Step } from '@/sql/edits/plan'
import type { TrackedRow } from './tracked-rows'

/** A step while its submit runs. */
export interface Task extends Step {
  /** A view's row is never tracked, and keeps its values as its key. */
  readonly row: TrackedRow
  /** The tasks that should be done first. */
  after?: Task[]
  /** Its row is to go, by a cascade of this submit or by a trigger that hands it on. */
  leaves?: boolean
  done: boolean
}

export function runAfter(task: Task, first: Task): void {
  if (task !== first) (task.after ??= []).push(first)
}
