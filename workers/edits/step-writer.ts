import type { NewRowValue } from '@/sql/edit'
import type { Reach } from '@/sql/edits/reach'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { StatementCache } from '../rows/statement-cache'
import type { ConflictGuard } from './conflict-guard'
import type { OriginalCheck } from './original-check'
import type { Task } from './task'
import type { WriteWatch } from './write-watch'

/** What the writers of one submit share. */
export interface SubmitContext {
  readonly connection: Connection
  readonly statements: StatementCache
  readonly reach: Reach
  readonly watch: WriteWatch<Task>
  readonly guard: ConflictGuard
}

/** Carries out the steps of one table or view. */
export interface StepWriter {
  readonly originals: OriginalCheck
  write(task: Task, resolve: (value: NewRowValue) => Value): void
  /** Once all is written: throws where a later step has undone this one. */
  verify?(task: Task): void
}
