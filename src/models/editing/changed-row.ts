import { isDeferred, sameEdit, type RowChange } from '@/sql/edit'
import type { TableRef } from '@/sql/schema'
import type { RowRef } from './row-ref'
import type { Patches } from './table-overlay'

/** A record to bring into view. */
export interface ChangedRow {
  readonly table: TableRef
  readonly record: RowRef
  /** The columns to look at. */
  readonly columnNames: readonly string[]
  /** Its change, or the one that it had. That tells whose detail it is, even once it is gone. */
  readonly change?: RowChange
}

function differingColumns(before?: RowChange, after?: RowChange): string[] {
  const [was, is] = [before, after].map((change) =>
    change?.kind === 'delete' ? undefined : change?.cells,
  )
  return [...new Set([...(is?.keys() ?? []), ...(was?.keys() ?? [])])].filter((name) => {
    const [a, b] = [was?.get(name), is?.get(name)]
    return a === undefined || b === undefined || !sameEdit(a, b)
  })
}

/** The rows that an action has just changed, from the patches that take it back. */
export function changedRows(inverse: Patches): ChangedRow[] {
  return [...inverse].flatMap(([owner, patch]) =>
    Array.from(patch, ([rowId, before]) => {
      const after = owner.overlay.get(rowId)
      return {
        table: owner.table,
        record: owner.ref(rowId),
        change: after ?? before,
        get columnNames() {
          return differingColumns(before, after)
        },
      }
    }),
  )
}

/** The same row once its update has been written, which may have given it another master. */
export function onceWritten(row: ChangedRow): ChangedRow {
  const { change } = row
  if (change?.kind !== 'update') return row
  const { columns, cells } = change.original
  const written = columns.map((name, at) => {
    const edit = change.cells.get(name)
    return edit === undefined || isDeferred(edit) ? (cells[at] ?? null) : edit
  })
  return { ...row, change: { ...change, original: { ...change.original, cells: written } } }
}
