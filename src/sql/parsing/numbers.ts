import type { DecimalMark } from '../protocol/transfer'
import { MAX_INTEGER, MIN_INTEGER } from '../value'

type Numeric = bigint | number

const MINUS = 45
const POINT = 46
const ZERO = 48
/** A double holds this many digits, and a power of ten to divide them by, exactly. */
const SHORT_LENGTH = 15
const PLAIN = /^-?(?:(0|[1-9]\d*)(\.\d+)?|(\.\d+))(e[+-]?\d+)?$/i
const MARKED = /^[^a-z.,．，]*[.,．，]/i
/** Marks between thousands, also as they are set in India. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^-?[1-9]\d{0,2}(?:([, '’\u00a0\u202f])\d{3}(?:\1\d{3})*|(?:,\d\d)+,\d{3})(?:\.\d+)?$/,
  ',': /^-?[1-9]\d{0,2}([. '’\u00a0\u202f])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
}

function significant(digits: string): string {
  const kept = digits.replace(/e.*|[-.]/gi, '')
  let end = kept.length
  while (kept[end - 1] === '0') end--
  return kept.slice(0, end).replace(/^0+/, '')
}

/** Whether a REAL holds all that the text says. */
function isExact(text: string, real: number): boolean {
  // Infinity has this one spelling, as in SQLite's own output.
  if (!Number.isFinite(real)) return /^-?[19](?:\.0)?e\+?999$/i.test(text)
  const digits = significant(text)
  if (digits === significant(String(real))) return true
  return digits.length <= 100 && digits === significant(real.toPrecision(digits.length || 1))
}

/** Nearly every number of a file is like `12` or `-1.5`, and takes this one pass. */
function shortNumber(text: string): Numeric | undefined {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0
  if (text.length > SHORT_LENGTH || text.length === start) return undefined
  let digits = 0
  let divisor = 0
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index)
    const leadingZero = index > start && digits === 0 && divisor === 0
    if (code >= ZERO && code <= ZERO + 9 && !leadingZero) {
      digits = digits * 10 + (code - ZERO)
      divisor *= 10
    } else if (code === POINT && divisor === 0 && index < text.length - 1) divisor = 1
    else return undefined
  }
  const signed = start === 1 ? -digits : digits
  return divisor === 0 ? BigInt(signed) : signed / divisor
}

/** The number that `text` spells as JSON would, if SQLite can hold it without losing a digit. */
export function plainNumber(text: string): Numeric | undefined {
  const short = shortNumber(text)
  if (short !== undefined) return short
  const parts = PLAIN.exec(text)
  if (!parts) return undefined
  if (parts[2] ?? parts[3] ?? parts[4]) {
    const real = Number(text)
    return isExact(text, real) ? real : undefined
  }
  const integer = text.length <= 20 ? BigInt(text) : undefined
  return integer !== undefined && integer >= MIN_INTEGER && integer <= MAX_INTEGER
    ? integer
    : undefined
}

/** Accountants write a negative number as `(5)` or `5-`, and East Asian keyboards wide digits. */
function usualSpelling(text: string): string {
  return text
    .trim()
    .replace(/[－．，０-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^(?:−(.+)|\((.+)\)|(.+)-)$/, '-$1$2$3')
}

/**
 * A number as people write it. Leading zeros and a plus sign mark a code or a phone number, so
 * they make none. Without a mark, the text must mean the same under both.
 */
export function readNumber(text: string, mark: DecimalMark | undefined): Numeric | undefined {
  const short = shortNumber(text)
  if (typeof short === 'bigint' || (short !== undefined && mark === '.')) return short
  if (mark === undefined) {
    const number = readNumber(text, '.')
    return number === readNumber(text, ',') ? number : undefined
  }
  let digits = usualSpelling(text)
  if (GROUPED[mark].test(digits)) {
    digits = digits.replace(mark === '.' ? /[^-\d.]/g : /[^-\d,]/g, '')
  }
  if (mark === '.') return plainNumber(digits)
  return digits.includes('.') ? undefined : plainNumber(digits.replace(',', '.'))
}

/** Whether the text is a number under one mark, and another number or none under the other. */
export function dependsOnMark(text: string): boolean {
  return MARKED.test(text) && readNumber(text, '.') !== readNumber(text, ',')
}

/** For a column that the user made numeric: `007` and `+5` are numbers too, and a REAL may round. */
export function readNumberLoosely(
  text: string,
  mark: DecimalMark | undefined,
  rounding: boolean,
): Numeric | undefined {
  const digits = text.trim().replace(/^(?:\+|(-))?0*(?=\d)/, '$1')
  const exact = readNumber(digits, mark)
  if (exact !== undefined || !rounding || (!mark && dependsOnMark(digits))) return exact
  const plain = mark === ',' && !digits.includes('.') ? digits.replace(',', '.') : digits
  return PLAIN.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined
}

export function fitsReal(integer: bigint): boolean {
  return BigInt(Number(integer)) === integer
}
