import { describe, expect, it } from 'vitest'
import { raw } from '@/sql/build'
import { traitsOf } from '@/sql/drivers'
import { openTest, readStored, TestEngine } from '../../support/engine'
import { casePath } from '../../support/samples'
import { createDatabase, integrityOf, queryFile } from '../../support/second-sqlite'

const main = (name: string) => ({ schema: 'main', name })

describe.each(['sqlite-wasm', 'sql.js'] as const)('real files on %s', (driver) => {
  it.each([false, true])('applies a WAL and a hot journal (read-only: %s)', async (readOnly) => {
    await using wal = await openTest({ file: casePath('wal.db'), sidecars: true, driver, readOnly })
    expect(queryFile(wal.bytes(), 'SELECT count(*) FROM entry')).toEqual([[2]])
    expect(queryFile(wal.bytes(), 'PRAGMA journal_mode')).toEqual([['wal']])
    await using hot = await openTest({
      file: casePath('crashed.db'),
      sidecars: true,
      driver,
      readOnly,
    })
    expect(hot.worker.first(raw('SELECT sum(v) FROM entry'))).toEqual([400n])
  })

  it.each([512, 65536])('writes pages of %i bytes, and keeps the header', async (size) => {
    const header = `PRAGMA page_size = ${size}; PRAGMA user_version = 7; PRAGMA application_id = 9`
    await using db = await openTest({
      file: createDatabase(`${header}; CREATE TABLE t (a)`),
      driver,
    })
    await db.client.request('connection.execute', {
      text: 'INSERT INTO t VALUES (zeroblob(200000))',
    })
    const stored = await readStored(db.engine.store, db.path)
    const settings = 'SELECT * FROM pragma_page_size, pragma_user_version, pragma_application_id'
    expect([integrityOf(stored), queryFile(stored, settings)]).toEqual(['ok', [[size, 7, 9]]])
  })

  it('reads rows under an unknown collation, and refuses by its name what needs it', async () => {
    await using db = await openTest({ file: casePath('collation.db'), driver })
    const { columns, missingCollations } = await db.client.table(main('contact'))
    expect(columns.map(({ name }) => name)).toEqual(['id', 'name'])
    expect(missingCollations).toEqual([{ name: 'LOCALIZED', columns: ['name'] }])
    expect(db.worker.all(raw('SELECT * FROM contact'))).toHaveLength(3)
    expect(() => db.worker.run(raw("UPDATE contact SET name = 'x'"))).toThrow('LOCALIZED')
  })

  it('lists a table whose module is unknown, and writes the others', async () => {
    await using db = await openTest({ file: casePath('module.db'), driver })
    expect(db.client.objects).toContainEqual(expect.objectContaining({ missingModule: 'vec0' }))
    await expect(db.client.table(main('vectors'))).rejects.toThrow('no such module: vec0')
    expect(db.worker.run(raw('DELETE FROM plain')).changes).toBe(1)
  })

  it('disables only what needs an unknown function, a broken view or a keyed unknown collation', async () => {
    const sql = `CREATE TABLE t (a CHECK (abs(a))); INSERT INTO t VALUES (1);
      CREATE TABLE k (a COLLATE NOCASE PRIMARY KEY, b) WITHOUT ROWID; CREATE VIEW v AS SELECT * FROM gone;
      PRAGMA writable_schema = ON;
      UPDATE sqlite_master SET sql = replace(replace(sql, 'abs', 'mystery'), 'NOCASE', 'odd')`
    await using db = await openTest({ sql, driver })
    expect(db.worker.all(raw('SELECT * FROM t'))).toEqual([[1n]])
    expect(() => db.worker.run(raw('INSERT INTO t VALUES (2)'))).toThrow('mystery')
    await expect(db.client.table(main('v'))).rejects.toThrow('no such table: main.gone')
    expect((await db.client.table(main('k'))).missingCollations).toEqual([
      { name: 'odd', columns: ['a'] },
    ])
  })

  it('opens the rest of a malformed schema read-only, and names the damaged entry', async () => {
    const sql = `CREATE TABLE good AS SELECT 1; CREATE TABLE bad (a); PRAGMA writable_schema = ON;
      UPDATE sqlite_master SET sql = 'CREATE TABLE bad (' WHERE name = 'bad'`
    await using db = await openTest({ sql, driver })
    expect(db.client.state).toMatchObject({
      readOnly: true,
      schemaFault: expect.stringContaining('(bad)'),
    })
    expect(db.worker.all(raw('SELECT * FROM good'))).toEqual([[1n]])
    await expect(db.client.table(main('bad'))).rejects.toThrow('"bad" is damaged')
  })

  it('says why a foreign key is malformed', async () => {
    const sql = `CREATE TABLE p (id INTEGER PRIMARY KEY DESC, loose, a, b, UNIQUE (a, b));
      CREATE TABLE c (x REFERENCES gone, y REFERENCES p (loose), z REFERENCES p (absent),
        FOREIGN KEY (x, y) REFERENCES p, FOREIGN KEY (x, y) REFERENCES P (B, A))`
    await using db = await openTest({ sql, driver })
    const { foreignKeys } = await db.client.table(main('c'))
    expect(foreignKeys.map((key) => key.malformed ?? key.parentColumns)).toEqual([
      'There is no parent table "gone".',
      'The parent table "p" has no unique key on loose.',
      'The parent table "p" has no column "absent".',
      'The primary key of "p" does not have the same number of columns.',
      ['b', 'a'],
    ])
    expect((await db.client.table(main('p'))).columns[0]?.isRowid).toBe(false)
  })
})

