import { parseNumber, type Affinity } from '@/sql/affinity'
import { fromHex, valueText, type Value } from '@/sql/value'
import type { Raw } from '../readers/file-table'
import { isMissing } from './column-profile'
import { readDate } from '@/sql/parsing/dates'
import type { Guess } from './guess'
import {
  dependsOnMark,
  fitsReal,
  plainNumber,
  readNumber,
  readNumberLoosely,
} from '@/sql/parsing/numbers'

/** Gives the value to store, or undefined where the field is not of its column's type. */
export type Converter = (field: Exclude<Raw, null>) => Value | undefined

const BLOB = /^x'((?:[\da-f]{2})*)'$/i

export function unconverted(field: Raw): Value {
  return typeof field === 'boolean' ? BigInt(field) : field
}

export function fieldText(field: Raw): string {
  return typeof field === 'boolean' ? String(field) : valueText(field)
}

function gap(field: Raw): Value | undefined {
  return typeof field === 'string' && isMissing(field) ? field : undefined
}

/** `insist`: the user chose the type, so more spellings count as it. */
export function converterFor(guess: Guess, spelledNumbers: boolean, insist: boolean): Converter {
  const { type, decimalMark, dateOrder } = guess
  function numberIn(field: Raw): Raw | undefined {
    if (typeof field !== 'string') return insist ? unconverted(field) : field
    if (insist) return readNumberLoosely(field, decimalMark, type === 'real')
    return spelledNumbers ? readNumber(field, decimalMark) : undefined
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
        if (typeof number === 'number') return number
        return typeof number === 'bigint' && (insist || fitsReal(number))
          ? Number(number)
          : gap(field)
      }
    case 'text':
      return (field) => (typeof field === 'string' ? field : insist ? fieldText(field) : undefined)
    case 'date':
      return (field) => (typeof field === 'string' && readDate(field, dateOrder)) || gap(field)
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
