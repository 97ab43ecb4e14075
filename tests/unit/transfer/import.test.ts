import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { importFile } from '@/models/transfer/import-file'
import { isCancelled } from '@/sql/error'
import { valueText } from '@/sql/value'
import { openTest } from '../../support/engine'
import { casePath, samplePath, samplesMissing } from '../../support/samples'
import { fileAt, fileOf, load, main, query, read, rowsOf } from './transfers'

const late = (usual: string, last: string) => `k,v\n${`k,${usual}\n`.repeat(5200)}k,${last}\n`

describe.each(['sqlite-wasm', 'sql.js'] as const)('the cases, on %s', (driver) => {
  it('imports tricky.csv and excel-de.csv', async () => {
    await using db = await openTest({ driver })
    await load(db, fileAt(casePath('tricky.csv')))
    await load(db, fileAt(casePath('excel-de.csv')))
    expect(await rowsOf(db, 'tricky')).toEqual([
      ['01234', '+15550100', '12345678901234567890', 1.5, 'two\nlines, "quoted"'],
      ['90210', '+15550101', '12345678901234567891', 2, ''],
      ['10001', '+15550102', '12345678901234567892', null, null],
    ])
    expect(await query(db, 'SELECT t.Datum, t.Empfänger, t.Betrag FROM "excel-de" t')).toEqual([
      ['2025-03-31', 'Bäckerei', 1234.5],
      ['2025-04-01', 'Café', -7.25],
    ])
  })
})

describe('a late value is never changed to fit', () => {
  it.each([
    ['7', '007', '7', '007'],
    ['7', '1234567890123456789012345', '7', '1234567890123456789012345'],
    ['7', '1.5', 7, 1.5],
    ['1.5', '9007199254740993', '1.5', '9007199254740993'],
    ['"1,5"', '1.5', '1,5', '1.5'],
    ['2024-01-31', '0042', '2024-01-31', '0042'],
    ['31/01/2024', '01/31/2024', '31/01/2024', '01/31/2024'],
  ])('%s, then %s', async (usual, last, ...stored) => {
    await using db = await openTest()
    const report = await load(db, late(usual, last))
    expect((await query(db, 'SELECT v FROM t WHERE rowid IN (1, 5201)')).flat()).toEqual(stored)
    expect(report).toMatchObject({ written: 5201, notes: [expect.stringContaining('later rows')] })
  })

  it('does not read dates in an order that a late one contradicts', async () => {
    const { rows } = await read(late('01/02/2024', '01/31/2024'), {
      settings: { dateOrder: 'day-first' },
    })
    expect(rows[0]).toEqual(['k', '01/02/2024'])
  })

  it('stops where a late row raises a question', async () => {
    await using db = await openTest()
    await expect(load(db, late('7', '"1,234"'))).rejects.toThrow(/Line 5202.*1,234/)
    await expect(load(db, late('7', '7,8'))).rejects.toThrow(/Line 5202 has 3 fields/)
    expect(db.client.objects).toEqual([])
  })
})

