import type { ParquetParsers, SchemaElement } from 'hyparquet'
import { DEFAULT_PARSERS, parseFloat16 } from 'hyparquet/src/convert.js'
import { plainNumber } from '@/sql/parsing/numbers'
import type { ColumnType } from '@/sql/protocol/transfer'
import { decodeText } from '@/sql/text-bytes'
import { MAX_INTEGER, toHex } from '@/sql/value'
import type { Raw } from './file-table'
import { viewOf } from './parquet-bytes'
import type { Stored } from './parquet-encodings'

const MOST_DECIMALS = 1000
const PER_SECOND = { MILLIS: 1000n, MICROS: 1_000_000n, NANOS: 1_000_000_000n }
const JULIAN_1970 = 2_440_588n

/** A decimal, with every digit that a double would round. */
export class Digits {
  constructor(readonly text: string) {}
}

/** An object whose keys keep their order, and may repeat. */
export class Members {
  constructor(readonly entries: readonly (readonly [key: string, item: unknown])[]) {}
}

/** What a stored value means. */
export type Item = string | boolean | number | bigint | Uint8Array | Digits

function fractionText(fraction: bigint, perSecond: bigint): string {
  return fraction === 0n ? '' : `.${String(fraction + perSecond).slice(1)}`.replace(/0*$/, '')
}

/** With every digit of its fraction, which a Date would cut to milliseconds. */
function timestamp(ticks: bigint, perSecond: bigint): string {
  const fraction = ((ticks % perSecond) + perSecond) % perSecond
  const date = new Date(Number((ticks - fraction) / perSecond) * 1000)
  if (Number.isNaN(date.getTime())) return String(ticks)
  return date.toISOString().slice(0, -5).replace('T', ' ') + fractionText(fraction, perSecond)
}

function day(days: number): string {
  const date = new Date(days * 86_400_000)
  return Number.isNaN(date.getTime()) ? String(days) : date.toISOString().slice(0, -14)
}

/** The end of a day is 24:00:00. */
function clock(ticks: bigint, perSecond: bigint): string {
  if (ticks < 0n) return `-${clock(-ticks, perSecond)}`
  const seconds = ticks / perSecond
  const parts = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n]
  const whole = parts.map((part) => String(part).padStart(2, '0')).join(':')
  return whole + fractionText(ticks % perSecond, perSecond)
}

/** An ISO 8601 duration, since neither a month nor a day has a fixed length. */
function interval(bytes: Uint8Array): string {
  const [months, days, ms = 0] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true))
  const part = (count: number | undefined, unit: string): string => (count ? count + unit : '')
  const time =
    part(Math.floor(ms / 3_600_000), 'H') +
    part(Math.floor(ms / 60_000) % 60, 'M') +
    part((ms % 60_000) / 1000, 'S')
  const text = part(months, 'M') + part(days, 'D') + (time && `T${time}`)
  return `P${text || 'T0S'}`
}

function int96(bytes: Uint8Array): string {
  const view = viewOf(bytes)
  const days = BigInt(view.getInt32(8, true)) - JULIAN_1970
  return timestamp(days * 86_400n * PER_SECOND.NANOS + view.getBigInt64(0, true), PER_SECOND.NANOS)
}

function decimal(value: Stored, scale: number): Digits {
  if (!(scale >= 0 && scale <= MOST_DECIMALS)) throw new Error('it has an impossible scale')
  const unscaled =
    value instanceof Uint8Array
      ? BigInt.asIntN(value.length * 8, BigInt(`0x0${toHex(value)}`))
      : BigInt(value)
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0')
  const number = scale > 0 ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits
  return new Digits(unscaled < 0n ? `-${number}` : number)
}

/** For the values inside a variant, which the library decodes. */
export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  timestampFromMilliseconds: (ticks) => timestamp(ticks, PER_SECOND.MILLIS),
  timestampFromMicroseconds: (ticks) => timestamp(ticks, PER_SECOND.MICROS),
  timestampFromNanoseconds: (ticks) => timestamp(ticks, PER_SECOND.NANOS),
  dateFromDays: day,
  stringFromBytes: decodeText,
}

