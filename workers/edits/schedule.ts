import { dependenciesFirst } from '@/sql/edits/plan'
import { SqlError } from '@/sql/error'
import { breaksForeignKey } from './key-deferral'
import { Refusal } from './refusal'
import type { Task } from './task'

/** Each round takes one more level of a chain of parents. Past this, deferring is quicker. */
const MOST_IMMEDIATE_ROUNDS = 4
const NONE: readonly Task[] = []

interface Writer {
  /** False where the task needs the key of a new row that is not in yet. */
  isReady(task: Task): boolean
  /** Writes all of the task, or throws having written none of it. */
  write(task: Task): void
  /** Defers the check of foreign keys. False where that changes nothing. */
  defer(): boolean
}

/** Whether another task may remove the cause. A delete can set a required key of a child to NULL. */
function mayBeOrder({ cause }: Refusal, { change }: Task): boolean {
  if (!(cause instanceof SqlError)) return false
  if (breaksForeignKey(cause) || cause.message.startsWith('UNIQUE constraint failed')) return true
  return change.kind === 'delete' && /^(NOT NULL constraint|datatype mismatch)/.test(cause.message)
}

/**
 * Finds an order that works, starting from the planned one. A row that lacks a parent or a unique
 * value waits for the others. Foreign keys are deferred only for the rows that are then left.
 */
export class Schedule {
  private waiting: Task[]
  /** From the last round. */
  private refusals: Refusal[] = []

  constructor(
    tasks: readonly Task[],
    private readonly writer: Writer,
    private readonly canGoOn: () => boolean,
  ) {
    const isBound = tasks.some(({ after }) => after)
    this.waiting = isBound ? dependenciesFirst(tasks, ({ after }) => after ?? NONE) : [...tasks]
  }

  run(): void {
    this.rounds(true, MOST_IMMEDIATE_ROUNDS)
    if (this.waiting.length === 0) return
    const isStuck = this.refusals.length < this.waiting.length
    if (isStuck || this.refusals.some(({ cause }) => breaksForeignKey(cause))) this.writer.defer()
    this.rounds(true)
    const [refusal] = this.refusals
    try {
      // Tasks that wait for each other can still be right, which the final checks will tell.
      this.rounds(false)
    } catch (error) {
      throw error instanceof Refusal && this.canGoOn() ? (refusal ?? error) : error
    }
    const [left] = this.waiting
    if (!left) return
    const reason =
      'This row refers to a new row that has been removed, or that in turn refers to it.'
    throw refusal ?? this.refusals[0] ?? new Refusal(left, { reason })
  }

  private rounds(inOrder: boolean, most = Infinity): void {
    for (let round = 0; round < most && this.waiting.length > 0; round++) {
      const before = this.waiting.length
      this.refusals = []
      this.waiting = this.waiting.filter((task) => !this.attempt(task, inOrder))
      if (this.waiting.length === before) return
    }
  }

  private attempt(task: Task, inOrder: boolean): boolean {
    if (inOrder && task.after?.some(({ done }) => !done)) return false
    if (!this.writer.isReady(task)) return false
    try {
      this.writer.write(task)
      return (task.done = true)
    } catch (error) {
      if (!(error instanceof Refusal) || !mayBeOrder(error, task) || !this.canGoOn()) throw error
      this.refusals.push(error)
      return false
    }
  }
}
