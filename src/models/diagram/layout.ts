import { graphlib, layout } from '@dagrejs/dagre'
import type { Card } from './card'
import type { Link } from './graph'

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

interface Tie {
  readonly id: string
  readonly from: string
  readonly to: string
}

const COLUMN_GAP = 64
const CARD_GAP = 22
/** Of a usual window, which a layout should fill. */
const ASPECT = 1.5
const MAX_FOLDED_CARDS = 50

export function boundsOf(boxes: Iterable<Box>): Box {
  const all = [...boxes]
  if (all.length === 0) return { x: 0, y: 0, width: 0, height: 0 }
  const [x, y] = [Math.min(...all.map((box) => box.x)), Math.min(...all.map((box) => box.y))]
  const width = Math.max(...all.map((box) => box.x + box.width)) - x
  return { x, y, width, height: Math.max(...all.map((box) => box.y + box.height)) - y }
}

function inColumns(cards: readonly Card[], ties: readonly Tie[]): Layout {
  const graph = new graphlib.Graph({ multigraph: true })
  graph.setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: CARD_GAP, edgesep: 10 })
  for (const { entity, width, height } of cards) graph.setNode(entity.id, { width, height })
  for (const { id, from, to } of ties) graph.setEdge(from, to, {}, id)
  layout(graph)

  const centreOf = (card: Card): Point => graph.node(card.entity.id) as Point
  const columnAt = (x: number): Placed['column'] => {
    const widths = cards.flatMap((card) => (Math.abs(centreOf(card).x - x) < 1 ? card.width : []))
    const half = Math.max(...widths) / 2
    return widths.length > 0 ? { left: x - half, right: x + half } : undefined
  }
  const placed = cards.map((card): [string, Placed] => {
    const [{ x, y }, { width, height }] = [centreOf(card), card]
    const box = { x: x - width / 2, y: y - height / 2, width, height }
    return [card.entity.id, { ...box, card, column: columnAt(x) }]
  })
  const lanes = ties.map(({ id, from, to }): [string, Lane[]] => {
    const { points } = graph.edge(from, to, id) as { points: Point[] }
    const crossed = points.slice(1, -1).flatMap(({ x, y }) => {
      const column = columnAt(x)
      return column ? [{ ...column, y }] : []
    })
    return [id, crossed.sort((a, b) => a.left - b.left)]
  })
  return { placed: new Map(placed), lanes: new Map(lanes) }
}

function extent({ placed }: Layout): number {
  const { width, height } = boundsOf(placed.values())
  return Math.max(width, height * ASPECT)
}

/**
 * Parents to the left of their children makes a long chain wide and, once fitted, too small to
 * read. So the columns are also tried folded back on themselves, and the best fit is taken.
 */
function bestFold(cards: readonly Card[], ties: readonly Tie[]): Layout {
  const straight = inColumns(cards, ties)
  if (cards.length > MAX_FOLDED_CARDS) return straight
  const lefts = [...new Set([...straight.placed.values()].map((each) => each.column?.left ?? 0))]
  lefts.sort((a, b) => a - b)
  const candidates = [straight]
  for (let turn = lefts.length - 2; turn >= Math.max(3, lefts.length - 7); turn--) {
    const rank = (id: string): number => {
      const position = lefts.indexOf(straight.placed.get(id)?.column?.left ?? 0) % (2 * turn)
      return position > turn ? 2 * turn - position : position
    }
    const folded = ties
      .filter(({ from, to }) => rank(from) !== rank(to))
      .map((tie) => (rank(tie.from) < rank(tie.to) ? tie : { ...tie, from: tie.to, to: tie.from }))
    candidates.push(inColumns(cards, folded))
  }
  return candidates.reduce((best, each) => (extent(each) < extent(best) * 0.95 ? each : best))
}

/** Tables without relations go in rows, below the rest. */
function inRows(cards: readonly Card[], above: Box): [string, Placed][] {
  const area = cards.reduce((sum, c) => sum + (c.width + CARD_GAP) * (c.height + CARD_GAP), 0)
  const limit = Math.max(above.width, Math.sqrt((area + above.width * above.height) * ASPECT * 1.2))
  let [x, y] = [0, above.height > 0 ? above.y + above.height + 2 * CARD_GAP : 0]
  let bottom = y
  return cards.map((card) => {
    if (x > 0 && x + card.width > limit) [x, y] = [0, bottom + CARD_GAP]
    const placed = { x: above.x + x, y, width: card.width, height: card.height, card }
    x += card.width + CARD_GAP
    bottom = Math.max(bottom, y + card.height)
    return [card.entity.id, placed]
  })
}

export function layOut(cards: readonly Card[], links: readonly Link[]): Layout {
  const ties = links
    .filter((link) => link.child !== link.parent)
    .map((link) => ({ id: link.id, from: link.parent, to: link.child }))
  const tied = new Set(ties.flatMap(({ from, to }) => [from, to]))
  const related = cards.filter((card) => tied.has(card.entity.id))
  const { placed, lanes } = bestFold(related, ties)
  const alone = cards.filter((card) => !tied.has(card.entity.id))
  return { placed: new Map([...placed, ...inRows(alone, boundsOf(placed.values()))]), lanes }
}
