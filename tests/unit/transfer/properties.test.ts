import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { parquetWriteBuffer, type ColumnSource } from 'hyparquet-writer'
import { describe, expect, it } from 'vitest'
import { delimitedWriter } from '@/sql/formats/delimited'
import { literal } from '@/sql/quote'
import { decodeText, encodeText } from '@/sql/text-bytes'
import type { Value } from '@/sql/value'
import { plainNumber } from '@/sql/parsing/numbers'
import { CsvParser } from '@workers/transfer/readers/csv-parser'
import { openTest } from '../../support/engine'
import { scratchPath } from '../../support/scratch'
import { nativeMissing } from '../../support/second-sqlite'
import { scaled } from '../faults/seeded'
import { dumped, exported, fileOf, load, query, read, rowsOf } from './transfers'
import { row, workbookOf } from './workbooks'

const runs = (count: number) => ({ seed: 6, numRuns: scaled(count) })

const pieces = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30 })
const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  pieces(...'"\',;\t\r\n\0 =-.01e', 'é', '\ufeff'),
  fc.constantFrom('007', '12', '', 'NULL', "x'00'"),
)
const integer = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
const real = fc.double({ noNaN: true })
const blob = fc.uint8Array()
const anyValue = fc.oneof(text, integer, real, blob)

function tables(...kinds: fc.Arbitrary<Value>[]) {
  return fc
    .array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 4 })
    .chain((columns) =>
      fc.array(fc.tuple(...columns.map((kind) => fc.option(kind))), { minLength: 1, maxLength: 8 }),
    )
}

async function databaseOf(rows: readonly Value[][]) {
  const names = (rows[0] ?? []).map((_, index) => `c${index}`)
  const db = await openTest()
  await query(db, `CREATE TABLE t (${names.join()})`)
  db.worker.batch(
    { text: `INSERT INTO t VALUES (${names.map(() => '?').join()})`, values: [] },
    rows,
  )
  return db
}

describe('random tables come back the same', () => {
  it.each(['csv', 'tsv', 'json', 'jsonl'] as const)('through %s, with each type kept', (format) =>
    fc.assert(
      fc.asyncProperty(tables(anyValue), async (rows) => {
        await using db = await databaseOf(rows)
        const columns = Object.fromEntries(
          [0, 1, 2, 3].map((index) => [index, { type: 'any' as const }]),
        )
        const settings = { quotedIsText: true }
        await load(db, (await exported(db, 't', { format })).file, {
          name: 'copy',
          columns,
          settings,
        })
        expect(await rowsOf(db, 'copy')).toEqual(rows)
      }),
      runs(25),
    ),
  )

  it.each(['csv', 'json', 'parquet'] as const)('through %s, with nothing chosen', (format) =>
    fc.assert(
      fc.asyncProperty(
        tables(
          text,
          integer,
          real.filter((n) => n !== 0),
          blob,
        ),
        async (values) => {
          const rows = values.map((cells, id) => [BigInt(id), ...cells])
          await using db = await databaseOf(rows)
          await load(db, (await exported(db, 't', { format })).file, { name: 'copy' })
          expect(await rowsOf(db, 'copy')).toEqual(rows)
        },
      ),
      runs(25),
    ),
  )

  it('through the dump', () =>
    fc.assert(
      fc.asyncProperty(tables(anyValue, blob.map(decodeText)), async (rows) => {
        await using db = await databaseOf(rows)
        await using copy = await openTest()
        await load(copy, (await dumped(db)).file)
        expect(await rowsOf(copy, 't')).toEqual(rows)
      }),
      runs(25),
    ))

  it.skipIf(nativeMissing)('as literals, here and in native sqlite3', async () => {
    const decimals = fc
      .tuple(fc.integer(), fc.nat(12))
      .map(([digits, places]) => digits / 10 ** places)
    const bits = fc
      .uint8Array({ minLength: 8, maxLength: 8 })
      .map((bytes) => new Float64Array(bytes.buffer)[0] || 0)
    const values = fc.sample(fc.oneof(real, decimals, bits, text), runs(6000))
    const sql = `CREATE TABLE t (v); INSERT INTO t VALUES ${values.map((value) => `(${literal(value)})`).join()};`
    const file = scratchPath('native.db')
    execFileSync('sqlite3', ['-bail', file], { input: sql })
    for (const options of [{ file }, { sql }, { sql, driver: 'sql.js' as const }]) {
      await using db = await openTest(options)
      const stored = (await rowsOf(db, 't')).flat()
      expect(values.filter((value, index) => !Object.is(value, stored[index]))).toEqual([])
    }
  })
})

