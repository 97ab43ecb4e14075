import type { TableRef } from './schema'
import { isClipped, sameCell, type Cell, type Value } from './value'

/** "Use the default". Every untouched cell of a new row holds it. */
export interface UseDefault {
  readonly pending: 'default'
}

/** The value that a column of a new row will have once it is inserted, such as its generated key. */
export interface NewRowValue {
  readonly pending: 'new-row'
  readonly row: string
  readonly column: string
}

/** What a cell can be set to. */
export type Edit = Value | UseDefault | NewRowValue

export const DEFAULT: UseDefault = { pending: 'default' }

/** Whether the value is not known until the row is submitted. */
export function isDeferred(value: unknown): value is UseDefault | NewRowValue {
  return typeof value === 'object' && value !== null && 'pending' in value
}

export function isNewRowValue(value: unknown): value is NewRowValue {
  return isDeferred(value) && value.pending === 'new-row'
}

/** Whether the value can be part of a key: it is known, whole and not NULL. */
export function isPlain(value: Cell | Edit | undefined): value is Value {
  return value !== undefined && value !== null && !isDeferred(value) && !isClipped(value)
}

export function sameEdit(a: Cell | Edit, b: Cell | Edit): boolean {
  if (isNewRowValue(a) && isNewRowValue(b)) return a.row === b.row && a.column === b.column
  if (isDeferred(a) && isDeferred(b)) return a.pending === b.pending
  return !isDeferred(a) && !isDeferred(b) && sameCell(a, b)
}

/** Edits by column name, so that they outlast a reload and a change to other columns. */
export type Cells = ReadonlyMap<string, Edit>

/** A stored row as the user saw it. The cells that they edited are whole; others may be clipped. */
export interface Original {
  readonly key: readonly Value[]
  readonly columns: readonly string[]
  readonly cells: readonly Cell[]
}

export function originalCell(original: Original, column: string): Cell | undefined {
  return original.cells[original.columns.indexOf(column)]
}

export type RowChange =
  | { readonly kind: 'insert'; readonly cells: Cells }
  | { readonly kind: 'update'; readonly original: Original; readonly cells: Cells }
  | { readonly kind: 'delete'; readonly original: Original }

/** A table's pending changes by row id: a stored row's encoded key, or a new row's own id. */
export type Overlay = ReadonlyMap<string, RowChange>

export interface TableChanges {
  readonly table: TableRef
  readonly overlay: Overlay
}

/** What a change needs of new rows. */
export function newRowValues(change: RowChange): NewRowValue[] {
  const needed: NewRowValue[] = []
  if (change.kind === 'delete') return needed
  for (const edit of change.cells.values()) if (isNewRowValue(edit)) needed.push(edit)
  return needed
}
