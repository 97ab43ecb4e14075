import { findObject } from '@/sql/ddl/stored-objects'
import {
  BEGIN,
  COMMIT,
  KEYS_OFF,
  KEYS_ON,
  LEGACY_ALTER_OFF,
  LOCK_SCHEMA,
  ROLLBACK,
  scriptOf,
  statementOf,
  type Plan,
  type SchemaChange,
  type SchemaFacts,
} from '@/sql/design/plan'
import { planChange } from '@/sql/design/plan-change'
import type { Refusal } from '@/sql/protocol/structure'
import type { Connection } from '../../connections/connection'
import type { RequestContext } from '../../connections/request'
import { allObjects, findBroken, readFacts } from './facts'
import { KeyWatch } from './key-watch'
import { findMisfits, inUsersWords, isMisfit } from './misfits'

/** Rolls back unless it was committed, and puts back every setting that a plan switches. */
function begin(connection: Connection, plan: Plan): Disposable {
  const run = (text: string): unknown => connection.run(statementOf(text))
  const switchesKeys = plan.unenforced === true && connection.state.foreignKeys
  const end = (): void => {
    try {
      if (connection.database.inTransaction) run(ROLLBACK)
    } finally {
      if (switchesKeys) run(KEYS_ON)
      run(LEGACY_ALTER_OFF)
      run(LOCK_SCHEMA)
    }
  }
  try {
    if (switchesKeys) run(KEYS_OFF)
    run(BEGIN)
  } catch (error) {
    end()
    throw error
  }
  return { [Symbol.dispose]: end }
}

function newlyBroken(connection: Connection, change: SchemaChange, facts: SchemaFacts): string[] {
  // Reading the objects also proves that the schema still loads.
  const objects = allObjects(connection)
  // The review of a drop has already named what depends on it.
  if (change.kind === 'drop' && change.object.kind !== 'index') return []
  const edited = change.kind === 'define' ? change.replaces?.name : undefined
  const old = [...facts.broken.keys()].filter((object) => object.name !== edited)
  return [...findBroken(connection, objects)]
    .filter(([object]) => !findObject(old, object, object.kind))
    .map(([{ kind, name }, reason]) => `The ${kind} ${name} would fail: ${reason}`)
}

function runPlan(
  { connection, job }: RequestContext,
  plan: Plan,
  findBreakage?: () => string[],
): Refusal | undefined {
  using _transaction = begin(connection, plan)
  const keys = findBreakage && plan.rekeys && new KeyWatch(connection, plan.rekeys)
  for (const [done, text] of plan.statements.entries()) {
    job.checkCancelled()
    job.report({ done, total: plan.statements.length, unit: 'steps' })
    connection.run(statementOf(text))
  }
  const broken = findBreakage?.() ?? []
  const { problems = [], offenders = [] } = keys?.newViolations() ?? {}
  if (broken.length + problems.length > 0) {
    return { problems: [...broken, ...problems], offenders, overridable: true }
  }
  job.checkCancelled()
  connection.run(statementOf(COMMIT))
  return undefined
}

export function apply(
  { change, script, insist }: { change: SchemaChange; script: string; insist: boolean },
  context: RequestContext,
): Refusal | undefined {
  const { connection } = context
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
    return runPlan(context, plan, insist ? undefined : () => newlyBroken(connection, change, facts))
  } catch (thrown) {
    const error = inUsersWords(thrown, plan)
    if (!plan.trial || !isMisfit(error)) throw error
    using _transaction = begin(connection, { statements: [], unenforced: true })
    const problems = [`The rows of ${plan.trial.from.name} do not fit: ${error.message}`]
    return { problems, offenders: findMisfits(context, plan.trial), overridable: false }
  }
}
