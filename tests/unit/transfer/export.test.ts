import { expect, it } from 'vitest'
import { isCancelled } from '@/sql/error'
import { formatRows } from '@/sql/formats/format-rows'
import type { RowsExport } from '@/sql/protocol/transfer'
import { openTest } from '../../support/engine'
import { exported, main, TARGET } from './transfers'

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