describe('an existing table', () => {
  const sql = `CREATE TABLE p (id INTEGER PRIMARY KEY, code TEXT UNIQUE ON CONFLICT REPLACE, unit_price TEXT DEFAULT 'none',
    boss REFERENCES p, twice AS (id * 2)); INSERT INTO p (id, code) VALUES (1, 'a')`
  const into = main('p')

  it.each([
    [
      'skip',
      [
        [1n, 'a', 'none'],
        [2n, 'b', '2.50'],
      ],
    ],
    [
      'update',
      [
        [1n, 'a', '1.10'],
        [2n, 'b', '2.50'],
      ],
    ],
  ] as const)('maps columns by name, and can %s duplicates', async (duplicates, rows) => {
    await using db = await openTest({ sql })
    await load(db, 'Unit Price,CODE,other,id\n2.50,b,x,\n1.10,a,y,\n', { into, duplicates })
    expect(await query(db, 'SELECT id, code, unit_price FROM p')).toEqual(rows)
  })

  it.each([
    ['id,code\n2,b\n3,a\n', /Line 3: UNIQUE constraint failed: p.code/],
    ['id,code\n2,b\n007,c\n', /Line 3: the INTEGER column “id” would change 007/],
    ['id,boss\n2,99\n', /no parent row in 1 row/],
  ])('takes nothing of %j', async (file, message) => {
    await using db = await openTest({ sql })
    await expect(load(db, file, { into })).rejects.toThrow(message)
    expect(await query(db, 'SELECT id, code FROM p')).toEqual([[1n, 'a']])
  })

  it('follows a chosen mapping and type, and takes a child before its parent', async () => {
    await using db = await openTest({ sql })
    await load(db, 'n,boss\n007,8\n008,1\n', {
      into,
      columns: { 0: { target: 'id', type: 'integer' } },
    })
    expect(await query(db, 'SELECT id, boss FROM p')).toEqual([
      [1n, null],
      [7n, 8n],
      [8n, 1n],
    ])
  })
})

describe('all or nothing', () => {
  it('says so when a failure took the user’s transaction with it', async () => {
    await using db = await openTest({
      sql: "CREATE TABLE t (a); CREATE TRIGGER no BEFORE INSERT ON t BEGIN SELECT RAISE(ROLLBACK, 'No'); END",
    })
    await query(db, 'BEGIN')
    const input = {
      files: [{ file: fileOf('a\n1\n'), name: 't.csv', tables: [{ into: main('t') }] }],
      path: db.path,
    }
    await expect(importFile(db.client, input)).rejects.toThrow(
      'Line 2: No. That also rolled back your open transaction.',
    )
  })

  it('nests in the user’s transaction, and takes a free name', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    await query(db, 'BEGIN')
    await query(db, 'INSERT INTO t VALUES (1)')
    await expect(load(db, late('1', '"open'))).rejects.toThrow(/Line 5202/)
    expect((await load(db, 'a\n1\n')).tables).toEqual([main('t_2')])
    expect(await rowsOf(db, 't')).toEqual([[1n]])
    await query(db, 'ROLLBACK')
    expect(db.client.objects.map(({ name }) => name)).toEqual(['t'])
  })

  it.each([
    ['t.csv', `a,b\n${'1,some text\n'.repeat(60_000)}`],
    ['t.sql', `CREATE TABLE t (a);${`INSERT INTO t VALUES ('${'x'.repeat(999)}');`.repeat(900)}`],
  ])('leaves nothing of %s after a cancel', async (name, text) => {
    await using db = await openTest()
    const control = new AbortController()
    const options = { signal: control.signal, onProgress: () => control.abort() }
    await expect(load(db, fileOf(text, name), {}, options)).rejects.toSatisfy(isCancelled)
    expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
    expect(db.client.state).toMatchObject({ inTransaction: false, foreignKeys: true })
  })
})

