import { BlobReader, TextWriter, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js'
import { afterEach, expect, it } from 'vitest'
import type { RequestOptions } from '@/client/connection'
import { isCancelled } from '@/sql/error'
import type { TablesExport } from '@/sql/protocol/transfer'
import { fileNames, sheetNames } from '@workers/transfer/export/part-names'
import { LIMITS } from '@workers/transfer/limits'
import { openTest, readStored, type TestDatabase } from '../../support/engine'
import { casePath } from '../../support/samples'
import { fileOf, main, preview, query, read, TARGET } from './transfers'

const STATED = { ...LIMITS }
afterEach(() => void Object.assign(LIMITS, STATED))

async function exportAll(
  db: TestDatabase,
  names: string[],
  request: Partial<TablesExport>,
  options?: RequestOptions,
) {
  const tables = names.map((name) => ({ table: main(name) }))
  const input = { tables, bundle: 'workbook', form: 'exact', ...request, target: TARGET } as const
  const report = await db.client.request('transfer.exportTables', input, options)
  const bytes = await readStored(db.engine.store, TARGET.path)
  return { ...report, file: fileOf(bytes, input.bundle === 'zip' ? 'all.zip' : 'all.xlsx') }
}

async function filesIn(zip: File) {
  const entries = await new ZipReader(new BlobReader(zip), { useWebWorkers: false }).getEntries()
  const files: Record<string, string> = {}
  for (const entry of entries) {
    if (!entry.directory) files[entry.filename] = await entry.getData(new TextWriter())
  }
  return files
}

const sql = `CREATE TABLE "a/b" (n, at); INSERT INTO "a/b" VALUES (1, 1710000000), (2, 0);
  CREATE TABLE "é" (s); INSERT INTO "é" VALUES ('=1'); CREATE TABLE none (x)`

it('writes a sheet for each table, with its dates, also from a read-only database', async () => {
  await using db = await openTest({ sql, readOnly: true })
  const dates = ['number', 'unix-s'].map((name) => ({ name, affinity: 'blob' as const }))
  const tables = [{ table: main('a/b'), dates }, { table: main('é') }, { table: main('none') }]
  const { file, rows, warnings } = await exportAll(db, [], { tables })
  expect((await preview(file)).parts).toEqual(['a b', 'é', 'none'])
  const sheet = async (part: string) =>
    (await read(file, { settings: { part, header: true } })).rows
  expect((await sheet('a b'))[0]).toEqual([1n, '2024-03-09 16:00:00'])
  expect(await sheet('é')).toEqual([['=1']])
  expect(rows).toBe(3)
  expect(warnings).toEqual([
    '“a/b” is the sheet “a b”.',
    expect.stringMatching(/^In “a\/b”, “at” has 1 value that cannot be read as a date/),
  ])
  expect(db.client.state.inTransaction).toBe(false)
})

it('writes a CSV file for each table into a zip', async () => {
  await using db = await openTest({ sql })
  const { file } = await exportAll(db, ['a/b', 'é', 'none'], { bundle: 'zip' })
  expect(await filesIn(file)).toEqual({
    'a_b.csv': '"n","at"\r\n1,1710000000\r\n2,0\r\n',
    'é.csv': '"s"\r\n"=1"\r\n',
    'none.csv': '"x"\r\n',
  })
})

it('leaves out and names a table that is too large for a sheet', async () => {
  Object.assign(LIMITS, { sheetRows: 2 })
  await using db = await openTest({
    sql: `${sql}; CREATE TABLE wide AS SELECT zeroblob(16383) AS b`,
  })
  const { file, rows, warnings } = await exportAll(db, ['a/b', 'wide', 'é', 'none'], {})
  expect((await preview(file)).parts).toEqual(['é', 'none'])
  expect(rows).toBe(1)
  expect(warnings).toEqual([
    expect.stringMatching(/^“a\/b” was left out\. A sheet holds 2 rows/),
    expect.stringMatching(/^“wide” was left out\. Row 1 of “b” is longer/),
  ])
  await expect(exportAll(db, ['wide'], {})).rejects.toThrow(/no table to export.*“wide”/)
})

it('leaves out and names a column that is too long for a cell, and keeps the others', async () => {
  await using db = await openTest({
    sql: 'CREATE TABLE t (photo, at); INSERT INTO t VALUES (NULL, 1710000000), (zeroblob(16383), NULL)',
  })
  const dates = ['blob', 'unix-s'].map((name) => ({ name, affinity: 'blob' as const }))
  const { file, warnings } = await exportAll(db, [], { tables: [{ table: main('t'), dates }] })
  expect(await read(file)).toMatchObject({ names: ['at'], rows: [['2024-03-09 16:00:00']] })
  expect(warnings).toEqual([
    expect.stringMatching(/^A column of “t” was left out\. Row 2 of “photo” is longer/),
  ])
})

it('leaves out and names a table that cannot be read', async () => {
  await using db = await openTest({ file: casePath('module.db') })
  await query(db, 'CREATE TABLE fine (a)')
  const name = db.client.objects.find(({ missingModule }) => missingModule)?.name ?? ''
  const { file, warnings } = await exportAll(db, [name, 'fine'], { bundle: 'zip' })
  expect(Object.keys(await filesIn(file))).toEqual(['fine.csv'])
  expect(warnings).toEqual([expect.stringContaining(`“${name}” was left out. It cannot be read`)])
})

it.each(['workbook', 'zip'] as const)(
  'leaves no %s and no transaction after a cancel',
  async (bundle) => {
    await using db = await openTest({
      sql: 'CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n',
    })
    Object.assign(LIMITS, { sheetRows: Infinity })
    const control = new AbortController()
    const options = { signal: control.signal, onProgress: () => control.abort() }
    await expect(exportAll(db, ['v'], { bundle }, options)).rejects.toSatisfy(isCancelled)
    await db.client.request('connection.details', undefined)
    expect(await db.engine.store.exists(TARGET.path)).toBe(false)
    expect(db.client.state.inTransaction).toBe(false)
  },
)

it('gives sheets and files safe and distinct names, and keeps those that are', () => {
  const long = 'x'.repeat(30)
  expect(sheetNames(['a:b', 'a b', 'É', 'é', 'History', "''", `${long}😀`, `${long}'y`])).toEqual([
    'a b_2',
    'a b',
    'É',
    'é_2',
    'History_',
    'Sheet1',
    long,
    `${long.slice(1)}_2`,
  ])
  expect(fileNames(['../up', 'con', 'NUL.x', 'contact', 'e\u0301', 'é', ''])).toEqual([
    '_._up',
    'con_',
    'NUL_.x',
    'contact',
    'e\u0301',
    'é_2',
    'table',
  ])
})
