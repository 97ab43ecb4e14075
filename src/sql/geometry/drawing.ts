import { positionsOf } from './arcs'
import type { Box } from './box'
import { isAssignable, type Geometry } from './geometry'

/** SVG paths in a square whose side is `DRAWING_SIZE`, with north at the top. */
export interface Drawing {
  /** One path for each polygon, so that only its own rings make holes in it. */
  readonly areas: readonly string[]
  readonly lines: string
  /** Each point is a line of no length, which round caps make a dot. */
  readonly dots: string
}

export const DRAWING_SIZE = 1000
const ARC_STEPS = 96
/** More polygons than this share paths, since each path is an element of the page. */
const MAX_AREAS = 500

export function drawingOf(geometry: Geometry, { minX, maxX, minY, maxY }: Box): Drawing {
  const side = Math.max(maxX - minX, maxY - minY) || 1
  const place = (offset: number): number => Math.round(DRAWING_SIZE * (0.5 + offset / side))
  const spots = (line: Geometry): string[] =>
    line.parts.length > 0
      ? line.parts.flatMap(spots)
      : positionsOf(line, ARC_STEPS).map(
          ([x, y]) => `${place(x - (minX + maxX) / 2)} ${place((minY + maxY) / 2 - y)}`,
        )
  const path = (line: Geometry): string => {
    const apart = spots(line).filter((spot, index, all) => spot !== all[index - 1])
    return apart.length === 0 ? '' : `M${apart.join('L')}h0`
  }
  const areas: string[] = []
  let [lines, dots, polygons] = ['', '', 0]
  const draw = (each: Geometry): void => {
    if (each.type === 'Point') dots += path(each)
    else if (isAssignable('Curve', each.type)) lines += path(each)
    else if (!isAssignable('CurvePolygon', each.type)) each.parts.forEach(draw)
    else {
      const slot = polygons++ % MAX_AREAS
      areas[slot] = (areas[slot] ?? '') + each.parts.map(path).join('')
    }
  }
  draw(geometry)
  return { areas, lines, dots }
}
