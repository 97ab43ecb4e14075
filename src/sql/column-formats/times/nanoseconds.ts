// Spans and moments are whole nanoseconds in a bigint, which holds every stored time exactly.

export const NANOSECONDS = {
  ns: 1n,
  µs: 1000n,
  ms: 1_000_000n,
  s: 1_000_000_000n,
  m: 60_000_000_000n,
  h: 3_600_000_000_000n,
  d: 86_400_000_000_000n,
} as const

/** A REAL is taken at the digits that it is shown with, so that 0.1 s is 100 ms exactly. */
export function toNanoseconds(count: bigint | number, unit: bigint): bigint {
  if (typeof count === 'bigint') return count * unit
  const [, whole, places = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(String(count)) ?? []
  if (whole === undefined) return BigInt(Math.round(count)) * unit
  return (BigInt(whole + places) * unit) / 10n ** BigInt(places.length)
}

const REAL_PLACES = 20

/** A fraction of the unit gives a REAL. */
export function fromNanoseconds(nanoseconds: bigint, unit: bigint): bigint | number {
  if (nanoseconds % unit === 0n) return nanoseconds / unit
  return Number(`${(nanoseconds * 10n ** BigInt(REAL_PLACES)) / unit}e-${REAL_PLACES}`)
}

/** Rounds down, also below zero. */
export function floorTo(nanoseconds: bigint, unit: bigint): bigint {
  return nanoseconds - (((nanoseconds % unit) + unit) % unit)
}

/** Part of a second, with its point, in groups of three digits. Empty where they are all zero. */
export function fractionText(nanoseconds: bigint, digits: number): string {
  const kept = String(nanoseconds)
    .padStart(9, '0')
    .slice(0, digits)
    .replace(/(000)+$/, '')
  return kept && `.${kept}`
}
