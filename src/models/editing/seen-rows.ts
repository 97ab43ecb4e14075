import type { RowRange } from '@/sql/row-query'
import type { OverlayModel } from '../rows/overlay-model'
import type { RowParts } from '../rows/row-presenter'
import type { RowRef } from './row-ref'

/** Pending changes are held in memory, which bounds one action. */
const MOST_ROWS = 100_000

/** Fetches the rows that an action is about, as they are when its turn comes. */
export type SeenRows = () => Promise<RowParts[]>

async function find(
  model: OverlayModel,
  record: RowRef,
  whole: readonly number[],
): Promise<RowParts> {
  const row = await model.partsOf(record, whole)
  if (!row) throw new Error('That row is no longer there. Press Esc to go on.')
  return row
}

export function seenRecords(
  model: OverlayModel,
  records: readonly RowRef[],
  whole: readonly number[],
): SeenRows {
  return async () => {
    const rows: RowParts[] = []
    await model.ready()
    for (const record of records) rows.push(await find(model, record, whole))
    return rows
  }
}

/**
 * Notes which rows the user sees at these positions now. The function that it gives finds those
 * same rows later, when earlier edits, submits and refreshes may have moved them.
 */
export function seenRows(
  model: OverlayModel,
  { first, last }: RowRange,
  whole: readonly number[],
): SeenRows {
  const { extent, rowCount, rows: shown } = model
  const length = last - first + 1
  // While rows are being counted, a position past the last known one can still be a stored row's.
  const seesEnd = extent.state === 'complete' || (first >= shown.storedCount && first < rowCount)
  const existing = seesEnd ? Math.min(length, rowCount - first) : length
  const seen = Array.from({ length: Math.min(existing, MOST_ROWS) }, (_, index) =>
    model.refAt(first + index),
  )

  return async () => {
    if (length > MOST_ROWS) {
      throw new Error(
        `One action can change ${MOST_ROWS.toLocaleString('en-US')} rows at most. Use SQL for more.`,
      )
    }
    await model.ready()
    const rows: RowParts[] = []
    for await (const page of model.parts({ first, last }, whole)) rows.push(...page)
    // Past the end that the user saw, only rows that earlier actions have added are meant.
    if (seen.every((record, index) => !record || record.id === rows[index]?.id))
      return rows.filter((row, index) => index < existing || !row.fetched)
    if (!seen.every((record) => record !== undefined))
      throw new Error('The rows moved before the change could be made. Select them again.')
    const byId = new Map(rows.map((row) => [row.id, row]))
    const found: RowParts[] = []
    for (const record of seen) found.push(byId.get(record.id) ?? (await find(model, record, whole)))
    return found
  }
}
