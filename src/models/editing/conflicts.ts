import { DEFAULT, sameEdit, type Edit, type RowChange } from '@/sql/edit'
import type { Conflict } from '@/sql/protocol/edits'
import type { TableInfo } from '@/sql/schema'
import { isClipped } from '@/sql/value'
import { keepOver, newRowId, revertCells } from './overlay'
import type { Patch } from './table-overlay'

/** An edited row that has gone comes back as a new row, with all that is known of it. */
function asNewRow(table: TableInfo, change: RowChange & { kind: 'update' }): RowChange {
  const cells = new Map<string, Edit>()
  for (const [position, name] of change.original.columns.entries()) {
    const value = change.cells.has(name) ? change.cells.get(name) : change.original.cells[position]
    if (isClipped(value)) {
      throw new Error(
        `The row cannot be added again, because all of its ${name} was never fetched.`,
      )
    }
    const column = table.columns.find((each) => each.name === name)
    if (column && !column.generated && value !== undefined && !sameEdit(value, DEFAULT))
      cells.set(name, value)
  }
  return { kind: 'insert', cells }
}

/** What becomes of a row's change once the user has chosen a side. */
export function resolution(
  table: TableInfo,
  rowId: string,
  change: RowChange,
  { theirs, cells }: Conflict,
  keep: 'mine' | 'theirs',
): Patch {
  const patch = new Map<string, RowChange | undefined>([[rowId, undefined]])
  if (!theirs) {
    return keep === 'mine' && change.kind === 'update'
      ? patch.set(newRowId(), asNewRow(table, change))
      : patch
  }
  if (keep === 'mine') return patch.set(rowId, keepOver(change, theirs))
  // Edits to other cells of the row stand, unless it may no longer be the same row.
  const rest = cells.every((cell) => cell.mine !== undefined)
    ? revertCells(
        change,
        cells.map((cell) => cell.column),
      )
    : undefined
  return patch.set(rowId, rest && keepOver(rest, theirs))
}
