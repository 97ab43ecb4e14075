import { affinityOf, parseNumber } from '../../affinity'
import { plainNumber } from '../../parsing/numbers'
import type { Column } from '../../schema'
import { decodeText } from '../../text-bytes'
import { toHex, type Value } from '../../value'
import { TEXT, type ColumnType } from '../column-type'
import type { Dialect } from '../dialect'
import { Numeral, type Field } from './field'

/** Undefined for a number that SQLite cannot hold with every digit. */
export type Converter = (field: Field) => Value | undefined

export interface Conversion {
  /** The bytes of a string in a binary column. */
  bytesOf(text: string): Uint8Array
  /** Lists something about a value of this column. */
  remark(text: string): void
}

type Present = NonNullable<Field>

const BOOLEANS = new Map([
  ...['t', 'true', 'y', 'yes', 'on', '1'].map((word) => [word, 1n] as const),
  ...['f', 'false', 'n', 'no', 'off', '0'].map((word) => [word, 0n] as const),
])

function textOf(field: Present): string {
  if (field instanceof Numeral) return field.digits
  if (typeof field === 'boolean') return field ? '1' : '0'
  const text = typeof field === 'string' ? field : decodeText(field)
  if (text.isWellFormed()) return text
  throw new Error('A text has bytes that are not valid UTF-8. Choose the file’s encoding')
}

function digitsOf(field: Present): string {
  return field instanceof Uint8Array ? String(BigInt(`0x0${toHex(field)}`)) : textOf(field)
}

function notNumber(text: string, { remark }: Conversion): Value {
  if (/^[+-]?Infinity$/.test(text)) return Number(text)
  remark(
    text === 'NaN' ? 'NaN is the text “NaN”' : 'What is no number stays text among the numbers',
  )
  return text
}

function exact(text: string, conversion: Conversion): Value | undefined {
  const short = text.length <= 15 ? plainNumber(text) : undefined
  if (short !== undefined) return short
  if (parseNumber(text) === undefined) return notNumber(text, conversion)
  return plainNumber(
    text
      .trim()
      .replace(/^(?:\+|(-))?0*(?=\d)/, '$1')
      .replace(/(?<=\d)\.0*$/, ''),
  )
}

function real(text: string, conversion: Conversion): Value {
  const number = Number(text)
  if (!Number.isFinite(number) || !/^ *[+-]?(?!0[box])[\d.]/i.test(text)) {
    return notNumber(text, conversion)
  }
  if (Object.is(number, -0)) conversion.remark('Negative zero is 0')
  return number
}

function time(text: string, { remark }: Conversion): Value | undefined {
  if (/^(?:0000|\d{4}-00|\d{4}-\d\d-00)/.test(text)) {
    remark('Zero dates, such as 0000-00-00, are kept as text that is no date')
  } else if (/infinity$|BC$|^\d{5,}-/.test(text)) {
    remark(
      'Infinite dates, and those outside the years 1 to 9999, are kept as text that is no date',
    )
  }
  return text
}

function zonedTime(text: string, conversion: Conversion): Value | undefined {
  const offset = /:[\d.]+[+-]\d\d(:[\d:]+)?$/.exec(text)
  if (offset)
    conversion.remark('Times with a zone keep the dump’s offset, written as +01:00 for +01')
  // SQLite's date functions need the minutes.
  return time(offset && !offset[1] ? `${text}:00` : text, conversion)
}

function reader(
  { kind }: ColumnType,
  conversion: Conversion,
): (field: Present) => Value | undefined {
  switch (kind) {
    case 'exact':
      return (field) => exact(digitsOf(field), conversion)
    case 'real':
      return (field) => real(digitsOf(field), conversion)
    case 'text':
      return textOf
    case 'time':
      return (field) => time(textOf(field), conversion)
    case 'zoned time':
      return (field) => zonedTime(textOf(field), conversion)
    case 'boolean':
      return (field) =>
        BOOLEANS.get(digitsOf(field).toLowerCase()) ?? exact(digitsOf(field), conversion)
    case 'binary':
      return (field) =>
        field instanceof Uint8Array
          ? field
          : conversion.bytesOf(typeof field === 'string' ? field : textOf(field))
    case 'bits':
      return (field) =>
        exact(digitsOf(typeof field === 'string' ? conversion.bytesOf(field) : field), conversion)
    case 'any':
      return (field) => {
        if (field instanceof Uint8Array) return field
        if (typeof field === 'string') return textOf(field)
        return exact(textOf(field), conversion) ?? textOf(field)
      }
  }
}

/** `wide` is for a column that holds its numbers as text, since some have too many digits. */
export function converter(type: ColumnType, wide: boolean, conversion: Conversion): Converter {
  const read = wide
    ? (field: Present) =>
        digitsOf(
          type.kind === 'bits' && typeof field === 'string' ? conversion.bytesOf(field) : field,
        )
    : reader(type, conversion)
  return (field) => (field === null ? null : read(field))
}

/** For rows that go into a table which the database already has. */
export function typeOfExisting({ declaredType: declared }: Column, dialect: Dialect): ColumnType {
  if (/^bit\b/i.test(declared) && dialect.byteLiterals) return { declared, kind: 'bits' }
  if (/^any$|^$/i.test(declared)) return { declared, kind: 'any' }
  if (/bool/i.test(declared)) return { declared, kind: 'boolean', remark: 'Booleans are 1 and 0' }
  if (/date|time/i.test(declared)) return { declared, kind: 'zoned time' }
  const affinity = affinityOf(declared)
  if (affinity === 'text') return TEXT
  return { declared, kind: affinity === 'blob' ? 'binary' : affinity === 'real' ? 'real' : 'exact' }
}
