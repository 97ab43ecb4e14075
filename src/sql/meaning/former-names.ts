import { hasName } from '../ddl/names'
import type { SchemaChange } from '../design/plan'
import { draftOf, droppedColumns } from '../design/table-draft'
import type { TableRef } from '../schema'

/** What a changed table and its columns were called, so that each is known again after a rename. */
export interface FormerNames {
  /** The table after the change. */
  readonly at: TableRef
  readonly table: string
  /** A column that is new has no `from`. */
  readonly columns: readonly { readonly from?: string; readonly to: string }[]
}

/** The table or view whose name or columns a change may alter. */
export function subjectOf(change: SchemaChange): TableRef | undefined {
  if (change.kind === 'alter table' || change.kind === 'rename table') return change.table
  const object =
    change.kind === 'drop' ? change.object : change.kind === 'define' ? change.replaces : undefined
  return object?.kind === 'table' || object?.kind === 'view' ? object : undefined
}

export function formerNames(change: SchemaChange): FormerNames | undefined {
  if (change.kind === 'rename table') {
    return { at: { ...change.table, name: change.to }, table: change.table.name, columns: [] }
  }
  if (change.kind !== 'alter table') return undefined
  const saved = draftOf(change.sql)
  const dropped = droppedColumns(saved, change.draft)
  // A new column under the name of a dropped one is meant to take its place.
  const columns = change.draft.columns.map(({ id, name }) => ({
    from: saved.columns[id]?.name ?? (hasName(dropped, name) ? name : undefined),
    to: name,
  }))
  return { at: { ...change.table, name: change.draft.name }, table: saved.name, columns }
}
