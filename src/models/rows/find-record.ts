import { isDeferred } from '@/sql/edit'
import type { FetchedRow } from '@/sql/protocol/rows'
import { decodeKey, encodeKey } from '@/sql/row-key'
import { sameCell } from '@/sql/value'
import type { ModelColumn } from './model'
import type { RowParts } from './row-presenter'
import type { RowWindow } from './row-window'
import type { KeptRow } from './shown-rows'

/** The current record as it was on screen, before its rows were fetched anew. */
export interface Sought {
  /** Its id now. */
  readonly id: string
  readonly row: number
  /** Left out for a row that was new, or is known only by its stored place. */
  readonly fetched?: FetchedRow
  /** For a row that was new: how many rows after it have been written with it. */
  readonly writtenAfter?: number
  readonly wasKept: boolean
  /** The row as the user wrote it, where the fetch follows their write. */
  readonly written?: FetchedRow
  /** The user chose another sort or filter. */
  readonly rearranged: boolean
  /** It is to stay on screen even where it is not among the rows. */
  readonly keep: boolean
  /** Text is being typed into it, so it stays even where it has been deleted. */
  readonly pinned: boolean
}

export interface Found {
  readonly row: number
  readonly kept?: KeptRow
}

/** Whether a row's own values would put it elsewhere in the window's order. */
function reordered({ query }: RowWindow, before: FetchedRow, now: FetchedRow): boolean {
  const same = ({ column }: { column: number }): boolean =>
    sameCell(before.cells[column] ?? null, now.cells[column] ?? null)
  return encodeKey(before.key ?? []) !== encodeKey(now.key ?? []) || !(query.sort ?? []).every(same)
}

/** Its place on screen, where its own change and not another row's would take it from there. */
function placeToKeep(window: RowWindow, sought: Sought, now: FetchedRow): number | undefined {
  const { fetched, writtenAfter, row } = sought
  const { count, state } = window.extent
  if (writtenAfter !== undefined)
    return state === 'complete' ? Math.max(0, count - 1 - writtenAfter) : undefined
  return fetched && (sought.wasKept || reordered(window, fetched, now))
    ? Math.min(row, count - 1)
    : undefined
}

/** Finds where a stored record stands among new rows. Undefined where it is gone, or is let go. */
export async function findRecord(window: RowWindow, sought: Sought): Promise<Found | undefined> {
  const { id, row, rearranged, keep, pinned } = sought
  if (!rearranged) await window.load([{ first: row, last: row }])
  // Rows of a view can be alike, and then share an id.
  const key = rearranged ? undefined : window.at(row)?.key
  let twin = key && encodeKey(key) === id ? row : window.find(id)
  const stored = twin === undefined ? await window.byId(id) : window.at(twin)
  if (stored) twin ??= await window.locate(id)

  if (twin === undefined || !stored) {
    // Where the user's own write has taken it away, what they type next must not go to its neighbour.
    const gone = sought.written && { ...sought.written, gone: true }
    const last = gone ?? (pinned ? sought.fetched : undefined)
    const fetched = stored ?? (last && { ...last, key: decodeKey(id) })
    const at = rearranged ? 0 : Math.min(row, window.extent.count)
    return fetched && keep ? { row: at, kept: { id, fetched, at } } : undefined
  }
  const at = rearranged || !keep ? twin : (placeToKeep(window, sought, stored) ?? twin)
  return at === twin ? { row: at } : { row: at, kept: { id, fetched: stored, at, twin } }
}

/** A new row of a view that was written and cannot be found again stays on show as gone, until it is left. */
export function untraced(
  window: RowWindow,
  id: string,
  row: number,
  written: FetchedRow | undefined,
): Found | undefined {
  const at = Math.min(row, window.extent.count)
  return written && { row: at, kept: { id, fetched: { ...written, gone: true }, at } }
}

/** A row with the change that is shown over it, as a write of that change would leave it. */
export function asWritten(
  parts: RowParts | undefined,
  columns: readonly ModelColumn[],
): FetchedRow | undefined {
  const { fetched, change } = parts ?? {}
  if (!change || change.kind === 'delete') return fetched?.gone ? fetched : undefined
  const cells = columns.map(({ definition, index }) => {
    const edit = change.cells.get(definition?.name ?? '')
    return edit === undefined || isDeferred(edit) ? (fetched?.cells[index] ?? null) : edit
  })
  return { key: null, links: [], ...fetched, cells }
}
