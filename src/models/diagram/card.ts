import type { Entity, EntityColumn } from './graph'

export const HEADER_HEIGHT = 30
export const ROW_HEIGHT = 20
const MAX_ROWS = 14
/** Room for the padding and for a key's mark. */
const ROW_MARGINS = 46
const HEADER_MARGINS = 44
const MIN_WIDTH = 130

export type TextStyle = 'title' | 'name' | 'type'
export type Measure = (text: string, style: TextStyle) => number

/** A table as it is drawn. */
export interface Card {
  readonly entity: Entity
  readonly title: string
  readonly rows: readonly (EntityColumn & { readonly label: string })[]
  /** A last line, about what is left out. */
  readonly footnote?: string
  readonly width: number
  readonly height: number
}

/** Also replaces what XML cannot hold, so that any name can be saved as SVG. */
export function fitText(text: string, limit: number): string {
  const characters = Array.from(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd'))
  return characters.slice(0, limit).join('') + (characters.length > limit ? '…' : '')
}

export function toCard(entity: Entity, keysOnly: boolean, measure: Measure): Card {
  const isKey = (column: EntityColumn): boolean => column.primary || column.linked
  let spare = keysOnly ? 0 : MAX_ROWS - entity.columns.filter(isKey).length
  const rows = entity.columns
    .filter((column) => isKey(column) || spare-- > 0)
    .map((column) => ({
      ...column,
      label: fitText(column.name, 28),
      type: fitText(column.type.replace(/\s*(\(.*| unsigned$)/is, '').toLowerCase(), 12),
    }))
  const hidden = entity.columns.length - rows.length
  const footnote = entity.problem ? 'cannot be read' : hidden > 0 ? `${hidden} more` : undefined
  const title = fitText(entity.title, 36)
  const widths = rows.map((row) => measure(row.label, 'name') + measure(row.type, 'type'))
  const width = Math.max(
    MIN_WIDTH,
    measure(title, 'title') + HEADER_MARGINS,
    ...widths.map((each) => each + ROW_MARGINS),
  )
  const height = HEADER_HEIGHT + (rows.length + (footnote ? 1 : 0)) * ROW_HEIGHT + 6
  return { entity, title, rows, footnote, width: Math.ceil(width), height }
}

/** How far down a card an edge meets a column. */
export function portHeight(card: Card, column: string | undefined): number {
  return rowMiddle(card.rows.findIndex((row) => row.name === column))
}

/** The middle of a row, from the top of its card. */
export function rowMiddle(position: number): number {
  return position < 0 ? HEADER_HEIGHT / 2 : HEADER_HEIGHT + 3 + (position + 0.5) * ROW_HEIGHT
}