it.each(['spreadsheet', 'exact'] as const)('exports the %s CSV that a copy gives', async (form) => {
  const decimals = fc.tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8))
  const kinds = [
    anyValue,
    blob.map(decodeText),
    pieces(...'a=+-@\' \t\v\u00a0\u3000＝;"'),
    fc.maxSafeInteger().map(BigInt),
    decimals.map(([digits, cut, places]) => (digits % 10 ** cut) / 10 ** places),
    fc.constantFrom(null, 0n, 10n ** 9n, 2n ** 53n + 1n, 1e9, 1e-6, 1e-7, 'é'.repeat(3000)),
  ]
  const rows = fc.sample(fc.tuple<Value[]>(...kinds), runs(1000))
  await using db = await databaseOf([...rows, kinds.map(() => '"'.repeat(400_000))])
  const writer = delimitedWriter(['c0', 'c1', 'c2', 'c3', 'c4', 'c5'], ',', form)
  const lines = (await rowsOf(db, 't')).map((values) => writer.row([...values]))
  const expected = encodeText(`${form === 'exact' ? '' : '\ufeff'}${writer.start}${lines.join('')}`)
  const written = await (await exported(db, 't', { form })).file.arrayBuffer()
  const linesOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1').split('\r\n')
  expect(linesOf(new Uint8Array(written))).toEqual(linesOf(expected))
})

