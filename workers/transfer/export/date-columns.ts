import type { FormatSpec, Moment } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { Value } from '@/sql/value'
import { counted } from '../limits'
import type { ExportedRows } from './exported-rows'

export type MomentReader = (value: Value) => Moment | undefined

/** For each exported column, how to read its times, if its format has any. */
export function momentReaders(
  { columns, names }: ExportedRows,
  specs: readonly FormatSpec[] = [],
): (MomentReader | undefined)[] {
  return names.map((_, position) => {
    const spec = specs[columns?.[position] ?? position]
    return spec && formatOf({ ...spec, storedValues: false }).moment
  })
}

/** The values of a column to which one thing happened. */
export class Occurrences {
  count = 0
  private first = 0

  add(row: number): void {
    if (this.count++ === 0) this.first = row
  }

  /** As in "3 values in another zone (the first in row 7)". */
  describe(noun: string, quality: string): string {
    const place = `${this.count === 1 ? 'in' : 'the first in'} row ${counted(this.first)}`
    return `${counted(this.count, noun)} ${quality} (${place})`
  }
}

export function shiftWarnings(name: string, shifted: Occurrences): string[] {
  if (shifted.count === 0) return []
  return [`“${name}” has ${shifted.describe('value', 'in another zone')}, written in UTC.`]
}
