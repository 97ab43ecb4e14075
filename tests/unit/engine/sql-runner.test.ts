import { describe, expect, it, vi } from 'vitest'
import { DRIVER_NAMES } from '@/sql/drivers'
import { raw, sql } from '@/sql/build'
import { effectOf } from '@/sql/engine/effect'
import { openTest } from '../../support/engine'

const SCRIPT = "CREATE TABLE t (id INTEGER PRIMARY KEY, v); INSERT INTO t VALUES (1, 'a'), (2, 'b')"
const IDS = raw('SELECT group_concat(id) FROM t')

describe.each(DRIVER_NAMES)('the SQL runner on %s', (driver) => {
  const open = () => openTest({ sql: SCRIPT, driver })

  it('runs a batch, where a short row inherits no value from the one before', async () => {
    await using db = await open()
    const result = db.worker.batch(raw('INSERT INTO t VALUES (?, ?)'), [[5n, 'x'], [6n]])
    expect(result).toEqual({ changes: 2, lastInsertId: 6n })
    expect([...db.worker.rows(raw('SELECT v FROM t WHERE id > 4'))]).toEqual([['x'], [null]])
  })

  it('nests savepoints, and undoes each that is not released', async () => {
    await using db = await open()
    const insert = (id: bigint) => db.worker.run(sql`INSERT INTO t (id) VALUES (${id})`)
    {
      using outer = db.worker.savepoint()
      insert(3n)
      {
        using _inner = db.worker.savepoint()
        insert(4n)
      }
      outer.release()
    }
    expect(() => {
      using _ended = db.worker.savepoint()
      insert(5n)
      db.worker.run(raw('INSERT OR ROLLBACK INTO t (id) VALUES (1)'))
    }).toThrow('UNIQUE constraint failed')
    expect([db.worker.first(IDS), db.worker.database.inTransaction]).toEqual([['1,2,3'], false])
  })

  it('announces nothing for a savepoint that only read, even in a transaction that wrote', async () => {
    await using db = await open()
    for (const text of ['BEGIN', 'DELETE FROM t'])
      await db.client.request('connection.execute', { text })
    const heard = vi.fn()
    db.client.onChange(heard)
    db.worker.savepoint()[Symbol.dispose]()
    await db.client.request('connection.details', undefined)
    expect(heard).not.toHaveBeenCalled()
  })

  it('saves a commit that is followed by a new transaction in the same request', async () => {
    await using db = await open()
    for (const text of ['DELETE FROM t WHERE id = 1', 'BEGIN', 'DELETE FROM t'])
      db.worker.run(raw(text))
    await db.client.request('connection.details', undefined)
    expect(() => db.bytes()).toThrow('A transaction is open')
    await db.client.reopen({ driver, location: db.worker.location, readOnly: false })
    expect(db.worker.first(IDS)).toEqual(['2'])
  })

  it('clips long cells between characters', async () => {
    await using db = await open()
    using statement = db.worker.prepare(sql`SELECT ${'a🙂🙂'}, x'01020304', 'abc', 12345`)
    statement.step()
    expect(statement.cells(3)).toEqual([
      { prefix: 'a', bytes: 9 },
      { prefix: Uint8Array.of(1, 2, 3), bytes: 4 },
      'abc',
      12345n,
    ])
  })

  it('reports a commit that fails when a write is left before its last row', async () => {
    await using db = await open()
    db.worker.run(raw('CREATE TABLE c (p REFERENCES t DEFERRABLE INITIALLY DEFERRED)'))
    expect(() => db.worker.first(raw('INSERT INTO c VALUES (9) RETURNING p'))).toThrow(
      'FOREIGN KEY',
    )
  })

  it('checks a statement without running it or letting a PRAGMA act', async () => {
    await using db = await open()
    for (const text of ['DELETE FROM t', 'EXPLAIN PRAGMA foreign_keys = OFF']) db.worker.check(text)
    expect(() => db.worker.check('SELECT * FROM u')).toThrow('no such table: u')
    expect([db.worker.first(IDS), db.worker.state.foreignKeys]).toEqual([['1,2'], true])
  })

  it('releases a held reader once, before a write but not before a read or a scratch write', async () => {
    await using db = await open()
    const reader = db.worker.prepare(raw('SELECT * FROM t'))
    reader.step()
    const release = vi.fn(() => reader[Symbol.dispose]())
    db.worker.holdReader(release)
    db.worker.first(IDS)
    db.worker.scratch.run(raw("CREATE TABLE own AS SELECT 'a' REGEXP 'a'"))
    using drop = db.worker.database.prepare('DROP TABLE t')
    const releaseDrop = vi.fn()
    db.worker.holdReader(releaseDrop, drop)
    expect(release).not.toHaveBeenCalled()
    drop.step()
    expect(releaseDrop).not.toHaveBeenCalled()
    db.worker.run(raw('VACUUM'))
    expect(release).toHaveBeenCalledOnce()
    expect(() => reader.step()).toThrow('The statement is closed.')
  })

  it('disposes resources on a reopening, and rejects requests after a close', async () => {
    const db = await open()
    const dispose = vi.fn()
    class Resource {
      [Symbol.dispose] = dispose
    }
    expect(db.worker.resource(Resource)).toBe(db.worker.resource(Resource))
    await db.client.reopen({ driver, location: db.worker.location, readOnly: true })
    expect(dispose).toHaveBeenCalledOnce()
    await db.client.close()
    await expect(db.client.table({ schema: 'main', name: 't' })).rejects.toThrow('Cancelled')
  })
})

