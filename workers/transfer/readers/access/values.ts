import { plainNumber } from '@/sql/parsing/numbers'
import { toHex, type Value } from '@/sql/value'
import type { AccessColumn } from './definition'
import { damaged, viewOf, type Pages } from './pages'

const DAY = 86_400_000
const DAY_ZERO = Date.UTC(1899, 11, 30)
const YEAR_ONE = new Date(0).setUTCFullYear(1)
/** Access holds the years 100 to 9999. */
const DAYS = { first: -657_434, last: 2_958_465 }

/** How the bytes of one column become values. */
export interface ColumnReader {
  readonly declaredType: string
  /** Its field only points to its bytes. */
  readonly long?: boolean
  /** What a row without the field has, where that is not NULL. */
  readonly absent?: Value
  readonly note?: string
  /** Where the type depends on the values: hears of each before any is read. */
  survey?(bytes: Uint8Array): void
  read(bytes: Uint8Array): Value
}

function sized(bytes: Uint8Array, size: number): DataView {
  if (bytes.length < size) throw damaged('a field is too short')
  return viewOf(bytes)
}

function integer(size: number, read: (view: DataView) => number | bigint): ColumnReader {
  return { declaredType: 'INTEGER', read: (bytes) => BigInt(read(sized(bytes, size))) }
}

/** The shortest decimal that is this single, so that 0.1 does not become 0.10000000149. */
function shortest(single: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const number = Number(single.toPrecision(digits))
    if (Math.fround(number) === single) return number
  }
  return single
}

/** Numbers where all of them keep their digits, and otherwise text. */
function decimal(name: string, scale: number, units: (bytes: Uint8Array) => bigint): ColumnReader {
  let exact = true
  function text(bytes: Uint8Array): string {
    const number = units(bytes)
    const digits = String(number < 0n ? -number : number).padStart(scale + 1, '0')
    const whole = `${number < 0n ? '-' : ''}${digits.slice(0, digits.length - scale)}`
    return scale === 0 ? whole : `${whole}.${digits.slice(-scale)}`
  }
  return {
    get declaredType() {
      return exact ? (scale === 0 ? 'INTEGER' : 'REAL') : 'TEXT'
    },
    get note() {
      return exact ? undefined : `“${name}” is text, since it has more digits than SQLite holds.`
    },
    survey: (bytes) => void (exact &&= plainNumber(text(bytes)) !== undefined),
    read: (bytes) => (exact ? (scale === 0 ? units(bytes) : Number(text(bytes))) : text(bytes)),
  }
}

/** A sign, then four words with the most significant first. */
function decimalUnits(bytes: Uint8Array): bigint {
  const view = sized(bytes, 17)
  const size = [1, 5, 9, 13].reduce(
    (sum, at) => (sum << 32n) + BigInt(view.getUint32(at, true)),
    0n,
  )
  return view.getUint8(0) & 0x80 ? -size : size
}

/** Access has one type for dates, times and both. A time alone is stored on its day zero. */
function moment(): ColumnReader {
  const seen = { day: false, time: false }
  function timeOf(bytes: Uint8Array): number {
    const serial = sized(bytes, 8).getFloat64(0, true)
    const days = Math.trunc(serial)
    if (!(days >= DAYS.first && days <= DAYS.last)) throw damaged('a date is out of range')
    // The fraction runs forward from midnight, also on a day before zero.
    return DAY_ZERO + days * DAY + Math.round(Math.abs(serial - days) * DAY)
  }
  return {
    get declaredType() {
      return seen.time ? (seen.day ? 'DATETIME' : 'TIME') : 'DATE'
    },
    survey(bytes) {
      const time = timeOf(bytes)
      seen.day ||= time < DAY_ZERO || time >= DAY_ZERO + DAY
      seen.time ||= time % DAY !== 0
    },
    read(bytes) {
      const text = new Date(timeOf(bytes)).toISOString()
      const clock = text.slice(11, 23).replace('.000', '')
      if (!seen.time) return text.slice(0, 10)
      return seen.day ? `${text.slice(0, 10)} ${clock}` : clock
    },
  }
}

/** In digits: the days since the year 1, then the seconds with seven decimals. */
function extendedMoment(bytes: Uint8Array): string {
  const [, days, seconds, fraction = ''] =
    /^0{12}(\d{7}):0{7}(\d{5})(\d{7})/.exec(String.fromCharCode(...bytes)) ?? []
  if (!days) throw damaged('a date is unreadable')
  const text = new Date(YEAR_ONE + Number(days) * DAY + Number(seconds) * 1000).toISOString()
  return `${text.slice(0, 10)} ${text.slice(11, 19)}${`.${fraction}`.replace(/\.?0*$/, '')}`
}

function guid(bytes: Uint8Array): string {
  sized(bytes, 16)
  const swapped = [bytes.slice(0, 4), bytes.slice(4, 6), bytes.slice(6, 8)].map((b) => b.reverse())
  const groups = [...swapped, bytes.subarray(8, 10), bytes.subarray(10, 16)]
  return `{${groups.map((group) => toHex(group).toUpperCase()).join('-')}}`
}

const blob: ColumnReader = { declaredType: 'BLOB', read: (bytes) => bytes.slice() }

/** By the number of each type. Attachments and lists of values, which are 18, have none. */
const READERS: Readonly<Record<number, (column: AccessColumn, pages: Pages) => ColumnReader>> = {
  // Yes/No is the bit that says of other fields whether they are there.
  1: () => ({ declaredType: 'BOOLEAN', absent: 0n, read: () => 1n }),
  2: () => integer(1, (view) => view.getUint8(0)),
  3: () => integer(2, (view) => view.getInt16(0, true)),
  4: () => integer(4, (view) => view.getInt32(0, true)),
  5: ({ name }) => decimal(name, 4, (bytes) => sized(bytes, 8).getBigInt64(0, true)),
  6: () => ({ declaredType: 'REAL', read: (b) => shortest(sized(b, 4).getFloat32(0, true)) }),
  7: () => ({ declaredType: 'REAL', read: (bytes) => sized(bytes, 8).getFloat64(0, true) }),
  8: moment,
  9: () => blob,
  10: (_, pages) => ({ declaredType: 'TEXT', read: pages.text }),
  11: () => ({ ...blob, long: true }),
  12: (_, pages) => ({ declaredType: 'TEXT', long: true, read: pages.text }),
  15: () => ({ declaredType: 'TEXT', read: guid }),
  16: ({ name, scale }) => decimal(name, scale, decimalUnits),
  17: () => blob,
  19: () => integer(8, (view) => view.getBigInt64(0, true)),
  20: () => ({ declaredType: 'DATETIME', read: extendedMoment }),
}

export function isReadable({ type, calculated }: AccessColumn): boolean {
  return type in READERS && !calculated
}

export function columnReader(column: AccessColumn, pages: Pages): ColumnReader {
  return READERS[column.type]?.(column, pages) ?? blob
}
