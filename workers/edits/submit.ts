import type { NewRowValue, TableChanges } from '@/sql/edit'
import { deferral } from '@/sql/edits/foreign-keys'
import { planChanges, touches, writesChildren, type Step } from '@/sql/edits/plan'
import { isCancelled, SqlError } from '@/sql/error'
import type { Failure, SubmitOutcome, Written } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { tableId } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import { Results } from '../rows/results'
import { PlanRun } from './plan-run'
import { Refusal } from './refusal'

function isForeignKeyError(thrown: unknown): boolean {
  return thrown instanceof SqlError && thrown.message.startsWith('FOREIGN KEY constraint failed')
}

/** Whether the step can write keys that are not in the plan, and so not in our own key check. */
function writesOtherRows({ catalog }: Connection, step: Step): boolean {
  const { table, change } = step
  if (table.triggers.length > 0) return true
  if (change.kind === 'insert') return false
  return table.referencedBy.some((key) => {
    const action = change.kind === 'delete' ? key.onDelete : key.onUpdate
    if (!writesChildren(action) || !touches(step, key.parentColumns)) return false
    if (action === 'SET DEFAULT' || (action === 'CASCADE' && change.kind === 'delete')) return true
    const { referencedBy } = catalog.table(key.child)
    return referencedBy.some((next) =>
      next.parentColumns.some((each) => key.columns.includes(each)),
    )
  })
}

/**
 * A cascade or a trigger can remove a row, and another can then take its key. A later step for the
 * first row has then reached the second.
 */
function checkKeysTaken(plan: readonly Step[], written: readonly Written[]): void {
  const keys = new Map(written.map(({ table, rowId, key }) => [tableId(table) + rowId, key]))
  if (keys.size === 0) return
  const taken = new Set<string>()
  for (const step of plan) {
    const table = tableId(step.table)
    if (taken.has(table + step.rowId)) {
      throw new Refusal(step, {
        reason:
          'The row was not written: another change took it away, and its key is in use again.',
      })
    }
    const key = keys.get(table + step.rowId)
    if (key) taken.add(table + encodeKey(key))
  }
}

/**
 * The plan first runs with foreign keys enforced at each statement. If that fails, the order may be
 * all that is wrong (a cycle, a rekeyed parent), so it runs again with the check at its end.
 */
function runPlan(connection: Connection, plan: Step[], wanted: readonly NewRowValue[]): Written[] {
  const nested = connection.database.inTransaction
  const attempt = (deferredFrom?: Refusal): Written[] => {
    using savepoint = connection.savepoint()
    const wasDeferring = deferredFrom && connection.first(deferral.read)?.[0] === 1n
    if (deferredFrom) connection.run(deferral.on)
    try {
      let written: Written[]
      {
        using run = new PlanRun(connection, wanted)
        written = run.run(plan)
      }
      checkKeysTaken(plan, written)
      // Only a commit would find what triggers broke, and ending the deferral forgets it.
      if (deferredFrom && nested && plan.some((step) => writesOtherRows(connection, step)))
        throw deferredFrom
      savepoint.release()
      return written
    } catch (error) {
      // A commit does not say which row broke a key, but the first run did.
      throw deferredFrom && isForeignKeyError(error) ? deferredFrom : error
    } finally {
      if (deferredFrom && !wasDeferring) connection.run(deferral.off)
    }
  }
  try {
    return attempt()
  } catch (error) {
    const mayBeOrder = error instanceof Refusal && isForeignKeyError(error.cause)
    if (!mayBeOrder || nested !== connection.database.inTransaction) throw error
    return attempt(error)
  }
}

function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Refusal) return thrown.failure
  if (!(thrown instanceof SqlError) || isCancelled(thrown)) throw thrown
  const sqlite = `${thrown.extendedCode}: ${thrown.message}`
  return { reason: 'The changes could not be written.', sqlite, columnNames: [] }
}

export function submit(
  connection: Connection,
  changes: readonly TableChanges[],
  wanted: readonly NewRowValue[],
): SubmitOutcome {
  const nested = connection.database.inTransaction
  try {
    const plan = planChanges(
      changes.map(({ table, overlay }) => ({ table: connection.catalog.table(table), overlay })),
    )
    const written = runPlan(connection, plan, wanted)
    for (const { table, overlay } of changes) {
      connection.resource(Results).noteSubmitted(table, [...overlay.keys()])
    }
    return { written }
  } catch (error) {
    const failure = failureOf(error)
    if (!nested || connection.database.inTransaction) return { failure }
    const reason = `${failure.reason} It also rolled back the whole transaction that you had open.`
    return { failure: { ...failure, reason } }
  }
}