describe.skipIf(samplesMissing)(`the samples ${samplesMissing}`, () => {
  const sample = (name: string) => read(fileAt(samplePath(`csv/${name}`)))

  it('reads csv-spectrum to its expected values', async () => {
    const names = readdirSync(samplePath('csv/csv-spectrum')).filter((name) =>
      name.endsWith('.csv'),
    )
    expect(names).toHaveLength(11)
    for (const name of names) {
      const table = await sample(`csv-spectrum/${name}`)
      const objects = table.rows.map((row) =>
        Object.fromEntries(row.map((value, at) => [table.names[at], valueText(value)])),
      )
      expect(objects).toEqual(
        JSON.parse(
          readFileSync(samplePath(`csv/csv-spectrum/${name.replace('.csv', '.json')}`), 'utf8'),
        ),
      )
    }
  })

  it.each([
    ['test_utf8_bom.csv', 2, [4n, 5n, 'ʤ']],
    ['test_latin1.csv', 2, [4n, 5n, '©']],
    ['test_utf16_big.csv', 2, [4n, 5n, 'ʤ']],
    ['test_utf16_little.csv', 2, [4n, 5n, 'ʤ']],
    ['mac_newlines.csv', 2, ['Once upon\ra time', 5n, 6n]],
    ['dummy.tsv', 1, [1n, 2n, 3n]],
    ['test_header_newline.csv', 1, ['d', 'e', 'f']],
    ['testjson_multiline.json', 2, [null, 2n, 4n]],
    ['testjson.json', 5, ['Chicago Tribune', 41800000.01, '1920-01-01T00:00:00', 0n]],
    ['testjson_nested.json', 2, ['Chicago Sun-Times', 1.27]],
    ['test.xlsx', 5, ['Chicago Reader', '1971-01-01', 40n, 1n, 1, '1971-01-01 04:14:00']],
    ['sheets.xlsx', 5, ['Chicago Tribune', '1920-01-01', 164n, 0n, 41800000.01]],
    [
      'ks_1033_data.csv',
      1575,
      [
        'KS',
        'ALLEN',
        20001n,
        '1005-00-073-9421',
        'RIFLE,5.56 MILLIMETER',
        1n,
        'Each',
        499,
        499,
        '2006-05-19 00:00:00',
      ],
    ],
    ['ne_1033_data.xlsx', 1036, ['NE', 'ADAMS', 31001n]],
  ])('reads %s', async (name, count, start) => {
    const { rows } = await sample(`csvkit/${name}`)
    expect(rows).toHaveLength(count)
    expect(rows.map((row) => row.slice(0, start.length))).toContainEqual(start)
  })

  it('names the long row of bad.csv', async () => {
    await expect(sample('csvkit/bad.csv')).rejects.toThrow(/Line 2 has 4 fields/)
  })

  it.each([
    ['chinook.sql', 'Track', 3503n],
    ['northwind.sql', 'Orders', 830n],
    ['sakila-schema.sql', 'film', 0n],
  ])('loads %s', async (name, table, count) => {
    await using db = await openTest()
    await load(db, fileAt(samplePath(`databases/${name}`)))
    expect(await query(db, `SELECT count(*) FROM ${table}`)).toEqual([[count]])
  })
})

describe('a point between thousands is never taken for a decimal point', () => {
  const sql = 'CREATE TABLE t (k, v NUMERIC)'
  const into = main('t')
  const real = { columns: { 1: { type: 'real' } } } as const

  it.each([
    ['semicolons', 'k;v\na;1.234\nb;offen\n'],
    ['its own decimal commas', 'k\tv\na\t1.234\nb\toffen\nc\t2,5\n'],
    ['the decimal commas of another column', 'k\tv\n0,5\t1.234\n1,5\toffen\n'],
  ])('among words bound for a numeric column, in a file with %s', async (_, text) => {
    await using db = await openTest({ sql })
    await expect(load(db, text, { into })).rejects.toThrow(/Line 2: .* would change 1\.234/)
    await load(db, text, { into, ...real, settings: { decimalMark: ',' } })
    expect(await query(db, 'SELECT v FROM t LIMIT 2')).toEqual([[1234n], ['offen']])
  })

  it('but is one where nothing hints at decimal commas', async () => {
    await using db = await openTest({ sql })
    await load(db, 'k,v\na,1.234\nb,open\n', { into })
    expect(await query(db, 'SELECT v FROM t')).toEqual([[1.234], ['open']])
  })

  it.each(['integer', 'real', 'any'] as const)('in a column that is made %s', async (type) => {
    const choices = { columns: { 1: { type } } }
    const { rows } = await read('k;v\na;1.234\nb;offen\nc;2,5\n', choices)
    expect(rows.map(([, v]) => String(v))).toEqual(['1234', 'offen', '2.5'])
    for (const before of ['a;offen\n', 'a;1\n'.repeat(5200), 'a;1.5\nb;2,5\n']) {
      await expect(read(`k;v\n${before}z;1.234\n`, choices)).rejects.toThrow(
        'which number is 1.234?',
      )
    }
  })
})
