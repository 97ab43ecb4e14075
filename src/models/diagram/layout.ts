import { graphlib, layout } from '@dagrejs/dagre'
import type { Card } from './card'
import {
  ASPECT,
  boundsOf,
  CARD_GAP,
  COLUMN_GAP,
  type Box,
  type Lane,
  type Layout,
  type Placed,
  type Point,
} from './geometry'
import type { Link } from './graph'
import { pack } from './pack'

/** A layout up to this wide can be read when it is fitted to a window. */
const READABLE_EXTENT = 1200
const MAX_PACKED_CARDS = 40

/** Parents stand to the left of their children. */
function inLayers(cards: readonly Card[], links: readonly Link[]): Layout {
  const graph = new graphlib.Graph({ multigraph: true })
  graph.setGraph({ rankdir: 'LR', ranksep: COLUMN_GAP, nodesep: CARD_GAP, edgesep: 10 })
  for (const { entity, width, height } of cards) graph.setNode(entity.id, { width, height })
  for (const { id, parent, child } of links) graph.setEdge(parent, child, {}, id)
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
  const lanes = links.map(({ id, parent, child }): [string, Lane[]] => {
    const { points } = graph.edge(parent, child, id) as { points: Point[] }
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

function above(related: Layout, alone: readonly Card[]): Layout {
  const rows = inRows(alone, boundsOf(related.placed.values()))
  return { placed: new Map([...related.placed, ...rows]), lanes: related.lanes }
}

/** Layers are the easier to follow, but long chains spread them too thin to read: those are packed. */
export function layOut(cards: readonly Card[], allLinks: readonly Link[]): Layout {
  const links = allLinks.filter((link) => link.child !== link.parent)
  const tied = new Set(links.flatMap(({ child, parent }) => [child, parent]))
  const related = cards.filter((card) => tied.has(card.entity.id))
  const alone = cards.filter((card) => !tied.has(card.entity.id))
  const layered = above(inLayers(related, links), alone)
  const packable = related.length > 0 && related.length <= MAX_PACKED_CARDS
  if (!packable || extent(layered) <= READABLE_EXTENT) return layered
  const packed =
    alone.length <= related.length / 2 ? pack(cards, links) : above(pack(related, links), alone)
  return extent(packed) < 0.85 * extent(layered) ? packed : layered
}
