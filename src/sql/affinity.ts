import { MAX_INTEGER, MIN_INTEGER, type Value } from './value'

export type Affinity = 'integer' | 'real' | 'numeric' | 'text' | 'blob'

/** SQLite's five rules, in their order. `ANY` in a STRICT table converts nothing. */
export function affinityOf(declaredType: string, strict = false): Affinity {
  if (strict && /^any$/i.test(declaredType)) return 'blob'
  if (/int/i.test(declaredType)) return 'integer'
  if (/char|clob|text/i.test(declaredType)) return 'text'
  if (declaredType === '' || /blob/i.test(declaredType)) return 'blob'
  return /real|floa|doub/i.test(declaredType) ? 'real' : 'numeric'
}

const INTEGER = /^[+-]?\d+$/
const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/** The number that SQLite reads in `text`, or undefined where it reads none. */
export function parseNumber(text: string): bigint | number | undefined {
  const digits = text.trim()
  if (INTEGER.test(digits)) {
    const integer = BigInt(digits)
    if (integer >= MIN_INTEGER && integer <= MAX_INTEGER) return integer
  }
  return REAL.test(digits) ? Number(digits) : undefined
}

/** What a column of this affinity stores when it is given `text`. */
export function applyAffinity(text: string, affinity: Affinity): Value {
  if (affinity === 'text' || affinity === 'blob') return text
  const number = parseNumber(text)
  if (number === undefined) return text
  if (affinity === 'real') return Number(number)
  const whole = typeof number === 'number' && Number.isInteger(number) && Math.abs(number) < 2 ** 63
  return whole ? BigInt(number) : number
}
