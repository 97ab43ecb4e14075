import { portHeight } from './card'
import type { Link } from './graph'
import type { Lane, Placed, Point } from './geometry'

/** The straight piece at each end, which carries its mark. */
const STUB = 12
const LOOP = 26

interface Port extends Point {
  /** 1 on the right side of its card, and -1 on the left. */
  readonly side: number
}

export interface Edge {
  readonly link: Link
  readonly line: string
  /** A crow's foot at the child, and a bar at the parent. */
  readonly marks: string
}

function portOf(placed: Placed, column: string | undefined, side: number): Port {
  const y = placed.y + portHeight(placed.card, column)
  return { x: side > 0 ? placed.x + placed.width : placed.x, y, side }
}

function curveTo(from: Point, to: Point): string {
  const middle = (from.x + to.x) / 2
  return `C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`
}

/** Level across each column of cards, and curved only in the gaps between them. */
function across(left: Placed, from: Port, right: Placed, to: Port, lanes: readonly Lane[]): string {
  const laidOut = left.column && right.column
  let at = {
    x: Math.max(from.x + STUB, laidOut ? (left.column?.right ?? 0) : -Infinity),
    y: from.y,
  }
  let path = `M${from.x} ${from.y}H${at.x}`
  for (const lane of laidOut ? lanes : []) {
    path += `${curveTo(at, { x: lane.left, y: lane.y })}H${lane.right}`
    at = { x: lane.right, y: lane.y }
  }
  const end = { x: Math.min(to.x - STUB, laidOut ? (right.column?.left ?? 0) : Infinity), y: to.y }
  return `${path}${curveTo(at, end)}H${to.x}`
}

/** For cards above one another, and for a table that refers to itself. */
function around(from: Port, to: Port, clear: number): string {
  const x = Math.max(from.x + STUB, to.x + STUB, clear)
  return `M${from.x} ${from.y}H${x}C${x + LOOP} ${from.y} ${x + LOOP} ${to.y} ${x} ${to.y}H${to.x}`
}

function marksOf(child: Port, parent: Port): string {
  const toes = `M${child.x} ${child.y - 5}L${child.x + child.side * 9} ${child.y}L${child.x} ${child.y + 5}`
  return `${toes}M${parent.x + parent.side * 7} ${parent.y - 5}v10`
}

/** From the row of the child's key to the row of the parent's. */
export function routeEdge(link: Link, child: Placed, parent: Placed, lanes: readonly Lane[]): Edge {
  const gap = (a: Placed, b: Placed): boolean => a.x + a.width + 2 * STUB <= b.x
  const [childSide, parentSide] = gap(parent, child)
    ? [-1, 1]
    : gap(child, parent)
      ? [1, -1]
      : [1, 1]
  const from = portOf(child, link.key.columns[0], childSide)
  const to = portOf(parent, link.key.parentColumns[0], parentSide)
  const clear = child !== parent && parent.column ? child.column?.right : undefined
  const line =
    childSide === parentSide
      ? around(from, to, clear ?? -Infinity)
      : childSide > 0
        ? across(child, from, parent, to, lanes)
        : across(parent, to, child, from, lanes)
  return { link, line, marks: marksOf(from, to) }
}
