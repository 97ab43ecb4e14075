import type { SchemaElement } from 'hyparquet-writer'
import type { Moment } from '@/sql/column-formats/column-format'
import { NANOSECONDS } from '@/sql/column-formats/times/nanoseconds'
import { MAX_INTEGER, MIN_INTEGER, type Value } from '@/sql/value'
import { Occurrences, shiftWarnings, type MomentReader } from './date-columns'

const UNITS = { MILLIS: NANOSECONDS.ms, MICROS: NANOSECONDS.µs, NANOS: NANOSECONDS.ns }

export interface Encoding {
  readonly element: Omit<SchemaElement, 'name'>
  encode(value: Value): Value
}

/** Finds the one type of date that holds all of a column's values exactly, if there is one. */
export class DateSurvey {
  private readonly kinds = new Set<Moment['kind']>()
  private readonly misfits = new Occurrences()
  private readonly shifted = new Occurrences()
  private unit: keyof typeof UNITS = 'MILLIS'
  private far = false

  constructor(private readonly momentOf: MomentReader) {}

  add(value: Value, row: number): void {
    const moment = this.momentOf(value)
    if (!moment) return this.misfits.add(row)
    const { at, kind, shifted } = moment
    this.kinds.add(kind)
    if (shifted) this.shifted.add(row)
    if (at % UNITS[this.unit] !== 0n) this.unit = at % UNITS.MICROS === 0n ? 'MICROS' : 'NANOS'
    this.far ||= at > MAX_INTEGER || at < MIN_INTEGER
  }

  private get obstacle(): string | undefined {
    if (this.misfits.count > 0)
      return this.misfits.describe('value', 'that cannot be read as a date')
    if (this.kinds.has('utc') && this.kinds.size > 1) return 'times both with and without a zone'
    if (this.unit === 'NANOS' && this.far) return 'nanoseconds, and years outside 1678 to 2261'
    return undefined
  }

  warnings(name: string): string[] {
    const { obstacle } = this
    if (!obstacle) return shiftWarnings(name, this.shifted)
    return [`“${name}” has ${obstacle}, so the whole column was written as stored.`]
  }

  /** Undefined where the column goes as it is stored. */
  get encoding(): Encoding | undefined {
    const { kinds, unit } = this
    if (this.obstacle || kinds.size === 0) return undefined
    const count = (value: Value, each: bigint): bigint => (this.momentOf(value) as Moment).at / each
    if (kinds.has('day') && kinds.size === 1) {
      return {
        element: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
        encode: (value) => Number(count(value, NANOSECONDS.d)),
      }
    }
    const logical_type = { type: 'TIMESTAMP', isAdjustedToUTC: kinds.has('utc'), unit } as const
    return {
      element: { type: 'INT64', logical_type },
      encode: (value) => count(value, UNITS[unit]),
    }
  }
}
