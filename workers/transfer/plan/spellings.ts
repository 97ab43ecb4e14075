import { valueText } from '@/sql/value'

export type Reading = bigint | number | string

/** A text of the file, and what it is stored as. */
export interface Change {
  readonly from: string
  readonly to: string
  readonly line: number
}

/** Among numbers and dates, the empty text is stored as NULL. */
export const emptiedAt = (line: number): Change => ({ from: '""', to: 'NULL', line })
export const isEmptied = (change?: Change): boolean => change?.to === 'NULL'

const [ZERO, WIDE_ZERO, LETTER_E] = [48, 0xff10, 101]
const SHORT_DIGITS = 13
const FNV_PRIME = 16_777_619

/** Trailing zeros, and the `.0` that a REAL gains, are no conversion in a column that has them throughout. */
export function isMerePadding(from: string, to: string): boolean {
  return /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(from) && Number(from) === Number(to)
}

/**
 * Tells, in constant memory, whether a column spells its values in one way, and so cannot have
 * two texts for one value. Equal values are of one kind (the same size and count of digits, or the
 * same month and hour), and a value has only one text of a given shape (the text, but for its
 * digits). So it is enough that each kind keeps to one shape.
 */
export class Spellings {
  mixed = false
  private readonly shapes = new Map<number | string, number | string>()
  private converted?: Change
  private padded?: Change
  private plainDates = false

  /** The first text that is stored in another spelling. */
  get change(): Change | undefined {
    return this.converted ?? (this.mixed ? this.padded : undefined)
  }

  add(text: string, value: Reading, line: number): void {
    if (typeof value === 'string') return this.addDate(text, value, line)
    let shape = 0
    let digits = 0
    let significant = 0
    let started = false
    let inExponent = false
    for (let index = 0; index < text.length; index++) {
      let code = text.charCodeAt(index)
      const zero = code < WIDE_ZERO ? ZERO : WIDE_ZERO
      if (code >= zero && code <= zero + 9 && !inExponent) {
        if (code > zero) significant = ++digits
        else if (digits > 0) digits++
        code = zero
        started = true
      } else inExponent ||= (code | 32) === LETTER_E && started
      shape = Math.imul(shape ^ code, FNV_PRIME)
    }
    // Making a number of a bigint takes longer than all of the above.
    const short = typeof value === 'bigint' && digits < SHORT_DIGITS
    const number = short ? (value < 0n ? -1 : 1) : Number(value)
    // So many digits may be a longer text for a REAL that has a short one.
    if (significant > 15) significant = number.toExponential().replace(/e.*|\D/g, '').length
    const size = short ? digits - 1 : Math.min(Math.floor(Math.log10(Math.abs(number))), 400)
    const kind = significant === 0 ? 0 : ((size * 128 + significant) << 1) + (number < 0 ? 1 : 0)
    if (this.shapes.get(kind) !== shape >> 2) this.place(kind, shape >> 2, text, value, line)
  }

  private addDate(text: string, value: string, line: number): void {
    // What is left as it is and does not start with a digit is a stand-in, such as `n/a`.
    if (text === value) this.plainDates ||= text.length >= 10 && text.charCodeAt(0) <= ZERO + 9
    else {
      const kind = `${value.slice(5, 9)}${value.slice(10, 13)}${value.length}`
      // Midnight is both 00 and 12 AM.
      this.place(kind, text.replace(/\d/g, '0') + /\d+:/.exec(text)?.[0], text, value, line)
    }
    this.mixed ||= this.plainDates && this.shapes.size > 0
  }

  private place(
    kind: number | string,
    shape: number | string,
    from: string,
    value: Reading,
    line: number,
  ): void {
    const known = this.shapes.get(kind)
    if (known === shape) return
    if (known === undefined) this.shapes.set(kind, shape)
    else this.mixed = true
    const to = valueText(value)
    if (!isMerePadding(from, to) && from !== to) this.converted ??= { from, to, line }
    else if (from.length > to.length) this.padded ??= { from, to, line }
  }
}
