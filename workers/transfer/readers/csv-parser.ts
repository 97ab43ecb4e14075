import { countLineEnds } from '../input/text'
import { checkColumnCount, LIMITS, megabytes } from '../limits'
import type { Raw } from './file-table'

// Papa Parse and uDSV cannot tell `""` from an empty field, and csv-parse can only through a
// callback for each field, which made it twenty times slower than this in a trial.

const TAB = 9
const LF = 10
const CR = 13
const SPACE = 32
const BACKSLASH = 92

export interface Dialect {
  readonly separator: string
  readonly quote: string
  /** Spaces around a field are no part of it. */
  readonly trim: boolean
  /** Inside quotes, a backslash escapes a quote or a backslash. */
  readonly backslashes?: boolean
  /** Hears of each row that has a line end inside quotes. */
  readonly onSpanningRow?: (row: readonly Raw[], line: number) => void
  /** Gives the value of each field that is neither quoted nor empty. */
  readonly bare?: (text: string) => Raw
}

interface Records {
  readonly rows: Raw[][]
  readonly lines: number[]
}

function find(text: string, mark: string, from: number): number {
  const found = text.indexOf(mark, from)
  return found < 0 ? text.length : found
}

/** A bare empty field is null. A quote that does not wrap a whole field is an ordinary character. */
export class CsvParser {
  private pending = ''
  /** An unfinished row is tried again only once it has doubled, which keeps time linear. */
  private retryAt = 0
  private line = 1

  constructor(private readonly dialect: Dialect) {}

  /** Returns the rows that this text completes. */
  push(chunk: string, last = false): Records {
    const records: Records = { rows: [], lines: [] }
    const text = this.pending + chunk
    this.pending = text
    if (!last && text.length < this.retryAt) return records
    this.pending = text.slice(this.parse(text, last, records))
    this.retryAt = Math.min(this.pending.length * 2, LIMITS.record + 1)
    if (this.pending.length > LIMITS.record) {
      throw new Error(
        `Line ${this.line} starts a row of more than ${megabytes(LIMITS.record)}, the limit. A quote there may never be closed.`,
      )
    }
    return records
  }

  /** Returns where the first unfinished row starts. */
  private parse(text: string, last: boolean, { rows, lines }: Records): number {
    const { trim, bare, backslashes } = this.dialect
    const width = this.dialect.separator.length
    const separator = this.dialect.separator.charCodeAt(0)
    const quote = this.dialect.quote === '' ? -1 : this.dialect.quote.charCodeAt(0)
    const { length } = text
    // Each is searched for again only once it is passed.
    let nextSeparator = -1
    let nextLf = -1
    let nextCr = -1
    let rowStart = 0
    while (rowStart < length) {
      const row: Raw[] = []
      let line = this.line
      let at = rowStart
      let code: number
      do {
        if (trim) while (text.charCodeAt(at) === SPACE) at++
        if (nextLf < at) nextLf = find(text, '\n', at)
        if (nextCr < at) nextCr = find(text, '\r', at)
        let end = -1
        if (at < length && text.charCodeAt(at) === quote) {
          const nextQuote = text.indexOf(this.dialect.quote, at + 1)
          const close = backslashes
            ? this.unescapedQuote(text, at + 1)
            : this.closingQuote(text, nextQuote)
          if (close < 0 && !last) return rowStart
          if (close < 0) throw new Error(`Line ${line} opens a quote that is never closed.`)
          end = close + 1
          while (((code = text.charCodeAt(end)) === SPACE || code === TAB) && code !== separator)
            end++
          if (end + width > length && width > 1 && !last) return rowStart
          if (end >= length) code = LF
          const separated =
            code === separator && (width === 1 || text.startsWith(this.dialect.separator, end))
          const inner = text.slice(at + 1, close)
          if (separated || code === LF || code === CR) {
            row.push(close === nextQuote && !backslashes ? inner : this.unescape(inner))
            if (nextLf < close || nextCr < close) line += countLineEnds(inner)
          } else {
            this.checkIsLiteral(inner, line)
            end = -1
          }
        }
        if (end < 0) {
          if (nextSeparator < at) nextSeparator = find(text, this.dialect.separator, at)
          end = Math.min(nextSeparator, nextLf, nextCr)
          const field = trim ? text.slice(at, end).trim() : text.slice(at, end)
          row.push(field === '' ? null : bare ? bare(field) : field)
        }
        if (end >= length && !last) return rowStart
        code = end < length ? text.charCodeAt(end) : LF
        at = end + (code === separator ? width : 1)
        if (row.length > LIMITS.columns) checkColumnCount(row.length, `Line ${this.line}`)
      } while (code === separator)
      if (code === CR) {
        if (at === length && !last) return rowStart
        if (text.charCodeAt(at) === LF) at++
      }
      if (line !== this.line) this.dialect.onSpanningRow?.(row, this.line)
      rows.push(row)
      lines.push(this.line)
      this.line = line + 1
      rowStart = at
    }
    return length
  }

  private closingQuote(text: string, first: number): number {
    const { quote } = this.dialect
    let close = first
    while (close >= 0 && text[close + 1] === quote) close = text.indexOf(quote, close + 2)
    return close
  }

  private unescapedQuote(text: string, from: number): number {
    const { quote } = this.dialect
    for (let at = from; at < text.length; at++) {
      if (text[at] === quote && text[at + 1] !== quote) return at
      if (text[at] === quote || text.charCodeAt(at) === BACKSLASH) at++
    }
    return -1
  }

  private unescape(inner: string): string {
    const { quote, backslashes } = this.dialect
    if (!backslashes) return inner.replaceAll(quote + quote, quote)
    return inner.replace(/\\[\\"']|""|''/g, (pair) =>
      pair[0] === '\\' || pair[0] === quote ? pair.slice(1) : pair,
    )
  }

  /** `"Weird Al" Yankovic` is plain text, unless reading it so would move a field's end. */
  private checkIsLiteral(inner: string, line: number): void {
    const escaped = inner.charCodeAt(inner.length - 1) === BACKSLASH
    if (!escaped && !inner.includes(this.dialect.separator) && countLineEnds(inner) === 0) return
    throw new Error(
      `Line ${line} has a quoted field with text after its closing quote. A quote inside a field must be doubled, unless “A backslash escapes a quote” is on; if this file quotes nothing, set Quote to None.`,
    )
  }
}
