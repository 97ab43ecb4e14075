import { clamp } from '../layout/metrics'
import type { Spot } from './use-selecting'

export interface Bounds {
  readonly rows: number
  readonly places: number
  readonly pageRows: number
}

/** Where a key leads from `from`. `far` is Ctrl. A row of Infinity is the last, once it is known. */
export function destination(
  key: string,
  far: boolean,
  from: Spot,
  bounds: Bounds,
): Spot | undefined {
  const lastPlace = bounds.places - 1
  const down = (rows: number): Spot => ({
    ...from,
    row: clamp(from.row + rows, 0, bounds.rows - 1),
  })
  const across = (places: number): Spot => ({
    ...from,
    place: clamp(from.place + places, 0, lastPlace),
  })
  switch (key) {
    case 'ArrowUp':
      return down(far ? -Infinity : -1)
    case 'ArrowDown':
      return far ? { ...from, row: Infinity } : down(1)
    case 'ArrowLeft':
      return across(far ? -Infinity : -1)
    case 'ArrowRight':
      return across(far ? Infinity : 1)
    case 'PageUp':
      return far ? undefined : down(-bounds.pageRows)
    case 'PageDown':
      return far ? undefined : down(bounds.pageRows)
    case 'Home':
      return { row: far ? 0 : from.row, place: 0 }
    case 'End':
      return { row: far ? Infinity : from.row, place: lastPlace }
    default:
      return undefined
  }
}

/** The next or previous cell in reading order; undefined past either end of the grid. */
export function neighbour(from: Spot, step: 1 | -1, bounds: Bounds): Spot | undefined {
  const index = from.row * bounds.places + from.place + step
  if (index < 0 || index >= bounds.rows * bounds.places) return undefined
  return { row: Math.floor(index / bounds.places), place: index % bounds.places }
}
