import type { ColumnSettings } from '@/models/rows/column-layout'
import type { ModelColumn } from '@/models/rows/model'

/** Up to this many columns are all drawn, so that a screen reader finds an ordinary table whole. */
const ALWAYS_DRAWN = 16
const SPARE_PIXELS = 120
/** Pinned columns past this share of the view scroll like others, or they would hide them. */
const PINNED_SHARE = 0.7

export interface SizedColumn {
  readonly column: ModelColumn
  readonly settings: ColumnSettings
  readonly width: number
  /** It holds numbers, so its heading is aligned with them. */
  readonly numeric: boolean
}

export interface GridColumn extends SizedColumn {
  /** Its position among the columns that are shown. */
  readonly place: number
  readonly left: number
  readonly pinned: boolean
}

export function placeColumns(
  columns: readonly SizedColumn[],
  gutter: number,
  viewWidth: number,
): GridColumn[] {
  let left = gutter
  return columns.map((sized, place) => {
    const fits = left + sized.width <= viewWidth * PINNED_SHARE
    const placed = { ...sized, place, left, pinned: Boolean(sized.settings.pinned) && fits }
    left += sized.width
    return placed
  })
}

export function rightEdge(column: GridColumn | undefined, gutter: number): number {
  return column ? column.left + column.width : gutter
}

/** Those in view or near it, the pinned ones, and those at the `kept` places. */
export function columnsToDraw(
  columns: readonly GridColumn[],
  view: { left: number; width: number },
  kept: readonly (number | undefined)[],
): readonly GridColumn[] {
  if (columns.length <= ALWAYS_DRAWN) return columns
  const from = view.left - SPARE_PIXELS
  const to = view.left + view.width + SPARE_PIXELS
  return columns.filter(
    ({ left, width, pinned, place }) =>
      pinned || kept.includes(place) || (left + width > from && left < to),
  )
}

/** The column nearest to `x`, which is measured from the left of the view. */
export function columnAt(
  columns: readonly GridColumn[],
  x: number,
  scrollLeft: number,
): GridColumn | undefined {
  return (
    columns.find(({ left, width, pinned }) => (pinned ? x : x + scrollLeft) < left + width) ??
    columns.at(-1)
  )
}

/**
 * Cells are in the row's flow, with a margin for the columns left out since the one drawn `before`.
 * Positioning each would give it a paint layer of its own, which is slow.
 */
export function cellStyle(column: GridColumn, before: GridColumn | undefined): string {
  const width = `width:${column.width}px`
  if (column.pinned) return `${width};left:${column.left}px`
  if (column.place === (before?.place ?? -1) + 1) return width
  const drawn = before ? `${before.left + before.width}px` : 'var(--gutter)'
  return `${width};margin-left:calc(${column.left}px - ${drawn})`
}
