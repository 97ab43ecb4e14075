import { afterEach, describe, expect, it, vi } from 'vitest'
import type { Connection, RequestOptions } from '@/client/connection'
import type { SchemaChange } from '@/sql/design/plan'
import { DRIVER_NAMES, traitsOf, type DriverName } from '@/sql/drivers'
import { packChanges } from '@/sql/edits/packed-changes'
import { isCancelled } from '@/sql/error'
import { openTest, readStored, TestEngine } from '../../support/engine'
import { queryFile } from '../../support/second-sqlite'
import { FaultyStore } from '../faults/faulty-store'

const series = (last: number) =>
  `WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ${last}) SELECT n FROM c`
const many = (count: number, make: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => make(n))

const schemaFor = (driver: DriverName) => `CREATE TABLE t (a); INSERT INTO t ${series(1500)};
  CREATE VIRTUAL TABLE words USING ${traitsOf(driver).extraModules?.test('fts4') ? 'fts4' : 'fts5'} (word);
  CREATE TABLE old (a); CREATE TABLE gone (a); DROP TABLE gone;`
const table = { schema: 'main', name: 't' }
const STATE = `SELECT (SELECT count(*) FROM t) + (SELECT count(*) FROM words_content),
  (SELECT group_concat(rootpage) FROM sqlite_schema
    WHERE name IN ('t', 'made', 'old', 'sqlite_stat1')),
  (SELECT * FROM pragma_freelist_count)`

/** It has no loop, so SQLite first looks for a cancel after the statement has ended. */
const STRAIGHT = `INSERT INTO t VALUES (max(${many(8, () => many(400, () => 'sign(random())').join('+'))}))`
/** Enough of a schema that reading it again, after the commit, is a statement that looks too. */
const LARGE_SCHEMA = `CREATE TABLE made (a);
  ${many(700, (n) => `CREATE VIEW view_${n} AS SELECT 1;`).join('\n')}`

/** Resolves to whether the user is told that the write was made, or rejects as cancelled. */
type Write = (client: Connection, options: RequestOptions) => Promise<boolean>

const script =
  (text: string): Write =>
  async (client, options) =>
    !(await client.request('query.run', { text, values: new Map() }, options)).stop

const importing =
  (name: string, text: string, choices = {}): Write =>
  async (client, options) => {
    const input = { files: [{ file: new File([text], name), name, tables: [choices] }] }
    return (await client.request('transfer.import', input, options)).written > 0
  }

const WRITES: Record<string, Write> = {
  'a statement': script(`INSERT INTO t ${series(1500)}`),
  'a statement without a loop': script(STRAIGHT),
  'a statement that returns rows': script(`INSERT INTO t ${series(2500)} RETURNING a`),
  'a statement on a full-text table': script(`INSERT INTO words ${series(300)}`),
  'a new table': script(`CREATE TABLE made AS ${series(1500)}`),
  'a statement of the page': async (client, options) =>
    (await client.request('connection.execute', { text: STRAIGHT }, options)).changes > 0,
  async 'a submit'(client, options) {
    const insert = { kind: 'insert', cells: new Map([['a', 1n]]) } as const
    const overlay = new Map(many(1500, String).map((id) => [id, insert]))
    const input = { changes: [packChanges({ table, overlay })], wanted: [] }
    return 'written' in (await client.request('edits.submit', input, options))
  },
  'an import of rows': importing('t.csv', `a\n${many(1500, String).join('\n')}`, { into: table }),
  'an import of a script': importing('t.sql', LARGE_SCHEMA),
}

const designing =
  (change: SchemaChange): Write =>
  async (client, options) => {
    const { script } = await client.request('structure.review', change)
    return !(await client.request('structure.apply', { change, script, insist: false }, options))
  }

/** These refuse to run inside a transaction. */
const STRUCTURE_CHANGES: Record<string, Write> = {
  'a change of design': designing({ kind: 'rebuild table', table }),
  'a drop': designing({ kind: 'drop', object: { schema: 'main', name: 'old', kind: 'table' } }),
  'an analysis': (client, options) =>
    client.request('structure.analyze', undefined, options).then(() => true),
  'a vacuum': (client, options) =>
    client.request('structure.vacuum', undefined, options).then(() => true),
}

const execute = async (client: Connection, text: string) =>
  (await client.request('connection.execute', { text })).rows

/** Cancels at the first look that the worker takes, then at later ones, and at each of the last. */
async function cancelAtEachLook(
  driver: DriverName,
  attempt: (client: Connection, options: RequestOptions) => Promise<void>,
) {
  await using template = await openTest({ sql: schemaFor(driver), driver })
  const file = template.bytes()
  const cancelAt = async (look: number) => {
    await using db = await openTest({ file, driver })
    const cancelling = new AbortController()
    let looks = 0
    db.engine.onPoll = () => ++looks === look && cancelling.abort()
    await attempt(db.client, { signal: cancelling.signal })
    return looks
  }
  const last = await cancelAt(Infinity)
  expect(last).toBeGreaterThan(0)
  const looks = new Set([1, 2, 3, last >> 1, last - 2, last - 1, last])
  for (const look of looks) if (look > 0 && look <= last) await cancelAt(look)
}

