import { describe, expect, it } from 'vitest'
import type { Connection, RequestOptions } from '@/client/connection'
import { bindScript } from '@/models/query/parameters'
import { planTree } from '@/models/query/plan-tree'
import type { QuerySettings } from '@/models/query/settings'
import { MAX_RESULTS, type Step } from '@/sql/protocol/query'
import { openTest } from '../../support/engine'
import { caseSql } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'

function run(
  client: Connection,
  text: string,
  inputs?: QuerySettings['parameters'],
  options?: RequestOptions,
) {
  return client.request(
    'query.run',
    bindScript(text, { start: 0, end: text.length }, inputs),
    options,
  )
}

let cursor = 1000
async function rowsOf(client: Connection, step: Step | undefined, first = 0) {
  if (typeof step?.result !== 'object') throw new Error('The step has no result.')
  const query = { source: { kind: 'result', id: step.result.id } } as const
  const page = await client.request('rows.page', {
    cursor: ++cursor,
    query,
    first,
    last: first + 99,
  })
  return page.rows.map(({ cells }) => cells)
}

async function one(client: Connection, text: string) {
  return (await client.request('connection.execute', { text })).rows[0]?.[0]
}

const inserts = (count: number, from = 1) =>
  Array.from({ length: count }, (_, index) => `INSERT INTO t VALUES (${from + index});`).join('\n')
const SERIES = (last: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${last}) SELECT i FROM n`

describe.each(['sqlite-wasm', 'sql.js'] as const)('a script on %s', (driver) => {
  it('runs triggers, comments, and semicolons inside strings and names', async () => {
    await using db = await openTest({ driver })
    const report = await run(
      db.client,
      `CREATE TABLE "a;b" ([c;d] TEXT); -- not; here
       CREATE TABLE log (\`e;f\`); /* nor; here */
       CREATE TRIGGER "t;" AFTER INSERT ON "a;b" BEGIN
         INSERT INTO log VALUES (CASE WHEN new.[c;d] <> '' THEN 'end;' END);
         INSERT INTO log VALUES (new.[c;d]);
       END;
       INSERT INTO "a;b" VALUES ('it''s; END;');;
       SELECT * FROM log WHERE "e;f" REGEXP ';$'`,
    )
    expect(report).toMatchObject({ total: 5, steps: { length: 5 } })
    expect(await rowsOf(db.client, report.steps[4])).toEqual([['end;'], ["it's; END;"]])
  })

  it('counts changed rows for writes alone, and runs RETURNING once', async () => {
    await using db = await openTest({ driver, sql: 'CREATE TABLE t (a)' })
    const { steps } = await run(
      db.client,
      `INSERT INTO t ${SERIES(300)}; CREATE TABLE u (a); UPDATE t SET a = a + 1000 RETURNING a;
       SELECT 1; DELETE FROM t WHERE 0`,
    )
    expect(steps.map(({ changes }) => changes)).toEqual([300, undefined, 300, undefined, 0])
    expect((await rowsOf(db.client, steps[2], 299))[0]).toEqual([1300n])
    expect(await one(db.client, 'SELECT max(a) FROM t')).toBe(1300n)
  })

  it('binds every kind of mark with its own storage class', async () => {
    await using db = await openTest({ driver })
    const { steps } = await run(db.client, 'SELECT ?, :i, @r, $t, ?7, :n, :i', {
      '?1': { type: 'auto', text: '2.5' },
      ':i': { type: 'integer', text: '9223372036854775807' },
      '@r': { type: 'real', text: '1' },
      $t: { type: 'text', text: "1'; --" },
      '?7': { type: 'blob', text: "x'00ff'" },
      ':n': { type: 'null', text: 'ignored' },
    })
    const max = 9223372036854775807n
    expect(await rowsOf(db.client, steps[0])).toEqual([
      [2.5, max, 1, "1'; --", Uint8Array.of(0, 255), null, max],
    ])
  })

  it('stops at its first error and keeps what ran before, however long it is', async () => {
    await using db = await openTest({ driver, sql: 'CREATE TABLE t (a PRIMARY KEY)' })
    const text = `${inserts(500)}\nINSERT INTO t VALUES (7);\n${inserts(10, 501)}`
    const { steps, stop, total } = await run(db.client, text)
    expect([steps.length, total]).toEqual([500, 511])
    expect(stop).toMatchObject({ error: { code: 'SQLITE_CONSTRAINT' }, rolledBack: false })
    expect(text.slice(stop?.start, stop?.end)).toBe('INSERT INTO t VALUES (7);')
    expect(db.client.state.inTransaction).toBe(false)
    expect(queryFile(await db.bytes(), 'SELECT count(*) FROM t')).toEqual([[500]])
  })
})

