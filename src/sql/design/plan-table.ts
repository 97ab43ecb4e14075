import { freeName, mentions, plainName, qualifiedName } from '../ddl/names'
import { parseIndex } from '../ddl/parse-create'
import { parseTable } from '../ddl/parse-table'
import { applySplices, replace } from '../ddl/splice'
import { attachedTo, type StoredObject } from '../ddl/stored-objects'
import { allConstraints, ofKind } from '../ddl/syntax'
import { capturedBy } from '../meaning/captured-word'
import { sameName } from '../quote'
import { alterStatements } from './alter-table'
import { copyStatement, moveIndex, planCopy } from './copy-rows'
import { mayNotFollow, possibleDependents, selectsAll, usersOfColumns } from './dependents'
import { editTable } from './edit-table'
import { refuse } from './fragments'
import type { ChangePlan, SchemaFacts } from './plan'
import { rebuildStatements } from './rebuild-table'
import { renameStatements } from './rename'
import { draftOf, droppedColumns, expressionsOf, isSaved, type TableDraft } from './table-draft'
import { toWorkingDraft } from './working-draft'

/** An index written under a stand-in collation would be out of order for the file's own program. */
function refuseUnknownCollation(table: string, texts: readonly string[], facts: SchemaFacts): void {
  const missing = facts.missingCollations.find((name) => texts.some((sql) => mentions(sql, name)))
  if (missing === undefined) return
  refuse(
    `This change copies the rows of ${table}, which needs the collation ${missing}. ` +
      'Only the program that made this database has it.',
  )
}

export function trialName(table: string, facts: SchemaFacts): string {
  return freeName(
    `litedesk_new_${table}`,
    facts.objects.map((object) => object.name),
  )
}

/** A saved `"word"` that is a string for want of a column stops being one when it gets that column. */
function misreadExpressions(saved: TableDraft, draft: TableDraft, added: string[]): string[] {
  const kept = expressionsOf(draft).filter((each) => expressionsOf(saved).includes(each))
  return kept.flatMap((expression) => {
    const word = capturedBy(expression, added)
    if (word === undefined) return []
    return `“${expression.trim()}” in ${saved.name} would change its meaning: ${word} would be the new column.`
  })
}

/** SQLite's own ALTER where it can do the job, and otherwise a rebuild. Renames come last. */
export function planTableChange(
  table: StoredObject,
  wanted: TableDraft,
  facts: SchemaFacts,
  alwaysRebuild = false,
): ChangePlan {
  const saved = draftOf(table.sql)
  const { draft, renames } = toWorkingDraft(wanted, saved)
  const dropped = droppedColumns(saved, draft)
  const users = usersOfColumns(facts.objects, table, dropped)
  const attached = attachedTo(facts.objects, table).filter((each) => !users.indexes.includes(each))
  const indexes = attached.filter((each) => each.kind === 'index')
  const definition = editTable(table.sql, draft)
  const copy = planCopy(facts.objects, table, definition, trialName(table.name, facts), indexes)
  const dependents = possibleDependents(facts.objects, table).filter(
    ({ kind }) => kind === 'view' || kind === 'trigger',
  )
  // DROP COLUMN refuses while any view or trigger fails, without a way to go on.
  const mayFail = users.others.length > 0 || dependents.some(({ sql }) => selectsAll(sql))
  const obstructed = dropped.length > 0 && (mayFail || facts.broken.size > 0)
  const added = draft.columns.filter((column) => !isSaved(column)).map((column) => column.name)
  // ADD COLUMN would leave an index with entries that its text does not give.
  const stale = indexes.some(({ sql }) => capturedBy(sql.slice(parseIndex(sql).table.end), added))
  const rebuilds = alwaysRebuild || obstructed || stale
  const alters = rebuilds ? undefined : alterStatements(table, table.sql, draft)
  // Nor can RENAME COLUMN go on after it has made one fail.
  const lenient =
    (dropped.length > 0 && mayFail) ||
    dependents.some(({ sql }) => mayNotFollow(sql, table, renames))
  if (!alters) refuseUnknownCollation(table.name, [definition, ...indexes.map((i) => i.sql)], facts)
  const statements = [
    ...users.indexes.map((index) => `DROP INDEX ${qualifiedName(index)}`),
    ...(alters ?? rebuildStatements({ table, definition, copy, attached }, facts)),
    ...renameStatements(table, wanted.name, renames, facts, lenient),
  ]
  const touchesKeys =
    !alters || dropped.length > 0 || draft.constraints.some((c) => c.id < 0 && c.kind !== 'check')
  return {
    statements,
    unenforced: touchesKeys,
    rebuilds: !alters,
    misread: misreadExpressions(saved, draft, added),
    trial: copy,
    rekeys: touchesKeys ? { table, name: wanted.name, renames } : undefined,
  }
}

/** The copy has the indexes but not the triggers, and its self-references point at itself. */
export function planDuplicate(
  table: StoredObject,
  name: string,
  withRows: boolean,
  facts: SchemaFacts,
): ChangePlan {
  if (name.trim() === '') refuse('The copy needs a name.')
  const indexes = attachedTo(facts.objects, table).filter((each) => each.kind === 'index')
  refuseUnknownCollation(table.name, [table.sql, ...indexes.map((index) => index.sql)], facts)
  const splices = ofKind(allConstraints(parseTable(table.sql)), 'foreign key')
    .filter((key) => sameName(key.parent.name, table.name))
    .map((key) => replace(key.parent, plainName(name)))
  const copy = planCopy(facts.objects, table, applySplices(table.sql, splices), name, [])
  const taken = facts.objects.map((object) => object.name)
  const statements = [
    copy.create,
    ...(withRows ? [copyStatement(copy)] : []),
    ...indexes.map((index) => moveIndex(index, name, freeName(`${name}_${index.name}`, taken))),
  ]
  return { statements, unenforced: true }
}
