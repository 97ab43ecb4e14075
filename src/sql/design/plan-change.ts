import { qualifiedName } from '../ddl/names'
import { parseHead, parseIndex } from '../ddl/parse-create'
import { createIn } from '../ddl/splice'
import { findObject, type StoredObject } from '../ddl/stored-objects'
import type { TableRef } from '../schema'
import { splitScript } from '../split'
import { codeTokens } from '../tokens'
import { planCopy } from './copy-rows'
import { remadeWith } from './dependents'
import { refuse } from './fragments'
import {
  dropStatement,
  remakeStatements,
  type ObjectRef,
  type ChangePlan,
  type SchemaChange,
  type SchemaFacts,
} from './plan'
import { planDuplicate, planTableChange, trialName } from './plan-table'
import { renameStatements } from './rename'
import { draftOf } from './table-draft'
import { toWorkingDraft } from './working-draft'
import { createTableText } from './write-table'

export function existing(facts: SchemaFacts, ref: TableRef, kind: ObjectRef['kind']): StoredObject {
  return findObject(facts.objects, ref, kind) ?? refuse(`The ${kind} ${ref.name} no longer exists.`)
}

/** A parent's unique index is what makes a foreign key valid. */
function rekeysOf(object: StoredObject | undefined): ChangePlan['rekeys'] {
  if (object?.kind !== 'index' || !parseIndex(object.sql).unique) return undefined
  return { table: { schema: object.schema, name: object.owner }, name: object.owner, renames: [] }
}

function oneDefinition(text: string): string {
  const [statement, second] = splitScript(text)
  if (!statement || second) refuse('Write exactly one CREATE statement.')
  const { kind } = parseHead(statement.text)
  if (kind.endsWith('table')) refuse('Write a CREATE INDEX, CREATE VIEW or CREATE TRIGGER.')
  return statement.text.slice(0, codeTokens(statement.text).at(statement.closed ? -2 : -1)?.end)
}

function indexTrial(schema: string, sql: string, facts: SchemaFacts): ChangePlan['trial'] {
  if (parseHead(sql).kind !== 'index') return undefined
  const { table: owner, name, schema: named } = parseIndex(sql)
  const table = findObject(facts.objects, { schema, name: owner.name }, 'table')
  if (!table || named !== undefined || parseHead(table.sql).kind !== 'table') return undefined
  const index = { kind: 'index', schema, name: name.name, owner: owner.name, sql } as const
  return planCopy(facts.objects, table, table.sql, trialName(table.name, facts), [index])
}

function planDefinition(change: SchemaChange & { kind: 'define' }, facts: SchemaFacts): ChangePlan {
  const sql = oneDefinition(change.sql)
  const old = change.replaces && existing(facts, change.replaces, change.replaces.kind)
  if (old?.sql === sql) return { statements: [] }
  const remade = old ? remadeWith(facts.objects, old) : []
  const statements = [
    ...(old ? [...remade, old].map(dropStatement) : []),
    createIn(change.schema, sql),
    ...remade.flatMap(remakeStatements),
  ]
  return { statements, trial: indexTrial(change.schema, sql, facts), rekeys: rekeysOf(old) }
}

export function planChange(change: SchemaChange, facts: SchemaFacts): ChangePlan {
  if (change.kind === 'define') return planDefinition(change, facts)
  if (change.kind === 'create table') {
    return { statements: [createTableText(change.schema, toWorkingDraft(change.draft).draft)] }
  }
  if (change.kind === 'drop') {
    const object = existing(facts, change.object, change.object.kind)
    const unenforced = object.kind === 'table'
    return { statements: [dropStatement(object)], unenforced, rekeys: rekeysOf(object) }
  }
  const table = existing(facts, change.table, 'table')
  switch (change.kind) {
    case 'alter table':
      if (table.sql !== change.sql) {
        refuse(`${table.name} was changed since this design began. Discard it and start again.`)
      }
      return planTableChange(table, change.draft, facts)
    case 'rebuild table':
      return planTableChange(table, draftOf(table.sql), facts, true)
    case 'rename table':
      return { statements: renameStatements(table, change.to, [], facts) }
    case 'duplicate table':
      return planDuplicate(table, change.to, change.withRows, facts)
    case 'empty table':
      return { statements: [`DELETE FROM ${qualifiedName(table)}`] }
  }
}
