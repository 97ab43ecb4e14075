import { parquetMetadata } from 'hyparquet'
import { parquetWriteBuffer } from 'hyparquet-writer'
import { describe, expect, it, onTestFinished } from 'vitest'
import { LIMITS } from '@workers/transfer/limits'
import { unpack } from '@workers/transfer/readers/parquet-codecs'
import { openTest } from '../../support/engine'
import { samplePath, samplesMissing } from '../../support/samples'
import { fileAt, load, preview, query, read } from './transfers'

// The files named after Arrow and DuckDB were written by pyarrow 25 and DuckDB 1.5.
const caseOf = (name: string) => fileAt(`tests/cases/import/${name}.parquet`)
const range = (length: number) => Array.from({ length }, (_, index) => index)

it.each(['v1', 'v2'])('reads Arrow’s pages of version %s, nested ones too', async (version) => {
  const expected = range(2100).map((i) => {
    const entry = (key: number) => [key, i % 2 ? { x: key ? [] : null, y: 'z' } : null]
    const row = [
      BigInt((i % 5) - 2) * 2n ** 61n + BigInt(i % 3),
      (i % 4) / 8,
      `key ${Math.floor(i / 70)}`,
      BigInt(i % 3 === 0),
      JSON.stringify([[1, null], [], null, [i % 9]].slice(0, i % 5)),
      JSON.stringify(Object.fromEntries(range(i % 3).map(entry))),
    ]
    return i % 7 === 3 ? row.map(() => null) : row
  })
  expect((await read(caseOf(`arrow-pages-${version}`))).rows).toEqual(expected)
})

it('keeps decimals, times and intervals exact, also inside JSON', async () => {
  expect((await read(caseOf('nestdec'))).rows).toEqual([
    ['{"price":19.99,"big":12345678901234567.89,"t":"10:00:00"}', '[1.10,0.07,1.15]'],
  ])
  expect((await read(caseOf('interval'))).rows).toEqual([[1n, 'P3D']])
  expect((await read(caseOf('duckdb-edges'))).rows).toEqual([
    [
      'P14M3DT1H2M3.5S',
      '24:00:00',
      '560765150612627580.00',
      '18446744073709551615',
      '["NaN",-9e999]',
      '00000000-0000-0000-0000-0000000000ff',
    ],
  ])
})

it('reads a variant as JSON, and says what that can lose', async () => {
  expect(await read(caseOf('duckdb-variant'))).toMatchObject({
    rows: [['{"l":[1,2]}']],
    notes: [expect.stringContaining('“v” holds variants')],
  })
})

it('limits the pages that are held at once, and not their row group', async () => {
  const stated = LIMITS.heldBytes
  onTestFinished(() => void Object.assign(LIMITS, { heldBytes: stated }))
  Object.assign(LIMITS, { heldBytes: 2 ** 20 })
  const data = range(700).map((i) => 'x'.repeat(1000) + i)
  const columnData = ['a', 'b'].map((name) => ({ name, data, encoding: 'PLAIN' as const }))
  const inPages = (pageSize: number) => new Uint8Array(parquetWriteBuffer({ columnData, pageSize }))
  expect((await read(inPages(50_000))).rows).toHaveLength(700)
  await expect(read(inPages(2 ** 20))).rejects.toThrow('one page of each column takes over 1 MB')
})

it.skipIf(samplesMissing)('reads repeated fields that are not marked as lists', async () => {
  const { rows } = await read(fileAt(samplePath('csv/repeated_primitive_no_list.parquet')))
  expect(rows.map(([numbers]) => numbers)).toEqual(['[0,1,2,3]', '[]', '[4]', '[5,6,7,8]'])
  expect(rows[1]?.[2]).toBe('{"Int32_list_in_group":[],"String_list_in_group":["three"]}')
})

describe('a page of megabytes', () => {
  const texts = range(5000).map((i) => 'x'.repeat(600) + i)

  it('is read in pieces under Zstandard and Snappy', async () => {
    const columnData = [{ name: 's', data: texts, encoding: 'PLAIN' as const }]
    const snappy = new Uint8Array(parquetWriteBuffer({ columnData, pageSize: 2 ** 24 }))
    expect((await read(snappy)).rows.flat()).toEqual(texts)
    expect((await read(caseOf('duckdb-large-page'))).rows.map(([, text]) => text)).toEqual(texts)
  })

  it('may copy from further back than a piece reaches', () => {
    const literal = Buffer.alloc(2 ** 21, 'abcdefg')
    const packed = Buffer.concat([
      Buffer.from([0x84, 0x80, 0x80, 0x01, 62 << 2, 0xff, 0xff, 0x1f]),
      literal,
      Buffer.from([(3 << 2) | 3, 0, 0, 0x20, 0]),
    ])
    const bytes = unpack(packed, literal.length + 4, 'SNAPPY')
    expect(literal.equals(bytes.take(literal.length))).toBe(true)
    expect(Buffer.from(bytes.take(4)).toString()).toBe('abcd')
  })
})

describe('an unreadable column', () => {
  /** One row group, in which the bytes of `bad` are overwritten from a share of the way on. */
  function damaged(share: number) {
    const data = range(20_000)
    const columnData = ['good', 'bad'].map((name) => ({ name, data, type: 'INT32' as const }))
    const buffer = parquetWriteBuffer({ columnData, pageSize: 4000, rowGroupSize: data.length })
    const chunk = parquetMetadata(buffer).row_groups[0]?.columns[1]?.meta_data
    const [start, size] = [Number(chunk?.data_page_offset), Number(chunk?.total_compressed_size)]
    return new Uint8Array(buffer).fill(0xff, start + size * share, start + size)
  }

  it('is named in the preview, and left out only when the user says so', async () => {
    const { questions, rows } = await preview(damaged(0))
    expect(rows[1]).toEqual([1n, null])
    expect(questions.map(({ text }) => text)).toEqual([
      'The column “bad” cannot be read (a page has a damaged header).',
    ])
    await expect(read(damaged(0))).rejects.toThrow('“bad” cannot be read')
    const table = await read(damaged(0), { settings: questions[0]?.answers[0]?.settings })
    expect(table.names).toEqual(['good'])
    expect(table.rows).toHaveLength(20_000)
    expect(table.notes).toEqual([expect.stringMatching(/“bad” cannot be read .* It is left out/)])
  })

  it('stops the import where the preview did not read that far, until it is left out', async () => {
    await using db = await openTest()
    expect(await preview(damaged(0.6))).toMatchObject({ questions: [], notes: [] })
    for (const settings of [{}, { skipUnreadable: true }]) {
      await expect(load(db, damaged(0.6), { settings })).rejects.toThrow(/“bad” .* Leave it out/)
    }
    expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
    await load(db, damaged(0.6), { columns: { 1: { target: null } } })
    expect(await query(db, 'SELECT count(*), max(good) FROM t')).toEqual([[20_000n, 19_999n]])
  })
})
