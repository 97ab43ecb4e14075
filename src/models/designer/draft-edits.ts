import { freeName, usesColumn } from '@/sql/ddl/names'
import type { ColumnDraft, ConstraintDraft, TableDraft } from '@/sql/design/table-draft'

// Each edit returns a new draft.

function newId(parts: readonly { readonly id: number }[]): number {
  return Math.min(0, ...parts.map((part) => part.id)) - 1
}

export function addColumn(draft: TableDraft, fields: Partial<ColumnDraft> = {}): TableDraft {
  const names = draft.columns.map((column) => column.name)
  const column: ColumnDraft = {
    id: newId(draft.columns),
    name: freeName(`column_${names.length + 1}`, names),
    type: 'TEXT',
    notNull: false,
    unique: false,
    defaultSql: '',
    collation: '',
    check: '',
    generated: '',
    stored: false,
    ...fields,
  }
  return { ...draft, columns: [...draft.columns, column] }
}

export function newTable(taken: readonly string[]): TableDraft {
  const empty: TableDraft = {
    name: freeName('new_table', taken),
    columns: [],
    primaryKey: [-1],
    autoincrement: false,
    constraints: [],
    strict: false,
    withoutRowid: false,
  }
  return addColumn(addColumn(empty, { name: 'id', type: 'INTEGER' }), { name: 'name' })
}

/** AUTOINCREMENT is for a primary key of one INTEGER column, in a table with rowids. */
export function canAutoincrement(draft: TableDraft): boolean {
  const key = draft.columns.filter((column) => draft.primaryKey.includes(column.id))
  return key.length === 1 && !draft.withoutRowid && /^\s*integer\s*$/i.test(key[0]?.type ?? '')
}

export function setColumn(draft: TableDraft, id: number, fields: Partial<ColumnDraft>): TableDraft {
  const columns = draft.columns.map((each) => (each.id === id ? { ...each, ...fields } : each))
  return { ...draft, columns }
}

export function moveColumn(draft: TableDraft, id: number, by: number): TableDraft {
  const from = draft.columns.findIndex((column) => column.id === id)
  const column = draft.columns[from]
  if (!column || !draft.columns[from + by]) return draft
  return { ...draft, columns: draft.columns.toSpliced(from, 1).toSpliced(from + by, 0, column) }
}

/** A key's columns are in the order in which they were chosen. */
export function toggled<Id>(ids: readonly Id[], id: Id): Id[] {
  return ids.includes(id) ? ids.filter((each) => each !== id) : [...ids, id]
}

export function togglePrimaryKey(draft: TableDraft, id: number): TableDraft {
  const next = { ...draft, primaryKey: toggled(draft.primaryKey, id) }
  return { ...next, autoincrement: next.autoincrement && canAutoincrement(next) }
}

/** The constraints that need the column go with it. */
export function removeColumn(draft: TableDraft, id: number): TableDraft {
  const name = draft.columns.find((column) => column.id === id)?.name ?? ''
  const primaryKey = draft.primaryKey.filter((each) => each !== id)
  return {
    ...draft,
    columns: draft.columns.filter((column) => column.id !== id),
    primaryKey,
    autoincrement: draft.autoincrement && primaryKey.length > 0,
    constraints: draft.constraints.filter((each) =>
      each.kind === 'check' ? !usesColumn(each.expression, name) : !each.columns.includes(id),
    ),
  }
}

export function addConstraint(draft: TableDraft, kind: ConstraintDraft['kind']): TableDraft {
  const id = newId(draft.constraints)
  const actions = { onDelete: 'NO ACTION', onUpdate: 'NO ACTION', deferred: false } as const
  const added: ConstraintDraft =
    kind === 'check'
      ? { id, kind, expression: '' }
      : kind === 'unique'
        ? { id, kind, columns: [] }
        : { id, kind, columns: [], parent: '', parentColumns: [], ...actions }
  return { ...draft, constraints: [...draft.constraints, added] }
}

export function setConstraint(draft: TableDraft, constraint: ConstraintDraft): TableDraft {
  const constraints = draft.constraints.map((each) =>
    each.id === constraint.id ? constraint : each,
  )
  return { ...draft, constraints }
}

export function removeConstraint(draft: TableDraft, id: number): TableDraft {
  return { ...draft, constraints: draft.constraints.filter((each) => each.id !== id) }
}
