import { parseNumber } from '@/sql/affinity'
import { formatReal, MAX_INTEGER, MIN_INTEGER } from '@/sql/value'
import type { NumberSpec } from '@/sql/column-formats/editor-spec'

/** Why a number lies outside the bounds, or undefined where it is within them. */
export function outOfBounds(
  value: bigint | number,
  { min, max }: Pick<NumberSpec, 'min' | 'max'>,
): string | undefined {
  if (min && (min.exclusive ? value <= min.value : value < min.value)) {
    return `${min.exclusive ? 'more than' : 'at least'} ${min.value}`
  }
  if (max && (max.exclusive ? value >= max.value : value > max.value)) {
    return `${max.exclusive ? 'less than' : 'at most'} ${max.value}`
  }
  return undefined
}

/** Adds in decimal, so that 0.1 + 1 is 1.1 and 1.50 keeps both its places. */
function add(text: string, by: number): string | undefined {
  const [, whole, places = ''] = /^([+-]?\d+)(?:\.(\d+))?$/.exec(text) ?? []
  if (whole === undefined) {
    const number = parseNumber(text)
    return number === undefined ? undefined : formatReal(Number(number) + by)
  }
  const sum = BigInt(whole + places) + BigInt(by) * 10n ** BigInt(places.length)
  if (places === '') return sum < MIN_INTEGER || sum > MAX_INTEGER ? undefined : String(sum)
  const digits = String(sum < 0n ? -sum : sum).padStart(places.length + 1, '0')
  return `${sum < 0n ? '-' : ''}${digits.slice(0, -places.length)}.${digits.slice(-places.length)}`
}

/** The text one step on. It stops at the bounds, and text that is no number stays as it is. */
export function stepNumber(text: string, by: number, spec: NumberSpec): string {
  const next = add(text.trim() || '0', by)
  const value = next === undefined ? undefined : parseNumber(next)
  if (next === undefined || value === undefined) return text
  if (!outOfBounds(value, spec)) return next
  const tooLow = outOfBounds(value, { min: spec.min }) !== undefined
  const limit = tooLow ? spec.min : spec.max
  if (!limit) return text
  if (!limit.exclusive) return String(limit.value)
  const inside = add(String(limit.value), tooLow ? 1 : -1) ?? text
  const comingBack = tooLow === by > 0 || text.trim() === ''
  return comingBack && !outOfBounds(Number(inside), spec) ? inside : text
}
