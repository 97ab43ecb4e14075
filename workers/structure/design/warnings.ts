import { affinityOf } from '@/sql/affinity'
import { clip, describeCell } from '@/sql/compare/cells'
import { parseTrigger } from '@/sql/ddl/parse-create'
import { attachedTo, type StoredObject } from '@/sql/ddl/stored-objects'
import { rowidColumn } from '@/sql/design/copy-rows'
import { dependentsOf, usersOfColumns } from '@/sql/design/dependents'
import type { SchemaChange, SchemaFacts } from '@/sql/design/plan'
import { existing } from '@/sql/design/plan-change'
import { countRows, countValues, selectConversions, selectDefault } from '@/sql/design/probes'
import {
  draftOf,
  droppedColumns,
  type ColumnDraft,
  type TableDraft,
} from '@/sql/design/table-draft'
import { constraintText, namesOf } from '@/sql/design/write-table'
import { countChildren } from '@/sql/maintenance/orphans'
import { tableId, type ForeignKey, type TableRef } from '@/sql/schema'
import type { Connection } from '../../connections/connection'
import { complaintOf, count } from '../read-schema'

function amount(number: number, noun: string): string {
  return `${number.toLocaleString('en-US')} ${noun}${number === 1 ? '' : 's'}`
}

function listed(objects: readonly StoredObject[]): string {
  return objects.map((object) => `${object.kind} ${object.name}`).join(', ')
}

function incomingKeys(connection: Connection, table: TableRef): readonly ForeignKey[] {
  return connection.catalog.table(table).referencedBy.filter((key) => !key.malformed)
}

function fromOthers(key: ForeignKey): boolean {
  return tableId(key.child) !== tableId(key.parent)
}

function* conversions(
  connection: Connection,
  table: TableRef,
  [before, after]: readonly [ColumnDraft, ColumnDraft],
  [wasStrict, strict]: readonly [boolean, boolean],
): Generator<string> {
  const affinity = affinityOf(after.type.trim(), strict)
  if (affinity === 'blob' || affinity === affinityOf(before.type, wasStrict)) return
  const [total, lossy, from = null, to = null] =
    connection.first(selectConversions(table, before.name, affinity)) ?? []
  if (!total) return
  const example = `${describeCell(clip(from))} becomes ${describeCell(clip(to))}`
  const loss = lossy
    ? ` ${amount(Number(lossy), 'value')} will not read as before:`
    : ' For example,'
  yield `The new type of ${before.name} converts ${amount(Number(total), 'value')}.${loss} ${example}.`
}

/** SQLite takes a default that calls an unknown function, and then refuses each row that needs it. */
function* failingDefaults(
  connection: Connection,
  draft: TableDraft,
  saved?: TableDraft,
): Generator<string> {
  for (const { id, name, defaultSql } of draft.columns) {
    if (defaultSql.trim() === '' || defaultSql === saved?.columns[id]?.defaultSql) continue
    const complaint = complaintOf(() => connection.first(selectDefault(defaultSql)))
    if (complaint)
      yield `The default of ${name} fails here (${complaint}). For a text, put it in single quotes.`
  }
}

function* tableWarnings(
  connection: Connection,
  table: StoredObject,
  draft: TableDraft,
  facts: SchemaFacts,
): Generator<string> {
  const saved = draftOf(table.sql)
  const values = (name: string): number => count(connection, countValues(table, name))
  const key = draft.primaryKey.length === 1 && !draft.withoutRowid ? draft.primaryKey[0] : undefined
  for (const before of saved.columns) {
    const after = draft.columns.find((column) => column.id === before.id)
    if (before.generated) {
      if (!after) yield `The generated column ${before.name} is dropped.`
    } else if (!after) {
      yield `The column ${before.name} is dropped, with ${amount(values(before.name), 'value')}.`
    } else if (after.generated.trim()) {
      yield `Computed values replace ${amount(values(before.name), 'value')} of ${before.name}.`
    } else {
      yield* conversions(connection, table, [before, after], [saved.strict, draft.strict])
      const becomesRowid = key === before.id && /^\s*integer\s*$/i.test(after.type)
      if (!becomesRowid || rowidColumn(table.sql) === before.name) continue
      const nulls = count(connection, countRows(table)) - values(before.name)
      const filled = nulls > 0 ? `, and ${amount(nulls, 'NULL')} in it will be numbered` : ''
      yield `${before.name} becomes the rowid, in place of the present rowids${filled}.`
    }
  }
  yield* failingDefaults(connection, draft, saved)
  if (draft.withoutRowid && !saved.withoutRowid && !rowidColumn(table.sql)) {
    yield 'The rowids are lost.'
  }
  if (saved.primaryKey.some((id) => !draft.primaryKey.includes(id))) {
    yield `The primary key is no longer (${namesOf(saved, saved.primaryKey).join(', ')}).`
  }
  for (const constraint of saved.constraints) {
    if (draft.constraints.some((each) => each.id === constraint.id)) continue
    yield `${constraintText(saved, constraint)} is removed.`
  }
  const dropped = droppedColumns(saved, draft)
  const { indexes, others } = usersOfColumns(facts.objects, table, dropped)
  if (indexes.length > 0) yield `Dropped too: ${listed(indexes)}.`
  if (others.length > 0) yield `These name a dropped column and may fail: ${listed(others)}.`
  for (const each of incomingKeys(connection, table)) {
    if (!each.parentColumns.some((name) => dropped.includes(name))) continue
    yield `A foreign key of ${each.child.name} refers to a dropped column.`
  }
}