describe.each(DRIVER_NAMES)('a cancel on %s', (driver) => {
  const cases = [
    ...Object.entries(WRITES).flatMap(([name, write]) => [
      [name, write, false] as const,
      [`${name} in a transaction`, write, true] as const,
    ]),
    ...Object.entries(STRUCTURE_CHANGES).map(([name, write]) => [name, write, false] as const),
  ]

  it.each(cases)('is reported only if it undid %s', (_, write, inTransaction) =>
    cancelAtEachLook(driver, async (client, options) => {
      const before = await execute(client, STATE)
      // sql.js cannot suspend them for an import within a transaction.
      await client.request('connection.setForeignKeys', !inTransaction)
      if (inTransaction) await execute(client, 'BEGIN')
      const written = await write(client, options).catch((error: Error) => {
        // A cancel is passed over in silence, so one that cost a transaction must be an error.
        if (inTransaction && !client.state.inTransaction) {
          expect(error.message).toMatch(/cancelled.*rolled back your open transaction/)
          expect(isCancelled(error)).toBe(false)
        } else if (!isCancelled(error)) throw error
        return false
      })
      if (written) expect(await execute(client, STATE)).not.toEqual(before)
      else expect(await execute(client, STATE)).toEqual(before)
    }),
  )

  const committing: Record<string, Write> = {
    ...WRITES,
    ...STRUCTURE_CHANGES,
    'a script with its own transaction': script(`BEGIN; ${STRAIGHT}; COMMIT`),
    'the Commit button': async (client, options) => {
      await execute(client, 'BEGIN')
      await execute(client, STRAIGHT)
      return client.request('connection.endTransaction', 'commit', options).then(() => true)
    },
  }

  it.each(Object.entries(committing))('is too late while %s is synced', async (_, write) => {
    const store = new FaultyStore()
    await using db = await openTest({
      sql: schemaFor(driver),
      driver,
      engine: new TestEngine(store),
    })
    const before = await execute(db.client, STATE)
    const cancelling = new AbortController()
    store.fault = ({ kind }) => void (kind === 'sync' && cancelling.abort())
    expect(await write(db.client, { signal: cancelling.signal })).toBe(true)
    expect(cancelling.signal.aborted).toBe(true)
    const after = await execute(db.client, STATE)
    expect(after).not.toEqual(before)
    expect(String(queryFile(await readStored(store, db.path), STATE))).toBe(String(after))
  })

  it('keeps exactly the reported statements of a script that shares its commits', () =>
    cancelAtEachLook(driver, async (client, options) => {
      const text = many(24, () => `INSERT INTO t ${series(400)}`).join(';')
      const { steps } = await client
        .request('query.run', { text, values: new Map() }, options)
        .catch((error) => (isCancelled(error) ? { steps: [] } : Promise.reject(error)))
      const added = BigInt(400 * steps.length)
      expect(await execute(client, 'SELECT count(*) - 1500 FROM t')).toEqual([[added]])
    }))

  it('leaves in the database exactly the statements that a script reports', () => {
    const statements = [STRAIGHT, 'BEGIN', STRAIGHT, 'COMMIT', `${STRAIGHT} RETURNING a`]
    const rowsAfter = [0n, 1n, 1n, 2n, 2n, 3n]
    return cancelAtEachLook(driver, async (client, options) => {
      const text = statements.join(';')
      const { steps, stop } = await client
        .request('query.run', { text, values: new Map() }, options)
        .catch((error) => (isCancelled(error) ? { steps: [], stop: null } : Promise.reject(error)))
      const added = stop?.rolledBack ? 1n : rowsAfter[steps.length]
      expect(await execute(client, 'SELECT count(*) - 1500 FROM t')).toEqual([[added]])
    })
  })
})

describe('a cancel that ends the worker', () => {
  afterEach(() => void vi.useRealTimers())

  it.each([
    ['before the save', 'AbortError', 0],
    ['during the save', 'written', 1],
  ])('matches the file when its time is up %s', async (when, report, rows) => {
    const store = new FaultyStore()
    const engine = new TestEngine(store)
    await using db = await openTest({ sql: 'CREATE TABLE t (a)', driver: 'sql.js', engine })
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const cancelling = new AbortController()
    const cancelAndWait = () => {
      cancelling.abort()
      vi.runAllTimers()
    }
    if (when === 'during the save') store.fault = cancelAndWait
    const onProgress = when === 'before the save' ? cancelAndWait : undefined
    const insert = script('INSERT INTO t VALUES (1)')
    const outcome = await insert(db.client, { signal: cancelling.signal, onProgress }).then(
      () => 'written',
      (error: Error) => error.name,
    )
    expect(outcome).toBe(report)
    expect(await execute(db.client, 'SELECT count(*) FROM t')).toEqual([[BigInt(rows)]])
    expect(queryFile(await readStored(store, db.path), 'SELECT count(*) FROM t')).toEqual([[rows]])
  })
})
