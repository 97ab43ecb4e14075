import type { Geometry } from './geometry'

export type Position = readonly [x: number, y: number]

const TURN = 2 * Math.PI

/** The points of the arc from `a` through `b` to `c` that lie at whole `steps` of a turn, in order. */
function along(a: Position, b: Position, c: Position, steps: number): Position[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]]
  const isCircle = cx === 0 && cy === 0
  const cross = 2 * (bx * cy - by * cx)
  const [bb, cc] = [bx * bx + by * by, cx * cx + cy * cy]
  if (!isCircle && Math.abs(cross) <= 1e-12 * (bb + cc)) return [b]
  // The centre, as seen from `a`.
  const x = isCircle ? bx / 2 : (cy * bb - by * cc) / cross
  const y = isCircle ? by / 2 : (bx * cc - cx * bb) / cross
  const radius = Math.hypot(x, y)
  const way = cross < 0 ? -1 : 1
  const from = way * Math.atan2(-y, -x)
  const sweep = isCircle ? TURN : (way * Math.atan2(cy - y, cx - x) - from + TURN) % TURN
  const step = TURN / steps
  const points: Position[] = []
  for (let count = Math.ceil(from / step); count * step < from + sweep; count++) {
    const angle = way * count * step
    points.push([a[0] + x + radius * Math.cos(angle), a[1] + y + radius * Math.sin(angle)])
  }
  return points
}

/** A geometry's own points. An arc has one more at each of `steps` directions that it passes. */
export function positionsOf(geometry: Geometry, steps: number): Position[] {
  const { type, points, coordinates, axes } = geometry
  const size = 2 + axes.length
  const at = (point: number): Position => [
    coordinates[point * size] ?? NaN,
    coordinates[point * size + 1] ?? NaN,
  ]
  const own = Array.from({ length: points }, (_, point) => at(point))
  if (type !== 'CircularString') return own
  return own.flatMap((position, point) => {
    const isBend = point % 2 === 1 && point + 1 < points && position.every(Number.isFinite)
    return isBend ? along(at(point - 1), position, at(point + 1), steps) : [position]
  })
}
