import type { NewRowValue, TableChanges } from '@/sql/edit'
import { deferral } from '@/sql/edits/foreign-keys'
import { planChanges, type Step } from '@/sql/edits/plan'
import { isCancelled, SqlError } from '@/sql/error'
import type { Failure, SubmitOutcome, Written } from '@/sql/protocol/edits'
import type { Connection } from '../connections/connection'
import { Results } from '../rows/results'
import { PlanRun } from './plan-run'
import { Refusal } from './refusal'

function isForeignKeyRefusal(thrown: unknown): thrown is Refusal {
  const cause = thrown instanceof Refusal ? thrown.cause : undefined
  return cause instanceof SqlError && cause.message.startsWith('FOREIGN KEY constraint failed')
}

/** Whether the step can write rows that are not in the plan, and so not in our own key check. */
function writesOtherRows({ table, change }: Step): boolean {
  if (table.triggers.length > 0) return true
  if (change.kind === 'insert') return false
  return table.referencedBy.some((key) =>
    change.kind === 'delete'
      ? key.onDelete === 'CASCADE' || key.onDelete === 'SET DEFAULT'
      : key.onUpdate === 'SET DEFAULT',
  )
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
      // Only a commit would find what triggers broke, and ending the deferral forgets it.
      if (deferredFrom && nested && plan.some(writesOtherRows)) throw deferredFrom
      savepoint.release()
      return written
    } finally {
      if (deferredFrom && !wasDeferring) connection.run(deferral.off)
    }
  }
  try {
    return attempt()
  } catch (error) {
    if (!isForeignKeyRefusal(error) || nested !== connection.database.inTransaction) throw error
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
