import type { RowRange } from '@/sql/row-query'
import type { RowParts } from '../rows/row-presenter'
import type { EditTarget } from './edit-target'

/** Pending changes are held in memory, which bounds one action. */
const MOST_ROWS = 100_000

/**
 * Notes which rows the user sees at these positions now. The function that it gives finds those
 * same rows later, when earlier edits, submits and refreshes may have moved them.
 */
export function seenRows(
  target: EditTarget,
  range: RowRange | undefined,
  whole: readonly number[],
): () => Promise<RowParts[]> {
  const { idNow, extent, rowCount } = target
  const { first, last } = range ?? { first: 0, last: -1 }
  const length = last - first + 1
  // While rows are being counted, a position past the last known one can still be a stored row's.
  const seesEnd = extent.state === 'complete' || (first >= extent.count && first < rowCount)
  const existing = seesEnd ? Math.min(length, rowCount - first) : length
  const seen = Array.from({ length: Math.min(existing, MOST_ROWS) }, (_, index) =>
    target.partsAt(first + index),
  )

  async function read(wanted: RowRange): Promise<RowParts[]> {
    const rows: RowParts[] = []
    for await (const page of target.parts(wanted, whole)) rows.push(...page)
    return rows
  }

  async function find({ id }: RowParts): Promise<RowParts> {
    const position = await target.locate(idNow(id))
    const [row] = position === undefined ? [] : await read({ first: position, last: position })
    if (!row) throw new Error('The row left this view before the change could be made.')
    return row
  }

  return async () => {
    if (length > MOST_ROWS) {
      throw new Error(
        `One action can change ${MOST_ROWS.toLocaleString('en-US')} rows at most. Use SQL for more.`,
      )
    }
    await target.ready()
    const rows = await read({ first, last })
    // Past the end that the user saw, only rows that earlier actions have added are meant.
    if (seen.every((row, index) => !row || idNow(row.id) === rows[index]?.id))
      return rows.filter((row, index) => index < existing || !row.fetched)
    if (!seen.every((row) => row !== undefined))
      throw new Error('The rows moved before the change could be made. Select them again.')
    const byId = new Map(rows.map((row) => [row.id, row]))
    const found: RowParts[] = []
    for (const row of seen) found.push(byId.get(idNow(row.id)) ?? (await find(row)))
    return found
  }
}
