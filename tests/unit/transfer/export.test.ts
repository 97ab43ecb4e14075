import { describe, expect, it } from 'vitest'
import { bindScript } from '@/models/query/parameters'
import { isCancelled } from '@/sql/error'
import { formatRows } from '@/sql/formats/format-rows'
import type { RowsExport } from '@/sql/protocol/transfer'
import { Results } from '@workers/rows/results'
import { openTest, type TestDatabase } from '../../support/engine'
import { exported, main, rowsOf, TARGET } from './transfers'

const sql = `CREATE TABLE t (n, "=s", g AS (1)); INSERT INTO t VALUES (-5, '-5'), (1.0, '@a,"b"'), (NULL, ''), (x'00', 'a|<b>')`

it.each<[Partial<RowsExport>, string]>([
  [
    { form: 'spreadsheet' },
    `\ufeffn,'=s,g\r\n-5,'-5,1\r\n1.0,"'@a,""b""",1\r\n,"",1\r\nx'00',a|<b>,1\r\n`,
  ],
  [{ format: 'tsv', range: { first: 0, last: 0 } }, '"n"\t"=s"\t"g"\r\n-5\t"-5"\t1\r\n'],
  [{ format: 'jsonl', range: { first: 1, last: 2 }, columns: [0] }, '{"n":1.0}\n{"n":null}\n'],
  [
    { format: 'markdown', range: { first: 3, last: 3 }, columns: [1] },
    '| =s |\n| --- |\n| a\\|\\<b\\> |\n',
  ],
  [
    {
      format: 'insert',
      query: { source: { kind: 'table', table: main('t') }, filter: { where: 'n = -5' } },
    },
    `INSERT INTO "t" ("n", "=s") VALUES (-5, '-5');\n`,
  ],
])('writes case %#', async (request, text) => {
  await using db = await openTest({ sql })
  const { file } = await exported(db, 't', request)
  expect(Buffer.from(await file.arrayBuffer()).toString()).toBe(text)
})

it('keeps both of two columns with one name in JSON', () => {
  const text = formatRows('json', { table: 't', names: ['a', 'a'], rows: [[1n, null]] })
  expect(JSON.parse(text)).toEqual([{ a: 1, a_2: null }])
})

it.each(['csv', 'xlsx', 'parquet'] as const)('leaves no %s file after a cancel', async (format) => {
  await using db = await openTest({
    sql: 'CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n',
  })
  const control = new AbortController()
  const options = { signal: control.signal, onProgress: () => control.abort() }
  await expect(exported(db, 'v', { format }, options)).rejects.toSatisfy(isCancelled)
  await db.client.request('connection.details', undefined)
  expect(await db.engine.store.exists(TARGET.path)).toBe(false)
})

describe('a query result', () => {
  const series = (last: number, columns = 'i') =>
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last}) SELECT ${columns} FROM n`

  async function resultOf(db: TestDatabase, text: string) {
    const script = bindScript(text, { start: 0, end: text.length }, undefined)
    const result = (await db.client.request('query.run', script)).steps.at(-1)?.result
    if (typeof result !== 'object') throw new Error('The script has no result.')
    return { kind: 'result', id: result.id } as const
  }

  async function linesOf(db: TestDatabase, query: RowsExport['query']) {
    const { file } = await exported(db, 'result', { query })
    return (await file.text()).trimEnd().split('\r\n')
  }

  /** As a write does to a result that it cannot wait for. */
  function stopSpool(db: TestDatabase, id: number) {
    db.worker.resource(Results).get(id).spool.stop('It was stopped.')
  }

  it('is exported whole, and under its filter', async () => {
    await using db = await openTest()
    const source = await resultOf(db, series(500, "i, 'n' || i AS name"))
    const lines = await linesOf(db, { source })
    expect([lines.length, lines[0], lines.at(-1)]).toEqual([501, '"i","name"', '500,"n500"'])
    const filtered = await linesOf(db, { source, filter: { search: 'n499' } })
    expect(filtered).toEqual(['"i","name"', '499,"n499"'])
  })

  it('that is longer than its spool is run again for the rest', async () => {
    await using db = await openTest()
    const source = await resultOf(db, `${series(5000, 'i, -i AS i')}; -- all`)
    stopSpool(db, source.id)
    const lines = await linesOf(db, { source })
    expect([lines.length, lines[0], lines.at(-1)]).toEqual([5001, '"i","i"', '5000,-5000'])
    expect((await linesOf(db, { source, filter: { search: '4999' } })).slice(1)).toEqual([
      '4999,-4999',
    ])
  })

  it('of a write is exported without writing again', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    const source = await resultOf(db, `INSERT INTO t ${series(300)} RETURNING a`)
    expect(await linesOf(db, { source })).toHaveLength(301)
    expect(await rowsOf(db, 't')).toHaveLength(300)
  })
})
