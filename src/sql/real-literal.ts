import { formatReal } from './value'

// SQLite does not round decimal text correctly in every version: 3.40 works in extended precision,
// and so misreads digits that lie very near the middle between two doubles, and it loses bits when
// the last digit is below 1e-307.

const SMALLEST_PLACE = -307
const TWO_TO_62 = 2n ** 62n
/** Zeros added to the digits, so that they can be moved by a small share of a double's step. */
const PADDING = 22

/** Whether the shortest digits still give `size` when a reader is off by one part in 2^60. */
function readsBack(size: number): boolean {
  const [mantissa = '', exponent] = size.toExponential().split('e')
  const digits = mantissa.replace('.', '')
  const lastPlace = Number(exponent) - digits.length + 1
  if (lastPlace < SMALLEST_PLACE) return false
  const padded = BigInt(digits.padEnd(digits.length + PADDING, '0'))
  const error = padded >> 60n
  const scale = `e${lastPlace - PADDING}`
  return Number(padded + error + scale) === size && Number(padded - error + scale) === size
}

/** SQL for exactly this REAL: its shortest digits wherever those are safe. */
export function realLiteral(real: number): string {
  const size = Math.abs(real)
  if (size === Infinity) return real > 0 ? '9e999' : '-9e999'
  if (Number.isSafeInteger(size) || readsBack(size)) return formatReal(real)
  if (size >= 1e-289) return real.toPrecision(18).replace(/^-?\d+$/, '$&.0')
  // Scaling by a power of two is exact.
  return `(${realLiteral(real * 2 ** 124)} / ${TWO_TO_62} / ${TWO_TO_62})`
}