describe('random input gives rows or a clear error', () => {
  /** Our own errors are sentences; a crash is a TypeError or a RangeError. */
  async function expectNoCrash(work: Promise<unknown>) {
    const outcome = await work.then(
      () => 'Read.',
      (error: Error) => `${error.name}: ${error.message}`,
    )
    expect(outcome).toMatch(/^Read\.$|^(?:Sql)?Error: [A-Z].*\.$/s)
  }

  function damage(bytes: Uint8Array) {
    return fc
      .array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 3 })
      .map((edits) => {
        const copy = bytes.slice()
        for (const [at, byte] of edits) copy[at] = byte
        return copy
      })
  }

  it('reads a number as the language does, or not at all', () => {
    const property = fc.property(
      pieces(...'-.00123456789').map((t) => t.slice(0, 14)),
      (text) => {
        const valid = /^-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)$/.test(text)
        const number = text.includes('.') ? Number(text) : valid && BigInt(text)
        expect(plainNumber(text)).toBe(valid ? number : undefined)
      },
    )
    fc.assert(property, runs(1000))
  })

  it('parses CSV the same wherever its chunks end', () => {
    function parse(chunks: readonly string[]) {
      const parser = new CsvParser({ separator: ',', quote: '"', trim: false })
      try {
        const batches = [...chunks.map((chunk) => parser.push(chunk)), parser.push('', true)]
        return batches.flatMap(({ rows, lines }) => rows.map((fields, at) => [lines[at], fields]))
      } catch (error) {
        return error
      }
    }
    const property = fc.property(
      fc.array(pieces(...'a,," \r\n').map((piece) => piece.slice(0, 4))),
      (chunks) => {
        expect(parse(chunks)).toEqual(parse([chunks.join('')]))
      },
    )
    fc.assert(property, runs(1000))
  })

  it.each([
    ['t.csv', pieces(...'a,;\t"\r\n 1.-/', '2024', '31', 'sep=', 'é')],
    ['t.json', pieces(...'[]{},:"\\\n1-.e', '"a":', '{"a":', 'null', '"b"')],
    ['t.txt', fc.uint8Array({ maxLength: 80 })],
  ])('as %s', (name, content) =>
    fc.assert(
      fc.asyncProperty<[string | Uint8Array]>(content, (bytes) =>
        expectNoCrash(read(fileOf(bytes, name))),
      ),
      runs(200),
    ),
  )

  it('accepts exactly the nested values that JSON.parse accepts', () =>
    fc.assert(
      fc.asyncProperty(
        fc.jsonValue(),
        fc.nat(),
        fc.constantFrom('', '', ...',:"]}0-\\ '),
        async (value, at, mark) => {
          const whole = JSON.stringify(value)
          const nested = `[${whole.slice(0, at % whole.length)}${mark}${whole.slice(at % whole.length)}]`
          const ours = read(fileOf(`[{"v":${nested}}]`, 't.json')).then(({ rows }) =>
            JSON.parse(String(rows[0]?.[0])),
          )
          const theirs = Promise.resolve(nested).then(JSON.parse)
          expect(await ours.catch(() => 'refused')).toEqual(await theirs.catch(() => 'refused'))
        },
      ),
      runs(150),
    ))

  it('as a sheet, or as damage to a workbook', async () => {
    const sheets = pieces(
      '<row>',
      '</row>',
      '<row r="x">',
      '<c r="B2">',
      '<c r="9" s="1">',
      '<c t="s">',
      '</c>',
      '<v>',
      '</v>',
      '1e99',
      '-1',
      '&#99999999;',
      '<',
      '"',
    )
    await fc.assert(
      fc.asyncProperty(sheets, async (s) => expectNoCrash(read(await workbookOf({ s })))),
      runs(30),
    )
    const workbooks = damage(await workbookOf({ s: row('a') + row(1) }))
    await fc.assert(
      fc.asyncProperty(workbooks, (file) => expectNoCrash(read(file))),
      runs(50),
    )
  })

  it.each(['SNAPPY', 'UNCOMPRESSED'] as const)('as damage to a Parquet file, %s', async (codec) => {
    const some = <Item>(item: (index: number) => Item) =>
      Array.from({ length: 40 }, (_, index) => (index % 7 === 3 ? null : item(index)))
    const columnData: ColumnSource[] = [
      { name: 'a', data: some((n) => `kind ${n % 3}`), type: 'STRING' },
      { name: 'b', data: some((n) => n > 20), type: 'BOOLEAN', encoding: 'RLE' },
      { name: 'c', data: some((n) => n * n), type: 'INT32', encoding: 'DELTA_BINARY_PACKED' },
      { name: 'd', data: some((n) => `key ${n}`), type: 'STRING', encoding: 'DELTA_BYTE_ARRAY' },
    ]
    const whole = new Uint8Array(parquetWriteBuffer({ columnData, codec, statistics: false }))
    expect((await read(whole)).rows[39]).toEqual(['kind 0', 1n, 1521n, 'key 39'])
    await fc.assert(
      fc.asyncProperty(damage(whole), (file) => expectNoCrash(read(file))),
      runs(200),
    )
  })

  it('as a script, and then leaves no transaction open', async () => {
    await using db = await openTest()
    const scripts = pieces(
      ...";;'\n.(",
      'BEGIN',
      'COMMIT',
      'END',
      ' ',
      'SELECT 1;',
      'PRAGMA ',
      'CREATE TRIGGER ',
      '/*',
      '--',
      'SAVEPOINT a;',
      'RELEASE a;',
    )
    const property = fc.asyncProperty(scripts, async (script) => {
      await expectNoCrash(load(db, fileOf(script, 't.sql')))
      expect(db.client.state).toMatchObject({ inTransaction: false, foreignKeys: true })
    })
    await fc.assert(property, runs(100))
  })
})
