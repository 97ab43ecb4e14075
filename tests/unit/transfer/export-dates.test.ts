import { parquetMetadata, parquetReadObjects } from 'hyparquet'
import { expect, it } from 'vitest'
import type { FormatSpec } from '@/sql/column-formats/column-format'
import { openTest } from '../../support/engine'
import { exported, read } from './transfers'

const spec = (name: string, more = {}): FormatSpec => ({ name, affinity: 'blob', ...more })

/** One column of these SQL values, exported under a format. */
async function column(format: 'xlsx' | 'parquet', values: string, as?: FormatSpec) {
  await using db = await openTest({
    sql: `CREATE TABLE t (id, at); INSERT INTO t SELECT 1, column1 FROM (VALUES ${values})`,
  })
  const dates = as && [spec('number'), as]
  const { file, warnings } = await exported(db, 't', { format, columns: [1, 0], dates })
  const { rows } = await read(file, { settings: { header: true } })
  return { file, warnings, values: rows.map(([value]) => value) }
}

const stamp = (isAdjustedToUTC: boolean, unit: string) => ({
  type: 'TIMESTAMP',
  isAdjustedToUTC,
  unit,
})

it.each([
  ["('1969-12-31'), (NULL)", spec('iso'), { type: 'DATE' }, ['1969-12-31', null]],
  [
    "('2024-03-09'), ('0900-03-09T16:00:00.25')",
    spec('iso'),
    stamp(false, 'MILLIS'),
    ['2024-03-09 00:00:00', '0900-03-09 16:00:00.25'],
  ],
  ["('2024-03-09T16:00Z')", spec('iso'), stamp(true, 'MILLIS'), ['2024-03-09 16:00:00']],
  [
    '(1710000000)',
    spec('unix-s', { localTime: true, storedValues: true }),
    stamp(true, 'MILLIS'),
    ['2024-03-09 16:00:00'],
  ],
  ['(13354473600000001)', spec('chromium'), stamp(true, 'MICROS'), ['2024-03-09 16:00:00.000001']],
  [
    '(1710000000000000001), (1710000000000001000)',
    spec('unix-ns'),
    stamp(true, 'NANOS'),
    ['2024-03-09 16:00:00.000000001', '2024-03-09 16:00:00.000001'],
  ],
  [
    "(julianday('2024-03-09 16:00:00.123'))",
    spec('julian'),
    stamp(true, 'MILLIS'),
    ['2024-03-09 16:00:00.123'],
  ],
  ['(2460379)', spec('julian', { example: 0n }), { type: 'DATE' }, ['2024-03-09']],
])('gives %s a date type in Parquet', async (values, as, type, expected) => {
  const result = await column('parquet', values, as)
  expect(result).toMatchObject({ values: expected, warnings: [] })
  expect(parquetMetadata(await result.file.arrayBuffer()).schema[1]?.logical_type).toEqual(type)
})

it.each([
  ["('2024-03-09'), ('2024-02-30'), ('')", spec('iso'), /2 values that .* first in row 2/],
  ['(1710000000), (0)', spec('unix-s'), /1 value that .*\(in row 2\)/],
  ["('2016-12-31 23:59:60')", spec('iso'), /1 value that/],
  ["('2024-03-09 10:00'), ('2024-03-09 10:00Z')", spec('iso'), /with and without a zone/],
  ["('1500-01-01'), ('2024-03-09 10:00:00.000000001')", spec('iso'), /nanoseconds/],
])('keeps %s as stored in Parquet, and says why', async (values, as, reason) => {
  const result = await column('parquet', values, as)
  expect(result.values).toEqual((await column('parquet', values)).values)
  expect(result.warnings).toEqual([expect.stringMatching(reason)])
})

it('says when a time loses its zone', async () => {
  const { file, warnings } = await column('parquet', "('2024-03-09T18:00+02:00')", spec('iso'))
  const [row] = await parquetReadObjects({ file: await file.arrayBuffer() })
  expect(row?.at).toEqual(new Date('2024-03-09T16:00Z'))
  expect(warnings).toEqual(['“at” has 1 value in another zone (in row 1), written in UTC.'])
})

it('writes date cells to XLSX, and lists each kind of value that Excel cannot hold', async () => {
  const { values, warnings } = await column(
    'xlsx',
    `('1900-03-01'), ('9999-12-31T23:59:59.999'), ('2024-03-09T18:00+02:00'),
      ('2024-03-09T16:00:00.123456'), ('1900-02-28T10:00'), ('soon'), (NULL)`,
    spec('iso'),
  )
  expect(values).toEqual([
    '1900-03-01',
    '9999-12-31 23:59:59.999',
    '2024-03-09 16:00:00',
    '2024-03-09 16:00:00.123',
    '1900-02-28T10:00',
    'soon',
    null,
  ])
  expect(warnings).toEqual([
    '“at” has 1 value that cannot be read as a date (in row 6), written as stored.',
    '“at” has 1 date outside Excel’s range (in row 5), written as stored.',
    '“at” has 1 value with more digits than Excel keeps (in row 4), cut to the millisecond.',
    '“at” has 1 value in another zone (in row 3), written in UTC.',
  ])
})

it.each(['xlsx', 'parquet'] as const)('keeps what is not to be a date in %s', async (format) => {
  for (const as of [undefined, spec('number'), spec('number', { offers: ['unix-s'] })]) {
    const result = await column(format, '(1710000000)', as)
    expect(result).toMatchObject({ values: [1710000000n], warnings: [] })
  }
})
