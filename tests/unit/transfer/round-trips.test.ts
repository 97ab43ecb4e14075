import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { quoteName } from '@/sql/quote'
import type { Value } from '@/sql/value'
import { openTest, type TestDatabase } from '../../support/engine'
import { casePath } from '../../support/samples'
import { scaled } from '../faults/seeded'
import { answered, exported, fileAt, load, preview, query, read, rowsOf } from './transfers'

const runs = (count: number) => ({ seed: 16, numRuns: scaled(count) })
const pieces = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 })

async function fill(db: TestDatabase, names: readonly string[], rows: readonly Value[][]) {
  await query(db, 'DROP TABLE IF EXISTS t')
  await query(db, 'DROP TABLE IF EXISTS copy')
  await query(db, `CREATE TABLE t (${names.map(quoteName).join()})`)
  db.worker.batch(
    { text: `INSERT INTO t VALUES (${names.map(() => '?').join()})`, values: [] },
    rows,
  )
}

describe('an exact export comes back with the same names, values and types', () => {
  const texts = [
    fc.constantFrom('100', '1.10', '1.1', '007', '-5', '1,234', '$4', '', ' '),
    fc.constantFrom('31.03.2025', '01/02/2024', '2024-01-31', 'n/a'),
    fc.constantFrom('2024-01-31', '', "x'00'", '{"a":1}', 'true'),
    pieces(...'"\',;\t\r\n\0\\ =-1a', '\ufeff'),
  ]
  const numbers = [
    fc.constantFrom(0n, 1n, 2n ** 63n - 1n),
    fc.constantFrom(1, -0, 1.5, 1e21, Infinity),
  ]
  const kinds: fc.Arbitrary<Value>[] = [...texts, ...numbers, fc.uint8Array({ maxLength: 3 })]
  const columns = fc.oneof(
    fc.constantFrom(...kinds, fc.oneof(...numbers), fc.oneof(...kinds)),
    fc.constantFrom(...kinds).map((kind) => fc.option(kind, { freq: 2 })),
  )
  const name = fc.constantFrom('a', ' b ', '2023', 'x,y', 'sep=;', '"', 'columns', 'data', '0')
  const tables = fc
    .uniqueArray(name, { minLength: 1, maxLength: 3 })
    .chain((names) =>
      fc
        .tuple(...names.map(() => columns))
        .chain((cells) =>
          fc.tuple(
            fc.constant(names),
            fc.array(fc.tuple(...cells), { minLength: 1, maxLength: 5 }),
          ),
        ),
    )

  it.each(['csv', 'tsv', 'json', 'jsonl', 'insert'] as const)('through %s', async (format) => {
    await using db = await openTest()
    const property = fc.asyncProperty(tables, async ([names, rows]) => {
      await fill(db, names, rows)
      const { file } = await exported(db, 't', { format })
      if (format === 'insert') await query(db, 'DELETE FROM t')
      // Only a file in which every field is quoted can be another program's numbers.
      const [question] = (await preview(file)).questions
      if (question) expect(rows.flat().every((value) => typeof value === 'string')).toBe(true)
      await load(db, file, { name: 'copy', settings: question?.answers[0]?.settings })
      const table = format === 'insert' ? 't' : 'copy'
      expect(await rowsOf(db, table)).toEqual(rows)
      expect((await query(db, `SELECT name FROM pragma_table_info('${table}')`)).flat()).toEqual(
        names,
      )
    })
    await fc.assert(property, runs(80))
  })

  it('as own-exact-export.csv does', async () => {
    expect(await read(fileAt(casePath('import/own-exact-export.csv')))).toMatchObject({
      types: ['TEXT', 'TEXT'],
      rows: [
        ['100', '1.10'],
        ['200', '1.1'],
        [null, null],
      ],
    })
  })

  it('or after a question, where it looks like a file that quotes its numbers', async () => {
    const tables = await answered('"a","n"\r\n"x","100"\r\n')
    expect(tables.map(({ rows }) => rows[0]?.[1])).toEqual(['100', 100n])
  })

  it.each(['csv', 'json'] as const)('when a late row of %s has another type', async (format) => {
    await using db = await openTest()
    const rows = [...Array<Value[]>(5200).fill([1.5, '2024-01-31']), [2n, '31.03.2025']]
    await fill(db, ['a', 'b'], rows)
    expect((await read((await exported(db, 't', { format })).file)).rows).toEqual(rows)
  })
})

