import {
  isDeferred,
  isNewRowValue,
  originalCell,
  sameEdit,
  type Cells,
  type Edit,
  type NewRowValue,
  type Original,
  type RowChange,
} from '@/sql/edit'
import type { Cell, Value } from '@/sql/value'

// Each function gives a row's next change from its present one. Undefined is a clean row.

let newRows = 0

/** Unique across reloads, and sorts in the order of creation. No encoded key starts like it. */
export function newRowId(): string {
  return `new ${Date.now().toString(36)} ${(newRows++).toString(36).padStart(6, '0')}`
}

export function isNewRowId(rowId: string): boolean {
  return rowId.startsWith('new ')
}

export function withOriginalCell(original: Original, column: string, cell: Cell): Original {
  const position = original.columns.indexOf(column)
  if (position >= 0) return { ...original, cells: original.cells.with(position, cell) }
  return { ...original, columns: [...original.columns, column], cells: [...original.cells, cell] }
}

function update(original: Original, cells: Cells): RowChange | undefined {
  return cells.size > 0 ? { kind: 'update', original, cells } : undefined
}

export function editNewRow(cells: Cells, column: string, value: Edit): RowChange {
  const next = new Map(cells).set(column, value)
  if (isDeferred(value) && value.pending === 'default') next.delete(column)
  return { kind: 'insert', cells: next }
}

/** `stored` is the row as it is shown now, with this column whole. */
export function editStoredRow(
  change: (RowChange & { kind: 'update' }) | undefined,
  stored: Original,
  column: string,
  value: Edit,
): RowChange | undefined {
  const cells = new Map(change?.cells)
  const original =
    change && !cells.has(column)
      ? withOriginalCell(change.original, column, originalCell(stored, column) ?? null)
      : (change?.original ?? stored)
  if (sameEdit(originalCell(original, column) ?? null, value)) cells.delete(column)
  else cells.set(column, value)
  return update(original, cells)
}

export function revertCells(change: RowChange, columns: readonly string[]): RowChange | undefined {
  if (change.kind === 'delete') return undefined
  const cells = new Map([...change.cells].filter(([column]) => !columns.includes(column)))
  return change.kind === 'insert' ? { kind: 'insert', cells } : update(change.original, cells)
}

/** Keeps the user's change, against the row as it is now. */
export function keepOver(change: RowChange, theirs: Original): RowChange | undefined {
  if (change.kind !== 'update') return { kind: 'delete', original: theirs }
  const differs = ([column, edit]: [string, Edit]): boolean =>
    !sameEdit(originalCell(theirs, column) ?? null, edit)
  return update(theirs, new Map([...change.cells].filter(differs)))
}

/** Puts in the values of new rows that have been submitted. */
export function withNewRowValues(
  change: RowChange,
  valueOf: (wanted: NewRowValue) => Value | undefined,
): RowChange {
  if (change.kind === 'delete') return change
  const known = [...change.cells].flatMap(([column, edit]): [string, Edit][] => {
    const value = isNewRowValue(edit) ? valueOf(edit) : undefined
    return value === undefined ? [] : [[column, value]]
  })
  return known.length > 0 ? { ...change, cells: new Map([...change.cells, ...known]) } : change
}
