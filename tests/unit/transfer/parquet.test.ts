import { parquetMetadata } from 'hyparquet'
import { parquetHeader } from 'hyparquet/src/column.js'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { expect, it } from 'vitest'
import { openTest } from '../../support/engine'
import { exported, read } from './transfers'

it('reads decimals, timestamps and nested values without rounding', async () => {
  const optional = { repetition_type: 'OPTIONAL' } as const
  const buffer = parquetWriteBuffer({
    schema: [
      { name: 'root', num_children: 6 },
      {
        name: 'price',
        type: 'INT64',
        converted_type: 'DECIMAL',
        scale: 2,
        precision: 18,
        ...optional,
      },
      {
        name: 'huge',
        type: 'FIXED_LEN_BYTE_ARRAY',
        type_length: 16,
        converted_type: 'DECIMAL',
        scale: 2,
        precision: 38,
        ...optional,
      },
      { name: 'at', type: 'INT64', converted_type: 'TIMESTAMP_MICROS', ...optional },
      { name: 'day', type: 'INT32', converted_type: 'DATE', ...optional },
      { name: 'small', type: 'INT32', ...optional },
      { name: 'nest', num_children: 1, ...optional },
      { name: 'id', type: 'INT64', ...optional },
    ],
    columnData: [
      { name: 'price', data: [-105n] },
      { name: 'huge', data: [-1234567890123456789012345n] },
      { name: 'at', data: [1709249400000123n] },
      { name: 'day', data: [new Date('1969-12-31')] },
      { name: 'small', data: [7] },
      { name: 'nest', data: [{ id: 9007199254740993n }] },
    ],
  })
  expect(await read(new Uint8Array(buffer))).toMatchObject({
    types: ['REAL', 'TEXT', 'DATETIME', 'DATE', 'INTEGER', 'TEXT'],
    rows: [
      [
        -1.05,
        '-12345678901234567890123.45',
        '2024-02-29 23:30:00.000123',
        '1969-12-31',
        7n,
        '{"id":9007199254740993}',
      ],
    ],
  })
})

it('writes each column in its own type, and says which had to become text', async () => {
  await using db = await openTest({
    sql: `CREATE TABLE t (i, r, s, b, mixed); CREATE TABLE none (a);
      INSERT INTO t VALUES (9223372036854775807, 9e999, '007', x'00ff', 1), (NULL, 2, '', NULL, 'x')`,
  })
  const { file, warnings } = await exported(db, 't', { format: 'parquet' })
  expect((await read(file)).rows).toEqual([
    [9223372036854775807n, Infinity, '007', new Uint8Array([0, 255]), '1'],
    [null, 2, '', null, 'x'],
  ])
  expect(warnings).toEqual([expect.stringContaining('“mixed”')])
  expect(await read((await exported(db, 'none', { format: 'parquet' })).file)).toMatchObject({
    names: ['a'],
    rows: [],
  })
})

it('refuses a file that is cut short or has lost its middle', async () => {
  const data = Array.from({ length: 500 }, (_, index) => index / 7)
  const whole = new Uint8Array(parquetWriteBuffer({ columnData: [{ name: 'a', data }] }))
  const hollow = Buffer.concat([whole.subarray(0, 20), whole.subarray(2000)])
  for (const bytes of [whole.subarray(0, 2000), hollow]) {
    await expect(read(bytes)).rejects.toThrow(/The Parquet file cannot be read/)
  }
})

it('refuses a run that is longer than its page, which would take minutes to decode', async () => {
  const data = [...Array<number>(60).fill(0.5), ...Array<null>(60).fill(null), 1.5]
  const columnData = [{ name: 'a', data }]
  const bytes = Buffer.from(parquetWriteBuffer({ columnData, codec: 'UNCOMPRESSED' }))
  const page = Number(
    parquetMetadata(new Uint8Array(bytes).buffer).row_groups[0]?.columns[0]?.meta_data
      ?.data_page_offset,
  )
  const reader = { view: new DataView(new Uint8Array(bytes).buffer), offset: page }
  parquetHeader(reader)
  bytes.set([0xfe, 0xff, 0xff, 0xff, 0x07], reader.offset)
  await expect(read(bytes)).rejects.toThrow('a page has an impossible run length')
})
