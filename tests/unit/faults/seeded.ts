/** `LITEDESK_FAULTS=all` tries every point of failure, where the test command tries a few. */
export const exhaustive = process.env.LITEDESK_FAULTS === 'all'

/** How many cases a property test tries: the long run has ten for each of the quick one's. */
export function scaled(quick: number): number {
  return exhaustive ? quick * 10 : quick
}

/** Gives whole numbers below a bound, the same ones for the same seed. */
export function seeded(seed: string): (bound: number) => number {
  let state = Array.from(seed).reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), 1)
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
}

/** Which of `count` points to strike at: all of them in the long run, else a seeded few. */
export function pointsAmong(count: number, quick: number, random: (bound: number) => number) {
  const all = exhaustive || count <= quick
  return Array.from({ length: all ? count : quick }, (_, n) => (all ? n : random(count)))
}
