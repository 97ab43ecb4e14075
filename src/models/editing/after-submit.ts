import { isDeferred, originalCell, type Edit, type RowChange, type TableChanges } from '@/sql/edit'
import type { Written } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { tableId, type TableRef } from '@/sql/schema'
import type { Cell, Value } from '@/sql/value'
import type { History } from './history'
import { isNewRowId, keepOver, withNewRowValues, withOriginalCell } from './overlay'
import { NO_ROW } from './row-ref'
import { cleaned, type Patch, type TableOverlay } from './table-overlay'

type Update = RowChange & { kind: 'update' }

interface Submitted {
  readonly changes: readonly TableChanges[]
  readonly written: readonly Written[]
  /** The strategy wrote them and not the user, who may still want to undo them. */
  readonly automatic: boolean
}

/** An earlier state of a row, as a change to the row that `update` has left in the database. */
function rebased(
  state: RowChange | undefined,
  update: Update,
  key: readonly Value[],
): RowChange | undefined {
  let original = { ...(state && state.kind !== 'insert' ? state : update).original, key }
  const cells = new Map<string, Edit>()
  for (const [column, value] of update.cells) {
    original = withOriginalCell(original, column, value as Cell)
    // The cells that the user edits are fetched whole.
    cells.set(column, (originalCell(update.original, column) ?? null) as Value)
  }
  if (state?.kind === 'delete') return { kind: 'delete', original }
  return keepOver(
    { kind: 'update', original, cells: new Map([...cells, ...(state?.cells ?? [])]) },
    original,
  )
}

/** Of a new or deleted row, and of a default, too little is known here to take the write back. */
const isReversible = (change: RowChange): change is Update =>
  change.kind === 'update' && ![...change.cells.values()].some(isDeferred)

/** Takes a submit's rows out of the overlays, and brings all that refers to them up to date. */
export function afterSubmit(
  { changes, written, automatic }: Submitted,
  overlays: ReadonlyMap<string, TableOverlay>,
  history: History,
): void {
  const keys = new Map(written.map(({ table, rowId, key }) => [tableId(table) + rowId, key]))
  const keyOf = (table: TableRef, rowId: string): readonly Value[] | null | undefined =>
    keys.get(tableId(table) + rowId)
  const values = new Map(written.map((row) => [row.rowId, row.values]))
  const resolved = (change: RowChange): RowChange =>
    withNewRowValues(change, ({ row, column }) => values.get(row)?.get(column))
  const gone = new Map(changes.map(({ table, overlay }) => [tableId(table), overlay]))

  for (const [id, target] of overlays) {
    const submitted = [...(gone.get(id) ?? [])]
    const moved = submitted.flatMap(([rowId, { kind }]): [string, string][] => {
      const key = keyOf(target.table, rowId)
      return kind === 'delete' ? [[rowId, NO_ROW]] : key ? [[rowId, encodeKey(key)]] : []
    })
    target.move(new Map(moved))
    target.apply(cleaned(submitted.map(([rowId]) => rowId)))
    target.apply(new Map([...target.overlay].map(([rowId, change]) => [rowId, resolved(change)])))
  }

  const undoable =
    automatic && changes.every(({ overlay }) => [...overlay.values()].every(isReversible))
  if (!undoable)
    history.forgetWritten([...overlays].flatMap(([id, each]) => (gone.has(id) ? [each] : [])))
  // The new details that were dropped with a row must not come back without it.
  const deletions = history.forget(
    ({ table }, rowId) => gone.get(tableId(table))?.get(rowId)?.kind === 'delete',
  )
  const dropped = new Set(
    deletions
      .flatMap((patches) => [...patches.values()].flatMap((patch) => [...patch.keys()]))
      .filter(isNewRowId),
  )
  if (dropped.size > 0)
    history.forget(({ overlay }, rowId) => dropped.has(rowId) && !overlay.has(rowId))
  history.rewrite(({ table }, patch): { patch: Patch; written: boolean } => {
    const next = new Map<string, RowChange | undefined>()
    let isWritten = false
    for (const [rowId, state] of patch) {
      const change = gone.get(tableId(table))?.get(rowId)
      if (!change) next.set(rowId, state && resolved(state))
      else if (undoable && isReversible(change)) {
        const key = keyOf(table, rowId) ?? change.original.key
        next.set(encodeKey(key), rebased(state, change, key))
        isWritten = true
      }
    }
    return { patch: next, written: isWritten }
  })
}