describe('the apostrophes of an export for spreadsheets', () => {
  it.each(['csv', 'tsv'] as const)('are taken off again, in %s', async (format) => {
    await using db = await openTest()
    const texts = fc.array(pieces(..."''=+-@＝ \t\r,;\"a"), { minLength: 1, maxLength: 5 })
    const property = fc.asyncProperty(texts, async (values) => {
      const rows = values.map((value, index) => [BigInt(-index), value])
      await fill(db, ['id', '=v'], rows)
      const { file } = await exported(db, 't', { format, form: 'spreadsheet' })
      expect(await read(file)).toMatchObject({ names: ['id', '=v'], rows })
    })
    await fc.assert(property, { ...runs(80), examples: [[[' ', ' ']], [[' a', ' a ', 'a ']]] })
  })

  it.each([
    "a,b\r\n'=1,x\r\n",
    "\ufeffa,b\n'=1,x\n",
    "\ufeffa;b\r\n'=1;x\r\n",
    "\ufeffa,b\r\n'=1,+49 30\r\n",
    '\ufeffa,b\r\n\'=1,"x"\r\n',
  ])('are not those of %j', async (file) => {
    expect((await read(file)).rows[0]?.[0]).toBe("'=1")
  })

  it('are not those before a word, and are listed', async () => {
    const { rows, notes } = await read("\ufeffa,b\r\n'=1,'tis\r\n")
    expect([rows, notes]).toEqual([
      [['=1', "'tis"]],
      [expect.stringContaining("from '=1 in line 2")],
    ])
  })

  it('stop an import whose later rows show that it is another program’s', async () => {
    const file = `\ufeffa,b\r\n'=1,x\r\n${'y,z\r\n'.repeat(300)}=1,x\r\n`
    await expect(read(file)).rejects.toThrow(/Line 2 has an apostrophe .* line 303 has none/)
    expect((await read(file, { settings: { unguardFormulas: false } })).rows[0]?.[0]).toBe("'=1")
  })
})

describe('two different texts never become one value', () => {
  const joined = (...parts: string[][]) =>
    fc.tuple(...parts.map((part) => fc.constantFrom(...part))).map((each) => each.join(''))
  const kinds = [
    joined(
      ['', '', '-', '+'],
      ['0', '1', '10', '１'],
      ['', '.0', '.1', '.10'],
      ['', '', 'e0', 'E1', 'e-1'],
    ),
    joined(
      ['', '$', '$ '],
      ['1000', '1,000', '1 000', '1.000'],
      ['', '.00', ',00'],
      ['', '-', ' '],
    ),
    joined(['1', '01', '13'], ['/3/', '/03/', '.03.', ' Mar ', ' March '], ['2024', '24']),
    joined(
      ['2024-03-01', '2024/3/1'],
      [' 0:30', ' 00:30:00', ' 12:30 AM', ' 00:30 AM'],
      ['', 'Z', ' UTC'],
    ),
  ]
  const columns = fc.oneof(
    ...kinds.map((kind) => fc.uniqueArray(kind, { minLength: 2, maxLength: 5 })),
  )

  it.each([
    ['among the first rows', 0, 400],
    ['after them', 5000, 8],
  ])('%s, whatever is answered', (_, repeats, count) =>
    fc.assert(
      fc.asyncProperty(columns, fc.nat(), async (texts, pick) => {
        const fileWith = (all: string[]) => `k;v\n${all.map((text) => `k;"${text}"\n`).join('')}`
        const file = fileWith([...Array(repeats).fill(texts[0]), ...texts])
        const asked = await Promise.all([
          preview(fileWith(texts)),
          preview(fileWith(texts.slice(0, 1))),
        ])
        const chosen = asked
          .flatMap(({ questions }) => questions)
          .map(({ answers }) => answers[pick % answers.length]?.settings)
        const { rows } = await read(file, { settings: Object.assign({}, ...chosen) })
        // To SQLite, 1 equals 1.0 and 0 equals -0.0.
        const values = rows.map(([, value]) =>
          typeof value === 'string' ? value : Number(value) + 0,
        )
        expect(new Set(values).size).toBe(texts.length)
      }),
      runs(count),
    ),
  )
})
