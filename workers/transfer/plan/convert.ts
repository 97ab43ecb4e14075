import { parseNumber, type Affinity } from '@/sql/affinity'
import { fromHex, valueText, type Value } from '@/sql/value'
import type { FileTable, Raw } from '../readers/file-table'
import { isMissing } from './column-profile'
import { splitAmount } from '@/sql/parsing/amounts'
import { readFileDate } from '@/sql/parsing/dates'
import type { ColumnType, DateOrder, DecimalMark } from '@/sql/protocol/transfer'
import {
  dependsOnMark,
  fitsReal,
  plainNumber,
  readNumber,
  readNumberLoosely,
} from '@/sql/parsing/numbers'

/** How a column's text is read. Where a way is unset, only text that needs none fits. */
export interface Conversion {
  readonly type: ColumnType
  readonly decimalMark?: DecimalMark
  /** A date must mean the same under all of them. */
  readonly dateOrders?: readonly DateOrder[]
  /** What may stand beside a number. */
  readonly unit?: string
  readonly plus?: boolean
}

/** Gives the value to store, or undefined where the field is not of its column's type. */
export type Converter = (field: Exclude<Raw, null>) => Value | undefined

const BLOB = /^x'((?:[\da-f]{2})*)'$/i

export function unconverted(field: Raw): Value {
  return typeof field === 'boolean' ? BigInt(field) : field
}

export function fieldText(field: Raw): string {
  return typeof field === 'boolean' ? String(field) : valueText(field)
}

export function excerpt(field: Raw): string {
  const text = fieldText(field)
  return text.length > 40 ? `${text.slice(0, 40)}…` : text
}

/** What a column's converter accepts, besides what its guess says. */
export interface Leeway {
  /** The user chose the type, so more spellings count as it. */
  readonly insist: boolean
  /** Among numbers and dates, the empty text stands for no value. */
  readonly emptyIsNull: boolean
  /** An integer or a date fits only in the spelling in which it is stored. */
  readonly plainOnly: boolean
}

export function converterFor(guess: Conversion, source: FileTable, leeway: Leeway): Converter {
  const { type, decimalMark, dateOrders = ['day-first', 'month-first'] } = guess
  const { insist, emptyIsNull, plainOnly } = leeway
  const spelledNumbers = source.spelled.numbers
  const exact = source.exact === true && !insist
  const [order = 'day-first', ...otherOrders] = dateOrders

  function gap(field: Raw): Value | undefined {
    if (field === '' && emptyIsNull) return null
    return typeof field === 'string' && isMissing(field) ? field : undefined
  }
  function digitsOf(text: string): string {
    if (!guess.unit && !guess.plus) return text
    const { digits, unit, plus } = splitAmount(text)
    return (unit === '' || unit === guess.unit) && (!plus || guess.plus || insist) ? digits : text
  }
  function numberIn(field: Raw): Raw | undefined {
    if (typeof field !== 'string') return insist ? unconverted(field) : field
    if (insist) return readNumberLoosely(digitsOf(field), decimalMark, type === 'real')
    if (plainOnly) return field === '-0' ? undefined : plainNumber(field)
    return spelledNumbers ? readNumber(digitsOf(field), decimalMark) : undefined
  }
  function dateIn(text: string): string | undefined {
    const date = readFileDate(text, order)
    if (date === text) return date
    return !exact && !plainOnly && otherOrders.every((other) => readFileDate(text, other) === date)
      ? date
      : undefined
  }

  switch (type) {
    case 'integer':
      return (field) => {
        const number = numberIn(field)
        return typeof number === 'bigint' || (insist && typeof number === 'number')
          ? number
          : gap(field)
      }
    case 'real':
      return (field) => {
        const number = numberIn(field)
        if (typeof number === 'number') return exact && Object.is(number, -0) ? undefined : number
        return typeof number === 'bigint' && !exact && (insist || fitsReal(number))
          ? Number(number)
          : gap(field)
      }
    case 'text':
      return (field) => {
        if (field === '' && emptyIsNull) return null
        return typeof field === 'string' ? field : insist ? fieldText(field) : undefined
      }
    case 'date':
      return (field) => (typeof field === 'string' && dateIn(field)) || gap(field)
    case 'boolean':
      return (field) => {
        if (typeof field === 'boolean') return BigInt(field)
        if (insist && /^(?:true|yes|1)$/i.test(fieldText(field))) return 1n
        return insist && /^(?:false|no|0)$/i.test(fieldText(field)) ? 0n : gap(field)
      }
    case 'blob':
      return (field) => {
        if (field instanceof Uint8Array) return field
        const hex = insist ? BLOB.exec(fieldText(field))?.[1] : undefined
        return hex === undefined ? undefined : fromHex(hex)
      }
    case 'any':
      return (field) => {
        if (!insist || !spelledNumbers || typeof field !== 'string') return unconverted(field)
        return readNumber(field, decimalMark) ?? (dependsOnMark(field) ? undefined : field)
      }
  }
}

/**
 * Whether SQLite, storing the value under this affinity, would lose something of it.
 * SQLite knows only the decimal point, so it also misreads the `1.234` of a file with commas.
 */
export function isDamagedBy(affinity: Affinity, value: Value, decimalCommas = false): boolean {
  if (typeof value === 'bigint') return affinity === 'real' && !fitsReal(value)
  if (typeof value !== 'string' || affinity === 'text' || affinity === 'blob') return false
  if (parseNumber(value) === undefined) return false
  if (decimalCommas && value.includes('.') && readNumber(value, ',') !== undefined) return true
  const number = plainNumber(value.trim())
  return number === undefined || isDamagedBy(affinity, number)
}