describe('the default driver', () => {
  it('names the table that a trigger made after the statement was prepared writes', async () => {
    await using db = await openTest({ sql: `${SCRIPT}; CREATE TABLE log (a)` })
    using remove = db.worker.prepare(raw('DELETE FROM t'))
    const text = 'CREATE TRIGGER g AFTER DELETE ON t BEGIN INSERT INTO log VALUES (1); END'
    await db.client.request('connection.execute', { text })
    const heard: unknown[] = []
    db.client.onChange(({ tables }) => heard.push(tables))
    remove.step()
    await db.client.request('connection.details', undefined)
    expect(heard).toEqual([['t', 'log'].map((name) => ({ schema: 'main', name }))])
  })

  it('stops a count, which is one instruction, and keeps the open transaction', async () => {
    const fill = 'WITH RECURSIVE c(n) AS (SELECT 3 UNION ALL SELECT n + 1 FROM c LIMIT 400)'
    await using db = await openTest({
      sql: `${SCRIPT}; ${fill} INSERT INTO t SELECT n, zeroblob(3000) FROM c`,
    })
    for (const text of ['BEGIN', 'DELETE FROM t WHERE id = 1']) db.worker.run(raw(text))
    db.worker.database.shouldInterrupt = () => true
    expect(() => db.worker.first(raw('SELECT count(*) FROM t'))).toThrow('interrupted')
    db.worker.database.shouldInterrupt = () => false
    expect(db.worker.first(raw('SELECT count(*) FROM t'))).toEqual([401n])
  })

  it('stages edits during a preview, and lets writers go once the copy is open', async () => {
    await using db = await openTest({ sql: SCRIPT })
    const options = { driver: 'sqlite-wasm', readOnly: false } as const
    const location = { kind: 'dropped', file: new Blob([db.bytes() as BlobPart]) } as const
    const preview = await db.engine.open('preview', { ...options, location }, true)
    expect(preview.state.readOnly).toBe(false)
    await expect(preview.whenCopied(AbortSignal.abort())).rejects.toThrow('Cancelled')
    const write = preview
      .whenCopied()
      .then(() => preview.request('connection.execute', { text: 'DELETE FROM t' }))
    await preview.reopen({ ...options, location: db.worker.location })
    expect(await write).toMatchObject({ changes: 2 })
    await preview.close()
  })
})

it.each([
  ['with a(x) as (select 1), "insert" as materialized (values (2)) select * from a', 'read'],
  ['/* select */ WITH a AS (SELECT (1)) DELETE FROM t', 'rows'],
  ['PRAGMA main.table_info(t)', 'read'],
  ['PRAGMA user_version', 'read'],
  ['PRAGMA "main".[user_version] = 2', 'schema'],
  ['PRAGMA cache_size = 5', 'setting'],
  ['end transaction', 'commit'],
  ['REINDEX', 'schema'],
])('knows that %s has the effect %s', (text, effect) => {
  expect(effectOf(text)).toBe(effect)
})