function* dropWarnings(
  connection: Connection,
  object: StoredObject,
  facts: SchemaFacts,
): Generator<string> {
  if (object.kind === 'index' || object.kind === 'trigger') {
    yield `The ${object.kind} ${object.name} is removed from ${object.owner}. The rows stay.`
    return
  }
  const found: string[] = []
  // A table that cannot be read can still be dropped.
  const complaint = complaintOf(() => {
    if (object.kind === 'view') return void found.push(`The view ${object.name} is removed.`)
    const rows = amount(count(connection, countRows(object)), 'row')
    found.push(`The table ${object.name} is lost, with ${rows}.`)
    for (const key of incomingKeys(connection, object).filter(fromOthers)) {
      found.push(
        `${key.child.name} refers to it, in ${amount(count(connection, countChildren(key)), 'row')}. ` +
          'Its rows stay, and its foreign key is left without a parent table.',
      )
    }
  })
  yield* found
  if (complaint) yield `The table ${object.name} is lost. It could not be read first: ${complaint}.`
  const attached = attachedTo(facts.objects, object)
  const others = dependentsOf(facts.objects, object).filter((each) => !attached.includes(each))
  if (attached.length > 0) yield `Dropped with it: ${listed(attached)}.`
  if (others.length > 0) yield `These depend on it and will fail: ${listed(others)}.`
}

/** The tables that a delete from `table` reaches by cascades, itself first. */
function cascadeFrom(connection: Connection, table: TableRef): TableRef[] {
  const reached = new Map([[tableId(table), table]])
  for (const parent of reached.values()) {
    for (const key of incomingKeys(connection, parent)) {
      if (key.onDelete === 'CASCADE') reached.set(tableId(key.child), key.child)
    }
  }
  return [...reached.values()]
}

function* emptyWarnings(
  connection: Connection,
  table: StoredObject,
  facts: SchemaFacts,
): Generator<string> {
  yield `${table.name} loses ${amount(count(connection, countRows(table)), 'row')}.`
  for (const key of incomingKeys(connection, table).filter(fromOthers)) {
    const children = count(connection, countChildren(key))
    if (children === 0) continue
    const rows = `${amount(children, 'row')} of ${key.child.name}`
    if (!connection.state.foreignKeys) yield `${rows} will be left without a parent.`
    else if (key.onDelete.startsWith('SET')) yield `${key.onDelete} clears the key in ${rows}.`
    else if (key.onDelete !== 'CASCADE') yield `SQLite will refuse, because of ${rows}.`
    else {
      const further = cascadeFrom(connection, key.child).slice(1)
      const names = further.map((each) => each.name).join(', ')
      yield `The delete cascades to ${rows}${names && `, and from there to ${names}`}.`
    }
  }
  const triggers = attachedTo(facts.objects, table).filter(
    (each) => each.kind === 'trigger' && parseTrigger(each.sql).event === 'DELETE',
  )
  if (triggers.length > 0) yield `Fired for each row: ${listed(triggers)}.`
}

/** What a change loses or alters, and what depends on that. */
export function warningsOf(
  connection: Connection,
  change: SchemaChange,
  facts: SchemaFacts,
): string[] {
  if (change.kind === 'drop') {
    return [...dropWarnings(connection, existing(facts, change.object, change.object.kind), facts)]
  }
  if (change.kind === 'create table') return [...failingDefaults(connection, change.draft)]
  if (change.kind !== 'alter table' && change.kind !== 'empty table') return []
  const table = existing(facts, change.table, 'table')
  if (change.kind === 'empty table') return [...emptyWarnings(connection, table, facts)]
  return [...tableWarnings(connection, table, change.draft, facts)]
}
