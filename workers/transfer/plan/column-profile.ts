import type { DateOrder, DecimalMark } from '@/sql/protocol/transfer'
import type { Raw } from '../readers/file-table'
import { readDate } from '@/sql/parsing/dates'
import { dependsOnMark, fitsReal, readNumber } from '@/sql/parsing/numbers'

const MISSING = /^(?:|n\/?a|#n\/a|#[a-z/0]+[!?]|nan|-?inf(?:inity)?|null|none|\\N|[-–—?.])$/i
/** `12E3`, `(1)` or `5-` alone is more likely a code than a number. */
const CODE_LIKE = /^(?:\d+e\d+|\(\d+\)|\d+-)$/i
/** So is `555 123 456` or `192.168.100.200`, in a column where all have that shape. */
const GROUPED_CODE = /^\d{3}([ .])\d{3}(?:\1\d{3})+$/

/** A stand-in for a missing value. It is kept as it is, and says nothing of its column's type. */
export function isMissing(text: string): boolean {
  return MISSING.test(text.trim())
}

function isTwoNumbers(text: string): boolean {
  return readNumber(text, '.') !== undefined && readNumber(text, ',') !== undefined
}

/** Which of two ways to read a column's text still fit all of it. */
export class Readings<Way, Result> {
  /** A text that the ways read differently, with its line. */
  doubt?: { readonly text: string; readonly line: number }

  constructor(
    public ways: readonly Way[],
    private readonly read: (text: string, way: Way) => Result | undefined,
  ) {}

  add(text: string, line: number): (Result | undefined)[] {
    const results = this.ways.map((way) => this.read(text, way))
    if (results.includes(undefined)) {
      this.ways = this.ways.filter((_, index) => results[index] !== undefined)
      return results.filter((result) => result !== undefined)
    }
    if (results.length > 1 && results[0] !== results[1]) this.doubt ??= { text, line }
    return results
  }
}

/** What a column's values have in common, in constant memory. */
export class ColumnProfile {
  readonly kinds = new Set<'integer' | 'real' | 'boolean' | 'blob' | 'text'>()
  readonly numbers = new Readings<DecimalMark, bigint | number>(['.', ','], readNumber)
  /** The same for only those texts that need a mark, whatever words stand among them. */
  readonly marks = new Readings<DecimalMark, bigint | number>(['.', ','], readNumber)
  readonly dates = new Readings<DateOrder, string>(['day-first', 'month-first'], readDate)
  /** The marks under which some text is a REAL. */
  readonly fractional = new Set<DecimalMark>()
  /** Some integer would be rounded as a REAL. */
  wide = false
  /** Some text is a stand-in for a missing value. */
  gaps = false
  timed = false
  private codes = 0
  private punctuated = false

  /** Whether its text reads as numbers, but is better taken for codes. */
  get coded(): boolean {
    return this.codes > 0 && !this.punctuated
  }

  add(field: Raw, line: number): void {
    if (field === null) return
    if (typeof field === 'string') return this.addText(field, line)
    if (typeof field === 'bigint') this.wide ||= !fitsReal(field)
    const kinds = { bigint: 'integer', number: 'real', boolean: 'boolean' } as const
    this.kinds.add(kinds[typeof field as keyof typeof kinds] ?? 'blob')
  }

  private addMarked(text: string, line: number): void {
    if (!dependsOnMark(text)) return
    const numbers = this.marks.add(text, line)
    // Where its numbers disagree on the mark, one that fits both is in doubt wherever it stands.
    if (numbers.length < 2 && isTwoNumbers(text)) this.marks.doubt ??= { text, line }
  }

  private addText(text: string, line: number): void {
    if (isMissing(text)) {
      this.gaps = true
      return
    }
    this.kinds.add('text')
    if (this.dates.ways.length > 0 && this.dates.add(text, line)[0]?.includes(':'))
      this.timed = true
    this.addMarked(text, line)
    if (this.numbers.ways.length === 0) return
    if (CODE_LIKE.test(text) || GROUPED_CODE.test(text)) this.codes++
    else this.punctuated ||= /\D/.test(text)
    this.numbers.add(text, line).forEach((number, index) => {
      if (typeof number === 'bigint') this.wide ||= !fitsReal(number)
      else this.fractional.add(this.numbers.ways[index] ?? '.')
    })
  }
}