it('scans a WITHOUT ROWID table under an unknown collation, and never searches or writes it', async () => {
  const sql = `CREATE TABLE k (a COLLATE NOCASE PRIMARY KEY, b COLLATE NOCASE) WITHOUT ROWID;
    INSERT INTO k VALUES ('B', 'x'), ('a', 'y'); CREATE TABLE other (c); PRAGMA writable_schema = ON;
    UPDATE sqlite_master SET sql = replace(sql, 'NOCASE', 'odd')`
  await using db = await openTest({ sql })
  const all = (text: string) => db.worker.all(raw(text))
  expect([all('SELECT a FROM k'), all('SELECT count(*) FROM k')]).toEqual([[['a'], ['B']], [[2n]]])
  expect((await db.client.table(main('k'))).missingCollations).toEqual([
    { name: 'odd', columns: ['a', 'b'] },
  ])
  const needing = [
    "SELECT * FROM k WHERE a = 'b'",
    'SELECT * FROM k ORDER BY b',
    'SELECT max(b) FROM k',
    "INSERT INTO k VALUES ('c', 'z')",
    "UPDATE k SET b = ''",
    'DELETE FROM k WHERE length(a) = 1',
  ]
  for (const text of needing)
    expect(() => all(text), text).toThrow('no such collation sequence: odd')
  all('INSERT INTO other VALUES (1)')
  expect(all('SELECT count(*) FROM k, other')).toEqual([[2n]])
})

it('folds away the shadow tables of FTS5 and R*Tree', async () => {
  await using db = await openTest({ file: casePath('fts5-rtree.db') })
  const unfolded = db.client.objects.filter(({ kind }) => kind !== 'shadow')
  expect(unfolded.map(({ name }) => name)).toEqual(['doc', 'area'])
  expect((await db.client.table(main('doc'))).columns.map(({ name }) => name)).not.toContain('rank')
})

it('keeps a UTF-16 file UTF-16 on sql.js, and refuses it on the default driver', async () => {
  await expect(openTest({ file: casePath('utf16.db') })).rejects.toThrow(
    'malformed database schema',
  )
  await using db = await openTest({ file: casePath('utf16.db'), driver: 'sql.js' })
  const [column] = (await db.client.table(main('word'))).columns.slice(-1)
  const text = `UPDATE word SET "${column?.name}" = ? WHERE rowid = 1 RETURNING "${column?.name}"`
  const { rows } = await db.client.request('connection.execute', { text, values: ['größer 🙂'] })
  expect(rows).toEqual([['größer 🙂']])
  const header = new DataView((await readStored(db.engine.store, db.path)).buffer)
  expect([header.getUint16(16), header.getUint32(56), header.getUint32(60)]).toEqual([1024, 2, 7])
})

it('refuses a file past the limit of sql.js without reading it', async () => {
  const engine = new TestEngine()
  ;(await engine.store.open('huge')).truncate(traitsOf('sql.js').maxBytes + 1)
  const location = { kind: 'stored', path: 'huge' } as const
  const opening = engine.open('huge', { driver: 'sql.js', location, readOnly: false })
  await expect(opening).rejects.toThrow(/257 MB.*up to 256 MB/)
})

it('describes one of 2,000 tables, and a table of 1,000 columns', async () => {
  const many = Array.from({ length: 2000 }, (_, n) => `CREATE TABLE t${n} (p REFERENCES wide);`)
  const columns = Array.from({ length: 999 }, (_, n) => `c${n} TEXT`)
  const script = `BEGIN; CREATE TABLE wide (id INTEGER PRIMARY KEY, ${columns}); ${many.join('')} COMMIT`
  await using db = await openTest({ file: createDatabase(script) })
  const wide = await db.client.table(main('wide'))
  expect([db.client.objects.length, wide.columns.length, wide.referencedBy.length]).toEqual([
    2001, 1000, 2000,
  ])
})

it('reads and writes pages past 4 GB', async () => {
  await using small = await openTest({ sql: 'PRAGMA page_size = 65536; CREATE TABLE t (a)' })
  // A hole takes no room in memory, and SQLite appends after the page count in the header.
  const pages = 5 * 2 ** 14
  const header = small.bytes().slice(0, 100)
  new DataView(header.buffer).setUint32(28, pages)
  const { engine, path, client } = small
  const options = {
    driver: 'sqlite-wasm',
    location: small.worker.location,
    readOnly: false,
  } as const
  await client.close()
  const file = await engine.store.open(path)
  file.write(header, { at: 0 })
  file.truncate(pages * 65536)
  const writer = await engine.open('writer', options)
  await writer.request('connection.execute', { text: "CREATE TABLE far AS SELECT 'beyond' AS a" })
  await writer.reopen(options)
  const { rows } = await writer.request('connection.execute', { text: 'SELECT a FROM far' })
  const tail = new Uint8Array(6)
  file.read(tail, { at: (pages + 1) * 65536 - 6 })
  expect([rows, new TextDecoder().decode(tail)]).toEqual([[['beyond']], 'beyond'])
})

it('does not put an empty database in the place of a file that vanished with its worker', async () => {
  const db = await openTest({ sql: 'CREATE TABLE t (a)' })
  await db.engine.store.remove(db.path)
  db.engine.crash()
  await expect(db.client.table(main('t'))).rejects.toThrow("The database's file is gone")
  expect(await db.engine.store.exists(db.path)).toBe(false)
})
