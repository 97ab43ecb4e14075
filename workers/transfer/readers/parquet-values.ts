import type { ParquetParsers, SchemaElement } from 'hyparquet'
import type { ColumnType } from '@/sql/protocol/transfer'
import { decodeText } from '@/sql/text-bytes'
import { MAX_INTEGER, toHex } from '@/sql/value'
import { plainNumber } from '@/sql/parsing/numbers'
import type { Raw } from './file-table'

const MOST_DECIMALS = 1000
const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n }

/** With every digit of its fraction, which a Date would cut to milliseconds. */
function timestamp(ticks: bigint, perSecond: bigint): string {
  const fraction = ((ticks % perSecond) + perSecond) % perSecond
  const date = new Date(Number((ticks - fraction) / perSecond) * 1000)
  if (Number.isNaN(date.getTime())) return String(ticks)
  const digits = `.${String(fraction + perSecond).slice(1)}`.replace(/\.?0*$/, '')
  return date.toISOString().slice(0, -5).replace('T', ' ') + digits
}

function text(bytes: Uint8Array | undefined): string | undefined {
  return bytes && decodeText(bytes)
}

export const PARSERS: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (ticks) => timestamp(ticks, PER_SECOND.MILLIS),
  timestampFromMicroseconds: (ticks) => timestamp(ticks, PER_SECOND.MICROS),
  timestampFromNanoseconds: (ticks) => timestamp(ticks, PER_SECOND.NANOS),
  dateFromDays: (days) => timestamp(BigInt(days) * 86_400n, 1n).replace(' 00:00:00', ''),
  stringFromBytes: text,
  jsonFromBytes: text,
}

function jsonText(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  if (value instanceof Uint8Array) return `"${toHex(value)}"`
  if (value instanceof Date) return JSON.stringify(value)
  if (Symbol.iterator in value)
    return `[${Array.from(value as Iterable<unknown>, jsonText).join()}]`
  const members = Object.entries(value).map(
    ([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`,
  )
  return `{${members.join()}}`
}

function plainField(value: unknown): Raw {
  if (typeof value === 'bigint') return value > MAX_INTEGER ? String(value) : value
  // SQLite would store NaN as NULL.
  if (typeof value === 'number') return Number.isNaN(value) ? 'NaN' : value
  if (typeof value === 'string' || typeof value === 'boolean') return value
  return value instanceof Uint8Array ? value : jsonText(value)
}

function decimal(value: unknown, scale: number): Raw {
  const unscaled =
    value instanceof Uint8Array
      ? BigInt.asIntN(value.length * 8, BigInt(`0x0${toHex(value)}`))
      : BigInt(value as bigint | number)
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0')
  const number = scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits
  const signed = unscaled < 0n ? `-${number}` : number
  return plainNumber(signed) ?? signed
}

export interface ParquetColumn {
  /** The element to decode by. */
  readonly element: SchemaElement
  readonly type?: ColumnType
  field(value: unknown): Raw
}

/** How a top-level column's values become fields. */
export function parquetColumn(element: SchemaElement): ParquetColumn {
  const { type, converted_type: converted = '', logical_type: logical } = element
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)
    if (!(scale <= MOST_DECIMALS)) throw new Error(`“${element.name}” has an impossible scale`)
    // Read as its integer, since the library would round it to a double.
    const bare = { ...element, converted_type: undefined, logical_type: undefined }
    return { element: bare, field: (value) => decimal(value, scale) }
  }
  if (logical?.type === 'TIME' || converted.startsWith('TIME_')) {
    const unit = logical?.type === 'TIME' ? logical.unit : type === 'INT32' ? 'MILLIS' : 'MICROS'
    return { element, field: (v) => timestamp(BigInt(v as number), PER_SECOND[unit]).slice(11) }
  }
  if (type === 'INT96' || /^(?:DATE|TIMESTAMP)/.test(converted || (logical?.type ?? ''))) {
    return { element, type: 'date', field: plainField }
  }
  if (type === 'INT32') return { element, field: (value) => BigInt(value as number) }
  return { element, field: plainField }
}