export function jsonText(value: unknown): string {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'number' && !Number.isFinite(value)) {
    return Number.isNaN(value) ? '"NaN"' : `${value < 0 ? '-' : ''}9e999`
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null)
  if (value instanceof Digits) return value.text
  if (value instanceof Uint8Array) return `"${toHex(value)}"`
  if (value instanceof Date) return JSON.stringify(value)
  if (Array.isArray(value)) return `[${value.map(jsonText).join()}]`
  const entries = value instanceof Members ? value.entries : Object.entries(value)
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`).join()}}`
}

/** A decimal becomes a REAL only if that is shown with the same digits. */
function numberOrText({ text }: Digits): Raw {
  const number = plainNumber(text)
  if (typeof number !== 'number' || text.length <= 16) return number ?? text
  const significant = (digits: string): string =>
    digits.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '')
  return significant(String(number)) === significant(text) ? number : text
}

/** An item of a column that is not nested. */
export function fieldOf(item: Item | null): Raw {
  if (typeof item === 'bigint') return item > MAX_INTEGER ? String(item) : item
  // SQLite would store NaN as NULL.
  if (typeof item === 'number') return Number.isNaN(item) ? 'NaN' : item
  return item instanceof Digits ? numberOrText(item) : item
}

interface Meaning {
  /** Left out where it depends on the values. */
  readonly type?: ColumnType
  readonly item: (stored: Stored) => Item
}

function ofBytes({ converted_type: converted, logical_type: logical }: SchemaElement): Meaning {
  const from = (type: ColumnType, read: (bytes: Uint8Array) => Item): Meaning => ({
    type,
    item: (stored) => read(stored as Uint8Array),
  })
  switch (converted ?? logical?.type) {
    case 'UTF8':
    case 'STRING':
    case 'ENUM':
    case 'JSON':
      return from('text', decodeText)
    case 'INTERVAL':
      return from('text', interval)
    case 'UUID':
      return from('text', (bytes) => PARSERS.uuidFromBytes(bytes))
    case 'GEOMETRY':
    case 'GEOGRAPHY':
      return from('text', (bytes) => jsonText(PARSERS.geometryFromBytes(bytes)))
    case 'FLOAT16':
      return from('real', (bytes) => parseFloat16(bytes) ?? NaN)
    default:
      return from('blob', (bytes) => bytes)
  }
}

function ofIntegers({ type, converted_type, logical_type: logical }: SchemaElement): Meaning {
  const kind = logical?.type ?? converted_type ?? ''
  const whole = (stored: Stored): bigint => BigInt(stored as number | bigint)
  if (kind === 'DATE') return { type: 'date', item: (stored) => day(Number(stored)) }
  if (kind.startsWith('TIME')) {
    const named = kind.endsWith('MILLIS') ? 'MILLIS' : 'MICROS'
    const perSecond = PER_SECOND[logical && 'unit' in logical ? logical.unit : named]
    return kind.startsWith('TIMESTAMP')
      ? { type: 'date', item: (stored) => timestamp(whole(stored), perSecond) }
      : { type: 'text', item: (stored) => clock(whole(stored), perSecond) }
  }
  const unsigned = logical?.type === 'INTEGER' ? !logical.isSigned : kind.startsWith('UINT')
  if (!unsigned) return { type: 'integer', item: whole }
  return type === 'INT32'
    ? { type: 'integer', item: (stored) => BigInt.asUintN(32, whole(stored)) }
    : { item: (stored) => BigInt.asUintN(64, whole(stored)) }
}

export function meaningOf(element: SchemaElement): Meaning {
  const { type, converted_type: converted, logical_type: logical } = element
  if (converted === 'DECIMAL' || logical?.type === 'DECIMAL') {
    const scale = logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)
    return { item: (stored) => decimal(stored, scale) }
  }
  if (type === 'INT32' || type === 'INT64') return ofIntegers(element)
  if (type === 'INT96') return { type: 'date', item: (stored) => int96(stored as Uint8Array) }
  if (type?.endsWith('BYTE_ARRAY')) return ofBytes(element)
  return { type: type === 'BOOLEAN' ? 'boolean' : 'real', item: (stored) => stored }
}
