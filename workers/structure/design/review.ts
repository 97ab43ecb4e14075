import { mentions } from '@/sql/ddl/names'
import {
  scriptOf,
  statementOf,
  type ChangePlan,
  type SchemaChange,
  type SchemaFacts,
} from '@/sql/design/plan'
import { planChange } from '@/sql/design/plan-change'
import { layerWarnings } from '@/sql/geometry/layers'
import type { Review } from '@/sql/protocol/structure'
import type { Connection } from '../../connections/connection'
import { readFacts } from './facts'
import { inUsersWords } from './misfits'
import { warningsOf } from './warnings'

function notesOf(change: SchemaChange, facts: SchemaFacts): string[] {
  if (change.kind === 'duplicate table') return ['The copy gets the indexes, but no triggers.']
  if (change.kind !== 'alter table' && change.kind !== 'rename table') return []
  return [...facts.broken]
    .filter(([object]) => mentions(object.sql, change.table.name))
    .map(([{ kind, name }, reason]) => `The ${kind} ${name} already fails (${reason}).`)
}

/** Only the first statement can be compiled before the others run; it holds what the user typed. */
function compileFirst(connection: Connection, plan: ChangePlan): void {
  const [first = ''] = plan.statements
  if (!/^(CREATE|ALTER) /i.test(first)) return
  try {
    using _compiled = connection.prepare(statementOf(first))
  } catch (error) {
    throw inUsersWords(error, plan)
  }
}

export function review(connection: Connection, change: SchemaChange): Review {
  const facts = readFacts(connection, change)
  const plan = planChange(change, facts)
  compileFirst(connection, plan)
  return {
    script: plan.statements.length > 0 ? scriptOf(plan, connection.state.foreignKeys) : '',
    rebuilds: plan.rebuilds ?? false,
    warnings: [...layerWarnings(change, facts), ...warningsOf(connection, change, facts)],
    notes: notesOf(change, facts),
  }
}
