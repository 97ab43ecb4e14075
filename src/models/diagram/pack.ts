import { portHeight, type Card } from './card'
import { ASPECT, CARD_GAP, COLUMN_GAP, type Lane, type Layout, type Placed } from './geometry'
import type { Link } from './graph'

// Stacks cards in as many columns as fill a window, and anneals their order for short edges.

/** Each column's cards from the top, by their position in the list of cards. */
type Columns = readonly (readonly number[])[]

interface Tie {
  readonly id: string
  readonly parent: number
  readonly child: number
  readonly parentPort: number
  readonly childPort: number
}

interface Stacked {
  readonly column: number[]
  readonly top: number[]
  readonly heights: number[]
}

/** An edge from its left end to its right. */
interface Stretch {
  readonly left: number
  readonly right: number
  readonly from: number
  readonly to: number
}

const STEPS = 12_000
/** Costs, in pixels of edge. */
const COST = { crossing: 90, sameColumn: 110, skippedColumn: 300, backwards: 25, overflow: 8 }
const LANE_OFFSETS = [0, -6, 6, -3, 3]

function stack(columns: Columns, cards: readonly Card[]): Stacked {
  const stacked: Stacked = { column: [], top: [], heights: [] }
  columns.forEach((members, column) => {
    const height = members.reduce((sum, card) => sum + (cards[card]?.height ?? 0) + CARD_GAP, 0)
    let y = -height / 2
    for (const card of members) {
      stacked.column[card] = column
      stacked.top[card] = y
      y += (cards[card]?.height ?? 0) + CARD_GAP
    }
    stacked.heights.push(height)
  })
  return stacked
}

function stretchOf(tie: Tie, { column, top }: Stacked): Stretch {
  const [a, b] = [column[tie.parent] ?? 0, column[tie.child] ?? 0]
  const [from, to] = [
    (top[tie.parent] ?? 0) + tie.parentPort,
    (top[tie.child] ?? 0) + tie.childPort,
  ]
  return a <= b ? { left: a, right: b, from, to } : { left: b, right: a, from: to, to: from }
}

function costOf(stacked: Stacked, ties: readonly Tie[], limit: number): number {
  let cost = stacked.heights.reduce(
    (sum, each) => sum + Math.max(0, each - limit) * COST.overflow,
    0,
  )
  const earlier: Stretch[] = []
  for (const tie of ties) {
    const edge = stretchOf(tie, stacked)
    const span = edge.right - edge.left
    cost += Math.abs(edge.to - edge.from)
    cost += span === 0 ? COST.sameColumn : (span - 1) * COST.skippedColumn
    if (stacked.column[tie.parent] !== edge.left) cost += COST.backwards
    for (const other of earlier) {
      const sameGap = other.left === edge.left && other.right === edge.right
      if (sameGap && (other.from - edge.from) * (other.to - edge.to) < 0) cost += COST.crossing
    }
    earlier.push(edge)
  }
  return cost
}

/** Seeded, so that a schema is always drawn the same way. */
function randomNumbers(): (below: number) => number {
  let state = 1
  return (below) => ((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * below
}

function anneal(cards: readonly Card[], ties: readonly Tie[]): Columns {
  const tall = cards.reduce((sum, card) => sum + card.height + CARD_GAP, 0)
  const wide = cards.reduce((sum, card) => sum + card.width + COLUMN_GAP, 0) / cards.length
  const count = Math.max(1, Math.round(Math.sqrt((tall * 1.15 * ASPECT) / wide)))
  const random = randomNumbers()
  const pick = (below: number): number => Math.floor(random(below))
  let columns = Array.from({ length: count }, (_, column) =>
    cards.flatMap((_, card) => (card % count === column ? [card] : [])),
  )
  let cost = Infinity
  for (let step = 0; step < STEPS; step++) {
    const next = columns.map((members) => [...members])
    const [from = [], to = []] = [next[pick(count)], next[pick(count)]]
    const position = pick(from.length)
    const displaced = to.splice(pick(to.length + 1), pick(2), ...from.splice(position, 1))
    from.splice(position, 0, ...displaced)
    const nextCost = costOf(stack(next, cards), ties, (tall / count) * 1.15)
    const temperature = 250 * (1 - step / STEPS) ** 2
    if (random(1) < Math.exp((cost - nextCost) / temperature)) [columns, cost] = [next, nextCost]
  }
  return columns.filter((members) => members.length > 0)
}

export function pack(cards: readonly Card[], links: readonly Link[]): Layout {
  const ties = links.flatMap(({ id, key, ...ends }): Tie[] => {
    const [parent, child] = [ends.parent, ends.child].map((end) =>
      cards.find((c) => c.entity.id === end),
    )
    if (!parent || !child) return []
    const parentPort = portHeight(parent, key.parentColumns[0])
    const childPort = portHeight(child, key.columns[0])
    return [
      { id, parent: cards.indexOf(parent), child: cards.indexOf(child), parentPort, childPort },
    ]
  })
  const columns = anneal(cards, ties)
  const stacked = stack(columns, cards)
  let x = 0
  const edges = columns.map((members) => {
    const left = x
    x += Math.max(...members.map((card) => cards[card]?.width ?? 0)) + COLUMN_GAP
    return { left, right: x - COLUMN_GAP }
  })
  const placed = cards.map((card, index): [string, Placed] => {
    const column = edges[stacked.column[index] ?? 0] ?? { left: 0, right: 0 }
    const box = { x: (column.left + column.right - card.width) / 2, y: stacked.top[index] ?? 0 }
    return [card.entity.id, { ...box, width: card.width, height: card.height, card, column }]
  })

  const used = new Map<string, number>()
  const lanes = ties.map((tie): [string, Lane[]] => {
    const { left, right, from, to } = stretchOf(tie, stacked)
    const crossed = edges.slice(left + 1, right).map((edge, passed) => {
      const column = left + 1 + passed
      const tops = (columns[column] ?? []).map((card) => stacked.top[card] ?? 0)
      const gaps = [...tops, (stacked.heights[column] ?? 0) / 2].map((top) => top - CARD_GAP / 2)
      const wanted = from + ((to - from) * (passed + 1)) / (right - left)
      const gap = gaps.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a))
      const turn = used.get(`${column} ${gap}`) ?? 0
      used.set(`${column} ${gap}`, turn + 1)
      return { ...edge, y: gap + (LANE_OFFSETS[turn % LANE_OFFSETS.length] ?? 0) }
    })
    return [tie.id, crossed]
  })
  return { placed: new Map(placed), lanes: new Map(lanes) }
}
