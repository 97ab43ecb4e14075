import { splitAmount } from '@/sql/parsing/amounts'
import { DATE_ORDERS, readFileDate } from '@/sql/parsing/dates'
import { dependsOnMark, fitsReal, readNumber } from '@/sql/parsing/numbers'
import type { DateOrder, DecimalMark } from '@/sql/protocol/transfer'
import type { Raw } from '../readers/file-table'
import { Readings, type Example } from './readings'

const MISSING = /^(?:|n\/?a|#n\/a|#[a-z/0]+[!?]|nan|-?inf(?:inity)?|null|none|\\N|[-–—?.])$/i
/** `12E3`, `(1)` or `5-` alone is more likely a code than a number. */
const CODE_LIKE = /^(?:\d+e\d+|\(\d+\)|\d+-)$/i
/** So is `555 123 456` or `192.168.100.200`, in a column where all have that shape. */
const GROUPED_CODE = /^\d{3}([ .])\d{3}(?:\1\d{3})+$/
const NUMBER_LIKE = /^\s*[-+−]?\d[\d.,]*\s*$/

/** A stand-in for a missing value. It is kept as it is, and says nothing of its column's type. */
export function isMissing(text: string): boolean {
  return MISSING.test(text.trim())
}

function isTwoNumbers(text: string): boolean {
  return readNumber(text, '.') !== undefined && readNumber(text, ',') !== undefined
}

/** What a column's values have in common, in constant memory. */
export class ColumnProfile {
  readonly kinds = new Set<'integer' | 'real' | 'boolean' | 'blob' | 'text'>()
  readonly numbers = new Readings<DecimalMark, bigint | number>(['.', ','], readNumber)
  /** The same for only those texts that need a mark, whatever words stand among them. */
  readonly marks = new Readings<DecimalMark, bigint | number>(['.', ','], readNumber)
  readonly dates = new Readings<DateOrder, string>(DATE_ORDERS, readFileDate)
  /** The first text that is a number under either mark, and not the same one. */
  twoNumbers?: Example
  /** The marks under which some text is a REAL. */
  readonly fractional = new Set<DecimalMark>()
  /** What stands beside its numbers, as far as the second that differs. */
  readonly units = new Set<string>()
  /** Some integer would be rounded as a REAL. */
  wide = false
  /** Some text is a stand-in for a missing value. */
  gaps = false
  nulls = false
  /** The line of its first empty text. */
  emptyLine?: number
  timed = false
  plus = false
  negative = false
  /** A REAL column would store it as zero. */
  negativeZero = false
  private codes = 0
  private punctuated = false
  private figures = 0
  private words = 0
  private firstWord?: Example

  /** Whether its text reads as numbers, but is better taken for codes. */
  get coded(): boolean {
    return this.codes > 0 && !this.punctuated
  }

  /** The first of a few words that stand among its numbers. */
  get strayWord(): Example | undefined {
    return this.figures >= 2 * this.words ? this.firstWord : undefined
  }

  add(field: Raw, line: number): void {
    if (typeof field === 'string') return this.addText(field, line)
    if (field === null) return void (this.nulls = true)
    if (typeof field === 'bigint') this.wide ||= !fitsReal(field)
    if (typeof field === 'bigint' || typeof field === 'number') this.figures++
    this.negativeZero ||= Object.is(field, -0)
    const kinds = { bigint: 'integer', number: 'real', boolean: 'boolean' } as const
    this.kinds.add(kinds[typeof field as keyof typeof kinds] ?? 'blob')
  }

  private addText(text: string, line: number): void {
    if (isMissing(text)) {
      this.gaps = true
      if (text === '') this.emptyLine ??= line
      return
    }
    this.kinds.add('text')
    if (this.dates.ways.length > 0 && this.dates.add(text, line)[0]?.includes(':'))
      this.timed = true
    if (NUMBER_LIKE.test(text)) this.figures++
    else if (this.words++ === 0) this.firstWord = { text, line }
    const { digits, unit, plus } = splitAmount(text)
    if (dependsOnMark(digits)) {
      this.marks.add(digits, line)
      if (!this.twoNumbers && isTwoNumbers(digits)) this.twoNumbers = { text: digits, line }
    }
    if (this.numbers.ways.length === 0) return
    if (unit !== '' && this.units.size < 2) this.units.add(unit)
    this.plus ||= plus
    if (CODE_LIKE.test(text) || GROUPED_CODE.test(text)) this.codes++
    else this.punctuated ||= /\D/.test(text)
    this.numbers.add(text, line, digits).forEach((number, index) => {
      this.negative ||= number < 0
      if (typeof number === 'bigint') this.wide ||= !fitsReal(number)
      else this.fractional.add(this.numbers.ways[index] ?? '.')
    })
  }
}
