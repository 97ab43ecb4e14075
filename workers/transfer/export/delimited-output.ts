import { delimitedField, type DelimitedForm } from '@/sql/formats/delimited'
import { decodeText, encodeText } from '@/sql/text-bytes'
import type { Value } from '@/sql/value'
import type { Statement, ValueReceiver } from '../../drivers/driver'

const PIECE_BYTES = 512 * 1024
const LONGEST_NUMBER = 32
const [LF, CR, QUOTE, MINUS, POINT, ZERO] = [10, 13, 34, 45, 46, 48]
/** A REAL below the bound with six decimals or fewer has at most 15 digits, so none is spare. */
const DECIMALS = 6
const SCALE = 10 ** DECIMALS
const SHORT_BOUND = 1e9

function byteTable(holds: (character: string) => boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(holds(String.fromCharCode(byte))))
}

const spreadsheetField = delimitedField('spreadsheet')
/** The bytes that put a spreadsheet's field in quotes. */
const QUOTED = byteTable((character) => spreadsheetField(`a${character}`).startsWith('"'))
/** The first bytes after which no text can be a formula. */
const HARMLESS = byteTable(
  (first) => first < '\x80' && !spreadsheetField(`${first}=`).includes("'"),
)

/**
 * Gives the bytes of `delimitedWriter`, but takes the usual values straight from SQLite's memory:
 * making a string of each, only to encode it again, took most of an export's time.
 */
export class DelimitedOutput implements ValueReceiver {
  private bytes = new Uint8Array(2 * PIECE_BYTES)
  private length = 0
  private readonly separator: number
  private readonly exact: boolean
  private readonly field: (value: Value) => string

  constructor(separator: string, form: DelimitedForm) {
    this.separator = separator.charCodeAt(0)
    this.exact = form === 'exact'
    this.field = delimitedField(form)
  }

  get isFull(): boolean {
    return this.length >= PIECE_BYTES
  }

  take(): Uint8Array {
    const piece = this.bytes.slice(0, this.length)
    this.length = 0
    return piece
  }

  row(statement: Statement, columns: readonly number[]): void {
    for (let index = 0; index < columns.length; index++) {
      this.reserve(LONGEST_NUMBER)
      if (index > 0) this.bytes[this.length++] = this.separator
      statement.send(columns[index] as number, this)
    }
    this.reserve(2)
    this.bytes[this.length++] = CR
    this.bytes[this.length++] = LF
  }

  integer(integer: number): void {
    if (integer < 0) this.bytes[this.length++] = MINUS
    const size = Math.abs(integer)
    if (size < SHORT_BOUND) return this.digits(size, 1)
    const low = size % SHORT_BOUND
    this.digits((size - low) / SHORT_BOUND, 1)
    this.digits(low, 9)
  }

  real(real: number): void {
    const size = Math.abs(real)
    const scaled = Math.round(size * SCALE)
    if (size === 0 || size >= SHORT_BOUND || scaled / SCALE !== size) return this.value(real)
    if (real < 0) this.bytes[this.length++] = MINUS
    const whole = Math.floor(size)
    this.digits(whole, 1)
    this.bytes[this.length++] = POINT
    const first = this.length
    this.digits(scaled - whole * SCALE, DECIMALS)
    while (this.length > first + 1 && this.bytes[this.length - 1] === ZERO) this.length--
  }

  text(source: Uint8Array, start: number, end: number): void {
    if (!this.exact && (start === end || !HARMLESS[source[start] as number])) {
      return this.value(decodeText(source.subarray(start, end)))
    }
    this.reserve(2 * (end - start) + 2)
    const { bytes } = this
    let at = this.length
    let quoted = Number(this.exact)
    for (let index = start; index < end && quoted === 0; index++) {
      quoted = QUOTED[(bytes[at++] = source[index] as number)] as number
    }
    if (quoted !== 0) {
      at = this.length
      bytes[at++] = QUOTE
      for (let index = start; index < end; index++) {
        if ((bytes[at++] = source[index] as number) === QUOTE) bytes[at++] = QUOTE
      }
      bytes[at++] = QUOTE
    }
    this.length = at
  }

  value(value: Value): void {
    const text = this.field(value)
    this.reserve(text.length)
    const { bytes, length } = this
    let seen = 0
    for (let index = 0; index < text.length && seen < 0x80; index++) {
      seen |= bytes[length + index] = text.charCodeAt(index)
    }
    if (seen < 0x80) this.length += text.length
    else this.append(encodeText(text))
  }

  append(encoded: Uint8Array): void {
    this.reserve(encoded.length)
    this.bytes.set(encoded, this.length)
    this.length += encoded.length
  }

  /** A whole number below `SHORT_BOUND`, with zeros before it up to `width`. */
  private digits(number: number, width: number): void {
    let rest = number | 0
    let needed = 1
    for (let bound = 10; bound <= rest; bound *= 10) needed++
    if (needed > width) width = needed
    for (let at = (this.length += width) - 1; width > 0; width--, at--) {
      const next = (rest / 10) | 0
      this.bytes[at] = ZERO + rest - next * 10
      rest = next
    }
  }

  private reserve(room: number): void {
    if (this.length + room <= this.bytes.length) return
    const larger = new Uint8Array(Math.max(this.length + room, Math.ceil(1.5 * this.bytes.length)))
    larger.set(this.bytes.subarray(0, this.length))
    this.bytes = larger
  }
}
