import type { Card } from './card'

export interface Point {
  readonly x: number
  readonly y: number
}

export interface Box extends Point {
  readonly width: number
  readonly height: number
}

export interface Placed extends Box {
  readonly card: Card
  /** The edges of the column of cards that it stands in; absent once it is moved by hand. */
  readonly column?: { readonly left: number; readonly right: number }
}

/** A stretch that an edge runs along, clear of the cards of a column that it crosses. */
export interface Lane {
  readonly left: number
  readonly right: number
  readonly y: number
}

export interface Layout {
  readonly placed: ReadonlyMap<string, Placed>
  readonly lanes: ReadonlyMap<string, readonly Lane[]>
}

export const COLUMN_GAP = 60
export const CARD_GAP = 26
/** Of a usual window, which a layout should fill. */
export const ASPECT = 1.6

export function boundsOf(boxes: Iterable<Box>): Box {
  const all = [...boxes]
  if (all.length === 0) return { x: 0, y: 0, width: 0, height: 0 }
  const [x, y] = [Math.min(...all.map((box) => box.x)), Math.min(...all.map((box) => box.y))]
  const width = Math.max(...all.map((box) => box.x + box.width)) - x
  return { x, y, width, height: Math.max(...all.map((box) => box.y + box.height)) - y }
}
