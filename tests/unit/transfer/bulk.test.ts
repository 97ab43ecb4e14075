import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { afterEach, describe, expect, it } from 'vitest'
import type { ImportChoices } from '@/sql/protocol/transfer'
import { LIMITS } from '@workers/transfer/limits'
import { openTest, type TestDatabase } from '../../support/engine'
import { casePath } from '../../support/samples'
import { fileOf, load, main, preview, query, rowsOf } from './transfers'
import { row, workbookOf, zipOf } from './workbooks'

type Given = [name: string, text: string, choices?: ImportChoices]

function filesOf(...given: Given[]) {
  return given.map(([name, text, choices = {}]) => ({
    file: fileOf(text),
    name,
    tables: [choices],
  }))
}

const loadAll = (db: TestDatabase, ...given: Given[]) =>
  db.client.request('transfer.import', { files: filesOf(...given) })
const tablesOf = async (db: TestDatabase) =>
  (await query(db, 'SELECT name FROM sqlite_master')).flat()

describe('several files', () => {
  it('get a table each, under names that differ and that leave a chosen name free', async () => {
    await using db = await openTest()
    const report = await loadAll(
      db,
      ['a.csv', 'x\n1\n'],
      ['A.json', '[{"x":2}]'],
      ['b.csv', 'x\n3\n'],
      ['c.csv', 'Title\nx,y\n4,5\n6,7\n', { name: 'b' }],
    )
    expect(await tablesOf(db)).toEqual(['a', 'A_2', 'b_2', 'b'])
    expect(report).toMatchObject({ written: 5, notes: [expect.stringMatching(/^c\.csv: Left/)] })
  })

  it('leave nothing behind if the last one fails, and the error names it', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (x UNIQUE)' })
    const into = { into: main('t') }
    await expect(
      loadAll(
        db,
        ['s.sql', 'CREATE TABLE s (a);'],
        ['a.csv', 'x\n1\n'],
        ['b.csv', 'x\n1\n', into],
        ['c.csv', 'x\n1\n', into],
      ),
    ).rejects.toThrow(/^c\.csv: Line 2/)
    expect(await tablesOf(db)).toEqual(['t', 'sqlite_autoindex_t_1'])
    expect(await rowsOf(db, 't')).toEqual([])
  })

  it.each(['sqlite-wasm', 'sql.js'] as const)('may include scripts, under %s', async (driver) => {
    await using db = await openTest({ driver })
    const script = `CREATE TABLE c (p REFERENCES p); INSERT INTO c VALUES (1);
      CREATE TABLE p (id INTEGER PRIMARY KEY); INSERT INTO p VALUES (1);`
    const report = await loadAll(db, ['a.csv', 'x\n1\n'], ['s.sql', script])
    expect(report).toMatchObject({ written: 1, unit: 'row', statements: 4 })
    expect(await query(db, 'PRAGMA foreign_keys')).toEqual([[1n]])
  })

  it('leave nothing behind after a cancel', async () => {
    await using db = await openTest()
    const stop = new AbortController()
    const files = filesOf(['a.csv', 'x\n1\n'], ['b.csv', `x,y\n${'1,text\n'.repeat(400_000)}`])
    const options = { signal: stop.signal, onProgress: () => stop.abort() }
    await expect(db.client.request('transfer.import', { files }, options)).rejects.toMatchObject({
      name: 'AbortError',
    })
    expect(await tablesOf(db)).toEqual([])
  })
})

describe('a zip file', () => {
  const usual = { ...LIMITS }
  afterEach(() => void Object.assign(LIMITS, usual))
  const database = readFileSync(casePath('wal.db'))

  it('gives each file that a drop would take, and lists the others', async () => {
    const zip = await zipOf({
      '2024/sales.csv': 'n\n1\n',
      '2025/sales.csv.gz': gzipSync('n\n2\n'),
      'book.xlsx': await workbookOf({ s: row('a', 'b') + row(3, 4) }),
      'stops.txt': 'id,name\n5,Mill\n',
      'README.txt': 'Dear reader',
      'app.data': database,
      'inner.zip': await zipOf({ 'a.csv': 'a' }),
      '__MACOSX/._stops.txt': 'x',
    })
    expect((await preview(zip)).archive?.notes).toEqual([
      expect.stringMatching(/README\.txt: Not in a format/),
      expect.stringMatching(/app\.data: A SQLite database cannot be opened inside a zip/),
      expect.stringMatching(/inner\.zip: A zip file inside another/),
    ])
    await using db = await openTest()
    expect((await load(db, zip)).notes).toEqual((await preview(zip)).archive?.notes)
    expect(await tablesOf(db)).toEqual(['sales', 'sales_2', 'book', 'stops'])
    expect(await rowsOf(db, 'sales_2')).toEqual([[2n]])
    expect(await rowsOf(db, 'book')).toEqual([[3n, 4n]])
  })

  it('gives the one file that is chosen, with its own settings', async () => {
    const file = fileOf(await zipOf({ 'a.csv': 'n\n1\n', 'b.csv': 'd\n01/02/2025\n' }))
    const tables = [{ settings: { dateOrder: 'day-first' } }] as const
    await using db = await openTest()
    await db.client.request('transfer.import', {
      files: [{ file, name: 'x.zip', member: 'b.csv', tables }],
    })
    expect(await tablesOf(db)).toEqual(['b'])
    expect(await rowsOf(db, 'b')).toEqual([['2025-02-01']])
  })

  it('is refused with the cause', async () => {
    const problemOf = async (zip: Uint8Array) => (await preview(zip)).problem
    expect(await problemOf(await zipOf({ 'a.db': database }))).toMatch(/a\.db: A SQLite.*Unpack it/)
    expect(await problemOf(await zipOf({}))).toMatch(/holds nothing to import/)
    expect(await problemOf(await zipOf({ 'a.csv': 'a' }, { password: 'x' }))).toMatch(/password/)
    expect(await problemOf((await zipOf({ 'a.csv': 'a' })).subarray(0, 50))).toMatch(/cut short/)
    Object.assign(LIMITS, { archiveFiles: 1 })
    expect(await problemOf(await zipOf({ 'a.csv': 'a', 'b.csv': 'b' }))).toMatch(/more than 1 /)
  })

  it('imports nothing where a file is past the limit, or fails its checksum', async () => {
    const zip = await zipOf({ 'a.csv': `n\n${'12345\n'.repeat(200_000)}` }, { level: 0 })
    await using db = await openTest()
    const altered = zip.slice()
    altered[altered.indexOf(0x33, 1_000_000)] = 0x39
    await expect(load(db, altered)).rejects.toThrow(/zip file is damaged/)
    Object.assign(LIMITS, { memberBytes: 2 ** 20 })
    await expect(load(db, zip)).rejects.toThrow(/unpacks to over 1 MB/)
    expect(await tablesOf(db)).toEqual([])
  })
})
