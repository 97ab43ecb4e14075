import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer'
import { uniqueNames } from '@/sql/formats/unique-names'
import type { RowsExport } from '@/sql/protocol/transfer'
import { storageClass, valueText, type Value } from '@/sql/value'
import type { Sink } from '../../files/sink'
import { fitsReal } from '@/sql/parsing/numbers'
import { momentReaders } from './date-columns'
import type { ExportedRows } from './exported-rows'
import { DateSurvey, type Encoding } from './parquet-dates'

const GROUP_VALUES = 500_000
const GROUP_BYTES = 32 * 2 ** 20

const unchanged = (value: Value): Value => value
const TEXT: Encoding = {
  element: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  encode: valueText,
}
const REAL: Encoding = { element: { type: 'DOUBLE' }, encode: Number }
const INTEGER: Encoding = { element: { type: 'INT64' }, encode: unchanged }

/** By the kinds of value that a column holds, sorted. A `wide` integer is one that a double rounds. */
const ENCODINGS: Readonly<Record<string, Encoding>> = {
  '': TEXT,
  text: TEXT,
  real: REAL,
  'integer real': REAL,
  integer: INTEGER,
  wide: INTEGER,
  'integer wide': INTEGER,
  blob: { element: { type: 'BYTE_ARRAY' }, encode: unchanged },
}

interface Surveyed {
  readonly kinds: Set<string>
  readonly dates?: DateSurvey
  invalid: boolean
}

/** A Parquet column has one type and a SQLite column need not, so all rows are looked at first. */
function surveyColumns(rows: ExportedRows, { dates }: RowsExport): Surveyed[] {
  const columns = momentReaders(rows, dates).map((reader) => ({
    kinds: new Set<string>(),
    dates: reader && new DateSurvey(reader),
    invalid: false,
  }))
  for (const row of rows.read('Checking types')) {
    columns.forEach((column, index) => {
      const value = row[index] ?? null
      if (value === null) return
      column.dates?.add(value, rows.count)
      column.kinds.add(typeof value === 'bigint' && !fitsReal(value) ? 'wide' : storageClass(value))
      if (typeof value === 'string' && !value.isWellFormed()) column.invalid = true
    })
  }
  return columns
}

/** Returns a warning for each column that the file does not hold as it is. */
export async function writeParquet(
  rows: ExportedRows,
  sink: Sink,
  request: RowsExport,
): Promise<string[]> {
  const names = uniqueNames(rows.names)
  const warnings: string[] = []
  const columns = surveyColumns(rows, request).map(({ kinds, dates, invalid }, index) => {
    const name = names[index] ?? ''
    const encoding = dates?.encoding ?? ENCODINGS[[...kinds].sort().join(' ')]
    warnings.push(...(dates?.warnings(name) ?? []))
    if (!encoding) warnings.push(`“${name}” mixes types, so all its values were written as text.`)
    if (invalid)
      warnings.push(`“${name}” has bytes that are not UTF-8, which were written as \ufffd.`)
    return { name, ...(encoding ?? TEXT), data: [] as Value[] }
  })
  const writer = new ByteWriter()
  const schema: SchemaElement[] = [
    { name: 'root', num_children: columns.length },
    ...columns.map(({ name, element }) => ({
      name,
      repetition_type: 'OPTIONAL' as const,
      ...element,
    })),
  ]
  const parquet = new ParquetWriter({ writer, schema })
  let values = 0
  let bytes = 0

  async function flush(): Promise<void> {
    const columnData = columns.map(({ name, data }) => ({ name, data: data.splice(0) }))
    await parquet.write({ columnData, rowGroupSize: GROUP_VALUES })
    await sink.write(writer.getBytes())
    writer.index = values = bytes = 0
  }

  for (const row of rows.read()) {
    columns.forEach(({ data, encode }, index) => {
      const value = row[index] ?? null
      data.push(value === null ? null : encode(value))
      if (typeof value === 'string' || value instanceof Uint8Array) bytes += value.length
    })
    values += columns.length
    if (values >= GROUP_VALUES || bytes >= GROUP_BYTES) await flush()
  }
  await flush()
  await parquet.finish()
  await sink.write(writer.getBytes())
  return warnings
}
