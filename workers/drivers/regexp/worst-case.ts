import type { Part, Repeat } from './pattern'

// An upper bound on the steps of a backtracking match. It may be far too high, but never too low.

/** How the rest of a pattern begins: at a character outside `mask` it is over within `miss` steps. */
interface Start {
  readonly mask: bigint
  readonly miss: number
}

/** A part takes `steps` of its own, and enters what follows `ways` times, misses aside. */
interface Cost {
  readonly steps: number
  readonly ways: number
}

/** The end of the pattern is a match, which ends the search at any character. */
const END: Start = { mask: 0n, miss: 1 }
const ANYWHERE: Start = { mask: -1n, miss: 1 }

function either(a: Start, b: Start): Start {
  return { mask: a.mask | b.mask, miss: a.miss + b.miss }
}

function canBeEmpty(part: Part): boolean {
  if (part.kind === 'sequence') return part.parts.every(canBeEmpty)
  if (part.kind === 'choice') return part.parts.some(canBeEmpty)
  if (part.kind === 'repeat') return part.min === 0 || canBeEmpty(part.body)
  return part.kind === 'group' ? canBeEmpty(part.body) : part.kind !== 'character'
}

function startOf(part: Part, next: Start): Start {
  switch (part.kind) {
    case 'character':
      return { mask: part.set.mask, miss: 1 }
    case 'sequence':
      return part.parts.reduceRight((rest, each) => startOf(each, rest), next)
    case 'choice':
      return part.parts.map((each) => startOf(each, next)).reduce(either)
    case 'repeat':
      if (canBeEmpty(part.body)) return ANYWHERE
      return part.min > 0 ? startOf(part.body, next) : either(startOf(part.body, next), next)
    case 'group':
      return startOf(part.body, next)
    case 'anchor':
      return { ...next, miss: next.miss + 1 }
    default:
      return ANYWHERE
  }
}

function sequenceCost(parts: readonly Part[], next: Start, length: number): Cost {
  let rest: Cost = { steps: 1, ways: 1 }
  for (const part of parts.toReversed()) {
    const { steps, ways } = costOf(part, next, length)
    rest = { steps: steps + ways * rest.steps, ways: ways * rest.ways }
    next = startOf(part, next)
  }
  return rest
}

/** Where no two options begin alike, all but one miss. */
function choiceCost(parts: readonly Part[], next: Start, length: number): Cost {
  let all: Start = { mask: 0n, miss: 0 }
  let overlap = false
  const costs = parts.map((part) => {
    const start = startOf(part, next)
    overlap ||= (all.mask & start.mask) !== 0n
    all = either(all, start)
    return costOf(part, next, length)
  })
  const add = (a: number, b: number): number => (overlap ? a + b : Math.max(a, b))
  const { steps, ways } = costs.reduce((a, b) => ({
    steps: add(a.steps, b.steps),
    ways: add(a.ways, b.ways),
  }))
  return { steps: steps + all.miss, ways }
}

function repeatCost({ body, min, max }: Repeat, next: Start, length: number): Cost {
  const rounds = Math.min(max, min + length + 1)
  const again = canBeEmpty(body) ? ANYWHERE : startOf(body, next)
  const { steps, ways } = costOf(body, max > 1 ? either(again, next) : next, length)
  const visits = ways === 1 ? rounds + 1 : 2 * ways ** rounds
  // Where a character decides between another round and what follows, only one visit gets out.
  const decided = ways === 1 && (min === max || (again.mask & next.mask) === 0n)
  return { steps: visits * (steps + again.miss + next.miss), ways: decided ? 1 : visits }
}

function costOf(part: Part, next: Start, length: number): Cost {
  switch (part.kind) {
    case 'sequence':
      return sequenceCost(part.parts, next, length)
    case 'choice':
      return choiceCost(part.parts, next, length)
    case 'repeat':
      return repeatCost(part, next, length)
    case 'group':
      return costOf(part.body, next, length)
    case 'look':
      return { steps: worstCase(part.body, length), ways: 1 }
    case 'backreference':
      return { steps: length + 1, ways: 1 }
    default:
      return { steps: 1, ways: 1 }
  }
}

/** The most steps that trying one position of a text of this length can take. */
export function worstCase(pattern: Part, length: number): number {
  const { steps, ways } = costOf(pattern, END, length)
  return steps + ways
}
