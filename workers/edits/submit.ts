import type { NewRowValue, TableChanges } from '@/sql/edit'
import { planChanges, type Step } from '@/sql/edits/plan'
import { isCancelled, SqlError } from '@/sql/error'
import type { Failure, SubmitOutcome, Written } from '@/sql/protocol/edits'
import type { ForeignKey } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import { Results } from '../rows/results'
import { StatementCache } from '../rows/statement-cache'
import { Refusal } from './refusal'
import { SubmitRun } from './submit-run'
import { ViewTraces } from './view-traces'

function runSteps(
  connection: Connection,
  steps: readonly Step[],
  wanted: readonly NewRowValue[],
  relations: readonly ForeignKey[],
): Written[] {
  const nested = connection.database.inTransaction
  using savepoint = connection.savepoint()
  using statements = new StatementCache(connection)
  const views = new ViewTraces(connection, steps)
  const run = new SubmitRun(connection, statements, steps, relations)
  const written = views.correct(run.run(nested, wanted))
  savepoint.release()
  return written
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
  relations: readonly ForeignKey[],
): SubmitOutcome {
  const nested = connection.database.inTransaction
  try {
    const steps = planChanges(
      changes.map(({ table, overlay }) => ({ table: connection.catalog.table(table), overlay })),
    )
    const written = runSteps(connection, steps, wanted, relations)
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
