import { findObject } from '@/sql/ddl/stored-objects'
import {
  COMMIT,
  scriptOf,
  type ChangePlan,
  type SchemaChange,
  type SchemaFacts,
} from '@/sql/design/plan'
import { planChange } from '@/sql/design/plan-change'
import type { Refusal } from '@/sql/protocol/structure'
import type { Connection } from '../../connections/connection'
import type { RequestContext } from '../../connections/request'
import { allObjects, findBroken, readFacts } from './facts'
import { KeyWatch } from './key-watch'
import { MeaningWatch } from './meaning-watch'
import { findMisfits, inUsersWords, isMisfit } from './misfits'
import { SchemaTransaction } from './transaction'

/** Begun before the change. The function that it gives names what would fail or do something else. */
function watchDependents(
  connection: Connection,
  change: SchemaChange,
  facts: SchemaFacts,
): () => string[] {
  const meanings = new MeaningWatch(connection, change, facts.objects)
  const edited = change.kind === 'define' ? change.replaces?.name : undefined
  const old = [...facts.broken.keys()].filter((object) => object.name !== edited)
  // The review of a drop has already named the views and triggers that will fail.
  const announced = change.kind === 'drop' && change.object.kind !== 'index'
  return () => {
    const objects = allObjects(connection)
    const broken = announced ? [] : [...findBroken(connection, objects)]
    const failing = new Map(broken.filter(([object]) => !findObject(old, object, object.kind)))
    const changed = [...meanings.changed(objects)].filter(([object]) =>
      announced ? object.kind === 'table' : !failing.has(object),
    )
    return [
      ...[...failing].map(
        ([{ kind, name }, reason]) => `The ${kind} ${name} would fail: ${reason}`,
      ),
      ...changed.map(
        ([{ kind, name }, how]) => `The ${kind} ${name} would not work as it does. ${how}`,
      ),
    ]
  }
}

function runPlan(
  { connection, job }: RequestContext,
  plan: ChangePlan,
  findBreakage?: () => string[],
): Refusal | undefined {
  using transaction = new SchemaTransaction(connection)
  transaction.begin(plan.unenforced)
  const keys = findBreakage && plan.rekeys && new KeyWatch(connection, plan.rekeys)
  for (const [done, text] of plan.statements.entries()) {
    job.checkCancelled()
    job.report({ done, total: plan.statements.length, unit: 'steps' })
    transaction.run(text)
  }
  // Proves that the schema still loads, which no insisting may skip.
  allObjects(connection)
  const broken = findBreakage ? [...findBreakage(), ...(plan.misread ?? [])] : []
  const { problems = [], offenders = [] } = keys?.newViolations() ?? {}
  if (broken.length + problems.length > 0) {
    return { problems: [...broken, ...problems], offenders, overridable: true }
  }
  job.checkCancelled()
  transaction.run(COMMIT)
  return undefined
}

export function apply(
  { change, script, insist }: { change: SchemaChange; script: string; insist: boolean },
  context: RequestContext,
): Refusal | undefined {
  const { connection } = context
  if (connection.state.readOnly) throw new Error('The database is read-only.')
  if (connection.database.inTransaction) {
    throw new Error('A transaction is open. Commit it or roll it back, then apply the change.')
  }
  const facts = readFacts(connection, change)
  const plan = planChange(change, facts)
  if (scriptOf(plan, connection.state.foreignKeys) !== script) {
    throw new Error('The database has changed since this review. Review the change again.')
  }
  connection.releaseReaders()
  try {
    return runPlan(context, plan, insist ? undefined : watchDependents(connection, change, facts))
  } catch (thrown) {
    const error = inUsersWords(thrown, plan)
    if (!plan.trial || !isMisfit(error)) throw error
    using transaction = new SchemaTransaction(connection)
    transaction.begin(true)
    const offenders = findMisfits(context, plan.trial)
    // ALTER does not say which constraint failed.
    const reason = offenders[0]?.rows[0]?.reason ?? error.message
    const problems = [`Some rows of ${plan.trial.from.name} do not fit: ${reason}`]
    return { problems, offenders, overridable: false }
  }
}
