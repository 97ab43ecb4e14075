import { plainName, plainNames, qualifiedName } from '../ddl/names'
import {
  isSaved,
  type ColumnDraft,
  type ConstraintDraft,
  type ForeignKeyDraft,
  type TableDraft,
} from './table-draft'

// Text for the parts of a table that are new. Saved parts are edited in place instead.

export function namesOf(draft: TableDraft, ids: readonly number[]): string[] {
  return ids.flatMap((id) => draft.columns.find((column) => column.id === id)?.name ?? [])
}

export function parentText(key: ForeignKeyDraft): string {
  const columns = key.parentColumns.length > 0 ? ` (${plainNames(key.parentColumns)})` : ''
  return plainName(key.parent) + columns
}

export const DEFERRED = 'DEFERRABLE INITIALLY DEFERRED'

function referenceText(key: ForeignKeyDraft): string {
  return [
    `REFERENCES ${parentText(key)}`,
    ...(key.onDelete === 'NO ACTION' ? [] : [`ON DELETE ${key.onDelete}`]),
    ...(key.onUpdate === 'NO ACTION' ? [] : [`ON UPDATE ${key.onUpdate}`]),
    ...(key.deferred ? [DEFERRED] : []),
  ].join(' ')
}

export function labelText(label: string | undefined): string {
  return label === undefined ? '' : `CONSTRAINT ${plainName(label)} `
}

export function constraintText(draft: TableDraft, constraint: ConstraintDraft): string {
  const label = labelText(constraint.label)
  if (constraint.kind === 'check') return `${label}CHECK (${constraint.expression})`
  const columns = plainNames(namesOf(draft, constraint.columns))
  if (constraint.kind === 'unique') return `${label}UNIQUE (${columns})`
  return `${label}FOREIGN KEY (${columns}) ${referenceText(constraint)}`
}

/** A new key on one new column is written on that column, where ADD COLUMN can take it. */
export function isInline(constraint: ConstraintDraft): constraint is ForeignKeyDraft {
  if (constraint.kind !== 'foreign key' || isSaved(constraint)) return false
  return constraint.columns.length === 1 && constraint.columns.every((id) => id < 0)
}

export function generatedText(column: ColumnDraft): string {
  return `GENERATED ALWAYS AS (${column.generated})${column.stored ? ' STORED' : ''}`
}

/** `key` is its PRIMARY KEY clause, if that is written on the column. */
export function columnText(draft: TableDraft, column: ColumnDraft, key = ''): string {
  const keys = draft.constraints.filter(isInline).filter((each) => each.columns[0] === column.id)
  const parts = [
    plainName(column.name),
    column.type,
    key,
    column.notNull && 'NOT NULL',
    column.unique && 'UNIQUE',
    column.collation && `COLLATE ${column.collation}`,
    column.defaultSql && `DEFAULT ${column.defaultSql}`,
    column.check && `CHECK (${column.check})`,
    column.generated && generatedText(column),
    ...keys.map(referenceText),
  ]
  return parts.filter(Boolean).join(' ')
}

/** The primary key's clause, and the column that it goes on where it has only one. */
export function primaryKeyText(draft: TableDraft, conflict = ''): { text: string; on?: number } {
  const { primaryKey } = draft
  const counter = draft.autoincrement ? ' AUTOINCREMENT' : ''
  if (primaryKey.length === 1)
    return { text: `PRIMARY KEY${conflict}${counter}`, on: primaryKey[0] }
  const columns = plainNames(namesOf(draft, primaryKey))
  return { text: columns && `PRIMARY KEY (${columns}${counter})${conflict}` }
}

export function optionsText(draft: TableDraft): string {
  const options = [draft.strict && ' STRICT', draft.withoutRowid && ' WITHOUT ROWID']
  return options.filter(Boolean).join(',')
}

export function createTableText(schema: string, draft: TableDraft): string {
  const key = primaryKeyText(draft)
  const lines = [
    ...draft.columns.map((each) => columnText(draft, each, each.id === key.on ? key.text : '')),
    ...(key.on === undefined && key.text ? [key.text] : []),
    ...draft.constraints.filter((each) => !isInline(each)).map((c) => constraintText(draft, c)),
  ]
  const name = qualifiedName({ schema, name: draft.name })
  return `CREATE TABLE ${name} (\n  ${lines.join(',\n  ')}\n)${optionsText(draft)}`
}
