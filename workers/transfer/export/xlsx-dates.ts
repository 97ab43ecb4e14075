import { floorTo, NANOSECONDS } from '@/sql/column-formats/times/nanoseconds'
import type { Value } from '@/sql/value'
import { Occurrences, shiftWarnings, type MomentReader } from './date-columns'
import { STYLES } from './xlsx-parts'

const { ms, s, d } = NANOSECONDS
/** Excel has a 29 February 1900, and spreadsheets differ on the days before it. */
const FIRST = BigInt(Date.UTC(1900, 2, 1)) * ms
const END = BigInt(Date.UTC(10_000, 0, 1)) * ms
const EPOCH = BigInt(Date.UTC(1899, 11, 30)) * ms

/** Turns one column's times into Excel's count of days, and notes what that changes. */
export class DateCells {
  private readonly misfits = new Occurrences()
  private readonly outside = new Occurrences()
  private readonly cut = new Occurrences()
  private readonly shifted = new Occurrences()

  constructor(
    private readonly name: string,
    private readonly momentOf: MomentReader,
  ) {}

  /** Undefined for a value that goes as it is stored. */
  cell(value: Value, row: number): { serial: number; style: number } | undefined {
    const moment = this.momentOf(value)
    if (!moment) return void this.misfits.add(row)
    if (moment.at < FIRST || moment.at >= END) return void this.outside.add(row)
    const at = floorTo(moment.at, ms)
    if (at !== moment.at) this.cut.add(row)
    if (moment.shifted) this.shifted.add(row)
    return {
      serial: Number((at - EPOCH) / ms) / Number(d / ms),
      style: moment.kind === 'day' ? STYLES.day : at % s === 0n ? STYLES.second : STYLES.fraction,
    }
  }

  get warnings(): string[] {
    const findings = [
      [this.misfits, 'value', 'that cannot be read as a date', 'written as stored'],
      [this.outside, 'date', 'outside Excel’s range', 'written as stored'],
      [this.cut, 'value', 'with more digits than Excel keeps', 'cut to the millisecond'],
    ] as const
    return findings
      .flatMap(([found, noun, quality, outcome]) =>
        found.count > 0 ? `“${this.name}” has ${found.describe(noun, quality)}, ${outcome}.` : [],
      )
      .concat(shiftWarnings(this.name, this.shifted))
  }
}
