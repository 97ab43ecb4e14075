import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Scale } from '@/sql/protocol/query'
import { placeOn } from '@/sql/query/scale'
import { isClipped, valueText, type Value } from '@/sql/value'
import { isDeferred } from '@/sql/edit'
import type { Model } from '../rows/model'

const SAMPLE_ROWS = 200
const KEY_NAME = /(^|[_ ])(id|ID|key|code)$|[a-z](Id|ID)$|^rowid$/

/** A column of a result, as its first rows suggest it is. */
export interface ResultColumn {
  readonly index: number
  /** Unique in the result: a repeated name gets a number. */
  readonly name: string
  readonly scale: Scale
  readonly format?: ColumnFormat
  /** Holds amounts, which are worth adding up, and not keys or years. */
  readonly measure: boolean
  readonly distinct: number
  /** No value repeats. */
  readonly unique: boolean
}

function scaleOf(values: readonly Value[], format: ColumnFormat | undefined): Scale {
  if (format?.timeOf) return 'time'
  const mostly = (test: (value: Value) => boolean): boolean =>
    values.filter(test).length > values.length * 0.9
  if (mostly((value) => typeof value === 'number' || typeof value === 'bigint')) return 'number'
  return mostly((value) => placeOn('time', value) !== undefined) ? 'time' : 'category'
}

export function describeColumns(
  names: readonly string[],
  rows: readonly (readonly Value[])[],
  formats: readonly ColumnFormat[] = [],
): ResultColumn[] {
  const taken = new Set<string>()
  return names.map((given, index) => {
    let name = given
    for (let copy = 2; taken.has(name); copy++) name = `${given} (${copy})`
    taken.add(name)
    const values = rows.map((row) => row[index] ?? null).filter((value) => value !== null)
    const format = formats[index]
    const scale = scaleOf(values, format)
    const distinct = new Set(values.map(valueText)).size
    const measure = scale === 'number' && !KEY_NAME.test(given) && !/^(year|month)$/i.test(given)
    return { index, name, scale, format, measure, distinct, unique: distinct === values.length }
  })
}

export async function sampleColumns(model: Model): Promise<ResultColumn[]> {
  const rows: Value[][] = []
  const last = Math.min(model.extent.count, SAMPLE_ROWS) - 1
  for await (const page of last < 0 ? [] : model.read({ first: 0, last })) {
    for (const { cells } of page) {
      rows.push(cells.map(({ value }) => (isDeferred(value) || isClipped(value) ? null : value)))
    }
  }
  const names = model.columns.map(({ name }) => name)
  return describeColumns(
    names,
    rows,
    model.columns.map(({ format }) => format),
  )
}

export function columnNamed(
  columns: readonly ResultColumn[],
  name: string | undefined,
): ResultColumn | undefined {
  return columns.find((column) => column.name === name)
}

/** Whether a remembered chart or pivot still fits the result. */
export function hasColumns(
  columns: readonly ResultColumn[],
  names: readonly (string | undefined)[],
): boolean {
  return names.every((name) => name === undefined || columnNamed(columns, name))
}
