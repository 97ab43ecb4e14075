import { isNewRowId } from '@/models/editing/overlay'
import { displayValue } from '@/models/editors/display-cell'
import type { RecordModel } from '@/models/rows/record-model'
import type { TableRef } from '@/sql/schema'
import { reportError } from './notices'
import type { RowsPlace } from './places'
import type { OpenTable } from './table'

export function placeOf({ editor }: OpenTable): RowsPlace {
  const { model, typed } = editor
  const texts = typed.map(
    ({ column, exactText }) => [model.columns[column]?.definition?.name ?? '', exactText] as const,
  )
  const place = model.storedPlace
  return texts.length > 0 ? { ...place, rowId: typed[0]?.record?.id, typed: new Map(texts) } : place
}

/** Compares all but `names`, which is another array after each refresh. */
export function samePlace(a: RowsPlace, b: RowsPlace | undefined): boolean {
  const keys = ['rowId', 'row', 'column', 'sort', 'filter', 'relation'] as const
  return keys.every((key) => a[key] === b?.[key]) && !a.typed && !b?.typed
}

/** Has a model that is yet to load start at a place. */
export function startAt(model: RecordModel, table: TableRef, place: RowsPlace | undefined): void {
  if (!place) return
  model.restore(
    place,
    place.rowId === undefined ? undefined : model.database.pending.of(table).ref(place.rowId),
  )
}

/** Puts typed text back into its record, which must be current. Text that has lost its record is shown. */
export async function retype(
  { store, editor }: OpenTable,
  { rowId = '', typed }: RowsPlace,
): Promise<void> {
  if (!typed) return
  const { model } = editor
  await store.whenReady()
  let found = model.record?.id === rowId
  // Text can be all that there is of a new row.
  if (!found && isNewRowId(rowId) && store.canOfferRow()) found = await store.offerRow()
  for (const [name, text] of typed) {
    const column = model.columns.find(({ definition }) => definition?.name === name)
    if (found && column) editor.draft(column.index).replace(text)
    else
      reportError(
        new Error(text),
        `The cell of ${model.name}.${displayValue(name).text} that you were typing this into is gone`,
      )
  }
  if (editor.typed[0]) editor.attend(editor.typed[0].column)
}
