import type { Overlay } from '@/sql/edit'
import type { FetchedRow } from '@/sql/protocol/rows'
import { encodeKey } from '@/sql/row-key'
import type { RowRange } from '@/sql/row-query'
import { isClipped } from '@/sql/value'
import type { RowParts } from './row-presenter'
import type { RowWindow } from './row-window'

/** The current record, kept at its place on screen though the filter or the order would move it. */
export interface KeptRow {
  readonly id: string
  readonly fetched: FetchedRow
  readonly at: number
  /** Its own position in the window, which is passed over. Undefined where it has none. */
  readonly twin?: number
}

export interface ShownParts {
  readonly window?: RowWindow
  readonly kept?: KeptRow
  readonly overlay: Overlay
  /** They come after the stored rows, so they move while those are being counted. */
  readonly newRows: readonly string[]
}

/** A row that has no key goes by its position. */
const idOf = (row: FetchedRow, position: number): string =>
  row.key ? encodeKey(row.key) : `#${position}`

export const hasIdentity = (rowId: string): boolean => !rowId.startsWith('#')

/** Which row stands at which position of a view. Only its window's pages and count ever change. */
export class ShownRows implements ShownParts {
  readonly window?: RowWindow
  readonly kept?: KeptRow
  readonly overlay: Overlay = new Map()
  readonly newRows: readonly string[] = []

  constructor(parts?: ShownParts) {
    Object.assign(this, parts)
  }

  get storedCount(): number {
    return (
      (this.window?.extent.count ?? 0) +
      Number(this.kept !== undefined && this.kept.twin === undefined)
    )
  }

  get count(): number {
    return this.storedCount + this.newRows.length
  }

  with(parts: Partial<ShownParts>): ShownRows {
    return new ShownRows({ ...this, ...parts })
  }

  /** Where a position on screen is in the window. That of the kept row gives its successor's. */
  inWindow(position: number): number {
    const { at = Infinity, twin = Infinity } = this.kept ?? {}
    const among = position > at ? position - 1 : position
    return among >= twin ? among + 1 : among
  }

  onScreen(windowPosition: number): number {
    const { at = Infinity, twin = Infinity } = this.kept ?? {}
    const among = windowPosition > twin ? windowPosition - 1 : windowPosition
    return among >= at ? among + 1 : among
  }

  /** Undefined until the row has been fetched. */
  at(position: number): RowParts | undefined {
    const { kept, storedCount } = this
    if (position === kept?.at) return this.stored(kept.fetched, position)
    if (position < storedCount) {
      const fetched = this.window?.at(this.inWindow(position))
      return fetched && this.stored(fetched, position)
    }
    const id = this.newRows[position - storedCount]
    return id === undefined ? undefined : { id, change: this.overlay.get(id) }
  }

  /** Among the rows that are at hand. */
  positionOf(rowId: string): number | undefined {
    if (rowId === this.kept?.id) return this.kept.at
    const index = this.newRows.indexOf(rowId)
    if (index >= 0) return this.storedCount + index
    const found = this.window?.find(rowId)
    return found === undefined ? undefined : this.onScreen(found)
  }

  /** The rows of a range, in pages, with these columns whole. What is at hand is not fetched again. */
  async *pages(
    range: RowRange,
    whole: readonly number[],
    signal?: AbortSignal,
  ): AsyncGenerator<RowParts[]> {
    const { window } = this
    if (!window) return
    for (let first = range.first; first <= range.last;) {
      signal?.throwIfAborted()
      const length = Math.min(window.pageSize * 5, range.last - first + 1)
      const atHand = (): (RowParts | undefined)[] =>
        Array.from({ length }, (_, index) => this.at(first + index))
      let rows = atHand()
      const stored = first < this.storedCount || (window.extent.state === 'counting' && !rows[0])
      if (stored && !rows.every((row) => isWhole(row, whole))) {
        rows = await this.fetch(window, first, length, whole)
        if (!rows[0]) rows = atHand()
      }
      const end = rows.indexOf(undefined)
      const found = rows.slice(0, end < 0 ? undefined : end) as RowParts[]
      if (found.length === 0) return
      yield found
      first += found.length
    }
  }

  private async fetch(
    window: RowWindow,
    first: number,
    length: number,
    whole: readonly number[],
  ): Promise<(RowParts | undefined)[]> {
    const { kept } = this
    const start = this.inWindow(first)
    const fetched = await window.fetch(
      { first: start, last: this.inWindow(first + length - 1) },
      whole,
    )
    const isInRange = kept !== undefined && kept.at >= first && kept.at < first + length
    const keptWhole = isInRange ? ((await window.byId(kept.id, whole)) ?? kept.fetched) : undefined
    return Array.from({ length }, (_, index) => {
      const position = first + index
      const row = position === kept?.at ? keptWhole : fetched[this.inWindow(position) - start]
      return row && this.stored(row, position)
    })
  }

  private stored(fetched: FetchedRow, position: number): RowParts {
    const id = idOf(fetched, position)
    return { id, fetched, change: this.overlay.get(id) }
  }
}

export function isWhole(row: RowParts | undefined, columns: readonly number[]): row is RowParts {
  return row !== undefined && !columns.some((column) => isClipped(row.fetched?.cells[column]))
}
