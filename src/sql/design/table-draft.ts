import { parseTable } from '../ddl/parse-table'
import {
  allConstraints,
  ofKind,
  textOf,
  type ColumnSyntax,
  type ConstraintSyntax,
  type TableSyntax,
} from '../ddl/syntax'
import { sameName } from '../quote'
import type { ForeignKeyAction } from '../schema'

/** Expressions are SQL text, and empty where there is none. */
export interface ColumnDraft {
  /** Its position in the saved table; a new column has a negative one. */
  readonly id: number
  readonly name: string
  readonly type: string
  readonly notNull: boolean
  readonly unique: boolean
  readonly defaultSql: string
  readonly collation: string
  readonly check: string
  readonly generated: string
  readonly stored: boolean
}

interface ConstraintBase {
  /** Where it starts in the saved text; a new constraint has a negative one. */
  readonly id: number
  readonly label?: string
}

export interface ForeignKeyDraft extends ConstraintBase {
  readonly kind: 'foreign key'
  readonly columns: readonly number[]
  readonly parent: string
  /** Empty for the parent's primary key. */
  readonly parentColumns: readonly string[]
  readonly onDelete: ForeignKeyAction
  readonly onUpdate: ForeignKeyAction
  readonly deferred: boolean
}

export type ConstraintDraft =
  | ForeignKeyDraft
  | (ConstraintBase & { readonly kind: 'unique'; readonly columns: readonly number[] })
  | (ConstraintBase & { readonly kind: 'check'; readonly expression: string })

/** A table as the designer shows it. Columns are referred to by id, so that renames touch nothing. */
export interface TableDraft {
  readonly name: string
  readonly columns: readonly ColumnDraft[]
  readonly primaryKey: readonly number[]
  readonly autoincrement: boolean
  /** All that the fields of a column do not hold. */
  readonly constraints: readonly ConstraintDraft[]
  readonly strict: boolean
  readonly withoutRowid: boolean
}

export function isSaved(part: { readonly id: number }): boolean {
  return part.id >= 0
}

function columnDraft(sql: string, column: ColumnSyntax, id: number): ColumnDraft {
  const { constraints } = column
  const fallback = ofKind(constraints, 'default').at(-1)
  const collate = ofKind(constraints, 'collate').at(-1)
  const [check] = ofKind(constraints, 'check')
  const [generated] = ofKind(constraints, 'generated')
  return {
    id,
    name: column.name.name,
    type: textOf(sql, column.type),
    notNull: ofKind(constraints, 'not null').length > 0,
    unique: ofKind(constraints, 'unique').length > 0,
    defaultSql: fallback ? textOf(sql, fallback.value) : '',
    collation: collate ? textOf(sql, collate.value) : '',
    check: check ? textOf(sql, check.value) : '',
    generated: generated ? textOf(sql, generated.value) : '',
    stored: sameName(generated?.storage?.name ?? '', 'stored'),
  }
}

/** The columns that a key covers: those it lists, or else the one that it is declared on. */
function keyColumns(table: TableSyntax, constraint: ConstraintSyntax): number[] {
  const list = 'columns' in constraint ? constraint.columns : undefined
  if (!list) return [table.columns.findIndex((column) => column.constraints.includes(constraint))]
  return list.terms.map((term) =>
    table.columns.findIndex((column) => sameName(column.name.name, term.name)),
  )
}

function constraintDrafts(table: TableSyntax): ConstraintDraft[] {
  const inFields = table.columns.flatMap(({ constraints }): ConstraintSyntax[] => [
    ...ofKind(constraints, 'check').slice(0, 1),
    ...ofKind(constraints, 'unique'),
  ])
  return allConstraints(table).flatMap((each): ConstraintDraft[] => {
    if (inFields.includes(each)) return []
    const base = { id: each.start, label: each.label?.name }
    if (each.kind === 'check') {
      return [{ ...base, kind: 'check', expression: textOf(table.sql, each.value) }]
    }
    const columns = keyColumns(table, each)
    if (each.kind === 'unique') return [{ ...base, kind: 'unique', columns }]
    if (each.kind !== 'foreign key') return []
    const key = {
      parent: each.parent.name,
      parentColumns: each.parentColumns?.terms.map((term) => term.name) ?? [],
      onDelete: each.onDelete?.action ?? 'NO ACTION',
      onUpdate: each.onUpdate?.action ?? 'NO ACTION',
      deferred: each.deferral?.deferred ?? false,
    }
    return [{ ...base, kind: 'foreign key', columns, ...key }]
  })
}

export function draftOf(sql: string): TableDraft {
  const table = parseTable(sql)
  const [key] = ofKind(allConstraints(table), 'primary key')
  return {
    name: table.name.name,
    columns: table.columns.map((column, id) => columnDraft(sql, column, id)),
    primaryKey: key ? keyColumns(table, key) : [],
    autoincrement: key?.autoincrement !== undefined,
    constraints: constraintDrafts(table),
    strict: table.strict !== undefined,
    withoutRowid: table.withoutRowid !== undefined,
  }
}

export function droppedColumns(saved: TableDraft, draft: TableDraft): string[] {
  return saved.columns
    .filter(({ id }) => !draft.columns.some((column) => column.id === id))
    .map((column) => column.name)
}

/** Its CHECKs and generated values. */
export function expressionsOf(draft: TableDraft): string[] {
  return [
    ...draft.columns.flatMap((column) => [column.check, column.generated]),
    ...draft.constraints.flatMap((each) => (each.kind === 'check' ? [each.expression] : [])),
  ]
}

/** For drafts and their parts, which are plain data whose fields keep their order. */
export function same<Part>(a: Part, b: Part): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}
