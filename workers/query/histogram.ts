import type { Bin } from '@/sql/protocol/query'

/** Reads the same places anew on each call. Undefined stands for a value that has none. */
export type Places = () => Iterable<number | undefined>

interface Spread {
  readonly min: number
  readonly max: number
  readonly placed: number
  readonly unplaced: number
  readonly whole: boolean
}

const DAY = 86_400_000
const TIME_STEPS = [
  ...[1, 10, 60, 600, 3600, 6 * 3600].map((seconds) => seconds * 1000),
  ...[1, 2, 7, 14].map((days) => days * DAY),
]

export function spreadOf(places: Places): Spread {
  const spread = { min: Infinity, max: -Infinity, placed: 0, unplaced: 0, whole: true }
  for (const place of places()) {
    if (place === undefined) {
      spread.unplaced++
      continue
    }
    spread.placed++
    spread.min = Math.min(spread.min, place)
    spread.max = Math.max(spread.max, place)
    spread.whole &&= Number.isInteger(place)
  }
  return spread
}

/** The least of 1, 2 and 5 times a power of ten that is no less than `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least))
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power
}

function evenEdges(min: number, max: number, step: number): number[] {
  const first = Math.floor(min / step)
  const length = Math.floor(max / step) - first + 2
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(15)))
}

/** Long spans are cut at the starts of months or years, which are not evenly spaced. */
function timeEdges({ min, max }: Spread, most: number): number[] {
  const least = (max - min) / most
  const even = TIME_STEPS.find((step) => step >= least)
  if (even) return evenEdges(min, max, even)
  const months = least / (30.4 * DAY)
  const step =
    [1, 3, 6].find((count) => count >= months) ?? 12 * Math.max(1, roundStep(months / 12))
  const monthOf = (time: number): number =>
    new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth()
  return evenEdges(monthOf(min), monthOf(max), step).map((month) =>
    new Date(0).setUTCFullYear(0, month),
  )
}

function numberEdges({ min, max, whole }: Spread, most: number): number[] {
  const magnitude = Math.max(Math.abs(min), Math.abs(max))
  // Finer steps than this would be lost in the edges' own rounding.
  const finest = Math.max(magnitude * 1e-13, whole || min === max ? 1 : 1e-300)
  return evenEdges(min, max, roundStep(Math.max(max / most - min / most, finest)))
}

/** Counts places in about `most` ranges with round edges, in two passes. */
export function histogram(
  places: Places,
  scale: 'number' | 'time',
  most: number,
): Spread & { bins: Bin[] } {
  const spread = spreadOf(places)
  if (spread.placed === 0) return { ...spread, bins: [] }
  const edges = (scale === 'time' ? timeEdges : numberEdges)(spread, most)
  const bins = edges.slice(1).map((to, index) => ({ from: edges[index] ?? to, to, count: 0 }))
  for (const place of places()) {
    if (place === undefined) continue
    const bin = bins.find(({ to }) => place < to) ?? bins.at(-1)
    if (bin) bin.count++
  }
  return { ...spread, bins }
}
