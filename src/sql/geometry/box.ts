import { positionsOf } from './arcs'
import type { Geometry } from './geometry'
import { Malformed } from './geometry-cursor'

export interface Box {
  readonly minX: number
  readonly maxX: number
  readonly minY: number
  readonly maxY: number
}

/** An arc reaches furthest due east, north, west and south of its centre. */
const EXTREMES = 4

/** The least box around a geometry, or undefined for an empty one. Throws `Malformed`. */
export function boxOf(geometry: Geometry): Box | undefined {
  const box = { minX: Infinity, maxX: -Infinity, minY: Infinity, maxY: -Infinity }
  const add = (each: Geometry): void => {
    for (const [x, y] of positionsOf(each, EXTREMES)) {
      if (!Number.isFinite(x + y)) throw new Malformed('a coordinate is not a finite number')
      box.minX = Math.min(box.minX, x)
      box.maxX = Math.max(box.maxX, x)
      box.minY = Math.min(box.minY, y)
      box.maxY = Math.max(box.maxY, y)
    }
    each.parts.forEach(add)
  }
  add(geometry)
  return box.minX <= box.maxX ? box : undefined
}