describe('a script', () => {
  it('takes the trigger of rebuild.sql as one statement', async () => {
    await using db = await openTest({})
    const text = caseSql('rebuild.sql')
    const { steps, stop } = await run(db.client, text)
    expect(stop).toBeUndefined()
    const triggers = steps
      .map(({ start, end }) => text.slice(start, end))
      .filter((sql) => /^CREATE TRIGGER/.test(sql))
    expect(triggers).toEqual([expect.stringMatching(/;\s*END;$/)])
  })

  it('gives an earlier SELECT the rows from before a later write', async () => {
    await using db = await openTest({ sql: `CREATE TABLE t AS ${SERIES(5000)}` })
    const { steps } = await run(db.client, 'SELECT i FROM t; UPDATE t SET i = 0; DROP TABLE t')
    expect(await rowsOf(db.client, steps[0], 4999)).toEqual([[5000n]])
  })

  it('does not write after a SELECT that fails on a late row', async () => {
    await using db = await openTest({ sql: `CREATE TABLE t AS ${SERIES(5000)}` })
    const report = await run(db.client, "SELECT iif(i < 4000, i, json('{')) FROM t; DELETE FROM t")
    expect(report).toMatchObject({
      steps: [],
      stop: { start: 0, error: { message: 'malformed JSON' } },
    })
    expect(await one(db.client, 'SELECT count(*) FROM t')).toBe(5000n)
  })

  it('keeps only its last result sets', async () => {
    await using db = await openTest({})
    const { steps } = await run(
      db.client,
      Array.from({ length: 25 }, (_, n) => `SELECT ${n};`).join(''),
    )
    expect(steps.filter(({ result }) => result === 'dropped')).toHaveLength(25 - MAX_RESULTS)
    expect(await rowsOf(db.client, steps[24])).toEqual([[24n]])
  })

  it('says when an error rolled back the open transaction', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a PRIMARY KEY)' })
    const kept = await run(db.client, `BEGIN; ${inserts(30)} INSERT INTO t VALUES (1)`)
    expect([kept.stop?.rolledBack, db.client.state.inTransaction]).toEqual([false, true])
    const lost = await run(db.client, 'INSERT OR ROLLBACK INTO t VALUES (1)')
    expect([lost.stop?.rolledBack, db.client.state.inTransaction]).toEqual([true, false])
    expect(await one(db.client, 'SELECT count(*) FROM t')).toBe(0n)
  })

  it.each([
    [
      'a ROLLBACK clause',
      'CREATE TABLE t (a PRIMARY KEY)',
      'INSERT OR ROLLBACK INTO t VALUES (1);',
    ],
    ['a table that rolls back', 'CREATE TABLE t (a PRIMARY KEY ON CONFLICT ROLLBACK)', inserts(1)],
    [
      'a deferred key',
      'CREATE TABLE t (a PRIMARY KEY); CREATE TABLE c (a REFERENCES t DEFERRABLE INITIALLY DEFERRED)',
      `INSERT INTO c VALUES (99); ${inserts(1, 99)}`,
    ],
  ])('commits each of many writes by itself where %s could tell', async (_, sql, failing) => {
    await using db = await openTest({ sql })
    const { steps, stop } = await run(db.client, inserts(30) + failing)
    expect(stop).toMatchObject({ error: { code: 'SQLITE_CONSTRAINT' }, rolledBack: false })
    expect([steps.length, await one(db.client, 'SELECT count(*) FROM t')]).toEqual([30, 30n])
  })

  it('reports as run exactly the statements that a cancel left in the database', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    const controller = new AbortController()
    const onProgress = ({ done }: { done: number }) => done > 1 && controller.abort()
    const text = `${inserts(30)}${`INSERT INTO t SELECT max(i) FROM (${SERIES(100_000)});`.repeat(300)}`
    const { steps, stop } = await run(
      db.client,
      text,
      {},
      { signal: controller.signal, onProgress },
    )
    expect(stop?.rolledBack).toBe(false)
    expect(await one(db.client, 'SELECT count(*) FROM t')).toBe(BigInt(steps.length))
  })
})

describe('a query plan', () => {
  const plan = async (client: Connection, text: string) =>
    planTree(await client.request('query.plan', { text, values: new Map() }))

  it('is a tree that calls out full scans and temporary b-trees', async () => {
    await using db = await openTest({
      sql: 'CREATE TABLE t (id INTEGER PRIMARY KEY, a); CREATE TABLE u (b)',
    })
    const nodes = await plan(
      db.client,
      'SELECT a FROM t WHERE id IN (SELECT b FROM u WHERE b > :n) ORDER BY a',
    )
    expect(nodes.map(({ concern }) => concern?.label)).toEqual([
      undefined,
      undefined,
      'Temporary b-tree',
    ])
    expect(nodes[1]?.children[0]).toMatchObject({
      detail: 'SCAN u',
      concern: { label: 'Full scan' },
    })
    expect((await plan(db.client, 'EXPLAIN SELECT 1'))[0]?.concern).toBeUndefined()
  })

  it('runs neither a write nor a PRAGMA', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a); INSERT INTO t VALUES (1)' })
    await plan(db.client, 'DELETE FROM t WHERE a = 1')
    await plan(db.client, 'PRAGMA foreign_keys = OFF')
    expect(await one(db.client, 'SELECT count(*) FROM t')).toBe(1n)
    expect(await one(db.client, 'PRAGMA foreign_keys')).toBe(1n)
  })
})
