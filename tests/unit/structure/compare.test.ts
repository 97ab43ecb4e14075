import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isCancelled } from '@/sql/error'
import { literal } from '@/sql/quote'
import { splitScript } from '@/sql/split'
import type { Value } from '@/sql/value'
import { openTest, readStored, type TestDatabase } from '../../support/engine'
import { casePath, caseSql, samplePath, samplesMissing } from '../../support/samples'
import { nativeMissing, nativeSqlite } from '../../support/second-sqlite'
import { scaled } from '../faults/seeded'
import { definitions, everything, main, rows, tableRows } from './design-steps'

async function compare(before: Uint8Array, after: TestDatabase, reverse = false) {
  const path = `states/${crypto.randomUUID()}`
  const file = await after.engine.store.open(path)
  file.write(before, { at: 0 })
  file.close()
  const { client } = after
  const found = await client.request('structure.compare', {
    baseline: { kind: 'stored', path },
    reverse,
  })
  const { text } = await client.request('structure.script', {
    comparison: found.id,
    maxLength: 1e9,
  })
  return { ...found, script: text }
}

function run(db: TestDatabase, script: string) {
  for (const { text } of splitScript(script)) rows(db, text)
}

/** Makes `edit` on a database, and undoes it with the comparison's SQL. */
async function editAndUndo(db: TestDatabase, edit: string) {
  const original = db.bytes()
  run(db, edit)
  const found = await compare(original, db, true)
  run(db, found.script)
  return found
}

/** Hidden rowids are compared only where they are the identity. */
function content(db: TestDatabase) {
  const tables = db.worker.catalog.objects().filter(({ kind }) => kind === 'table')
  const all = tables.map(({ name }) => [
    name,
    tableRows(db, name, db.worker.catalog.table(main(name)).primaryKey.length === 0),
  ])
  const counts = definitions(db).some(([, name]) => name === 'sqlite_sequence')
  return {
    definitions: definitions(db).filter(([, name]) => name !== 'sqlite_sequence'),
    rows: Object.fromEntries(all),
    counters: counts ? rows(db, 'SELECT * FROM sqlite_sequence ORDER BY name') : [],
    triggers: rows(
      db,
      "SELECT name FROM sqlite_schema WHERE type = 'trigger' ORDER BY tbl_name, rowid",
    ),
    version: rows(db, 'PRAGMA user_version'),
  }
}

const SHAPES = [
  '(a INTEGER PRIMARY KEY, b UNIQUE, c TEXT)',
  '(a INTEGER PRIMARY KEY AUTOINCREMENT, b REFERENCES t0 ON DELETE CASCADE, c, d DEFAULT 2)',
  '(a, b REAL, c)',
  '(a, b, c, g AS (typeof(b) || typeof(c)) UNIQUE ON CONFLICT REPLACE)',
  '(a TEXT PRIMARY KEY COLLATE NOCASE, b, c NUMERIC)',
  '(a COLLATE NOCASE, b, c, PRIMARY KEY (b DESC, a COLLATE BINARY)) WITHOUT ROWID',
  '(c, b, a INTEGER PRIMARY KEY)',
  '(a, b, c, rowid, _rowid_, oid)',
]
const value = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom<Value>(null, 1n, 2n, 3n, 1, 'a', 'A', '2', '') },
  {
    weight: 1,
    arbitrary: fc.constantFrom<Value>(
      "it's\0\r\n",
      '\u{1f642}',
      '\uff5e',
      '\udc80',
      2n ** 63n - 1n,
    ),
  },
  { weight: 1, arbitrary: fc.double({ noNaN: true }).filter((real) => !Object.is(real, -0)) },
  { weight: 1, arbitrary: fc.uint8Array({ maxLength: 2 }) },
)
const table = fc.record({
  shape: fc.option(fc.constantFrom(...SHAPES), { freq: 8 }),
  rows: fc.array(fc.tuple(fc.oneof(fc.bigInt(1n, 5n), value), value, value), { maxLength: 8 }),
  extras: fc.shuffledSubarray([
    'CREATE UNIQUE INDEX $_c ON $ (c) WHERE c > 1',
    'CREATE VIEW $_view AS SELECT b FROM $',
    'CREATE TRIGGER $_gone AFTER DELETE ON $ BEGIN DELETE FROM t0; END',
    "CREATE TRIGGER $_new BEFORE INSERT ON $ BEGIN SELECT RAISE(ABORT, 'no'); END",
  ]),
})
type Table = typeof table extends fc.Arbitrary<infer Type> ? Type : never

function fill(db: TestDatabase, tables: readonly Table[], version: number) {
  run(db, `PRAGMA foreign_keys = OFF; BEGIN; PRAGMA user_version = ${version}`)
  tables.forEach(({ shape, rows: values, extras }, index) => {
    if (!shape) return
    const own = (sql: string) => sql.replaceAll('$', `t${index}`)
    rows(db, own(`CREATE TABLE $ ${shape}`))
    for (const sql of extras.filter((each) => !each.includes('TRIGGER'))) rows(db, own(sql))
    for (const row of values) {
      if (shape.includes('INTEGER PRIMARY') && typeof row[0] !== 'bigint') continue
      rows(
        db,
        `${own('INSERT OR IGNORE INTO $')} (a, b, c) VALUES (${row.map(literal).join(', ')})`,
      )
    }
    for (const sql of extras.filter((each) => each.includes('TRIGGER'))) rows(db, own(sql))
  })
  run(db, 'COMMIT; PRAGMA foreign_keys = ON')
}

describe('a comparison', () => {
  it('gives SQL that turns one random database into another', async () => {
    const pair = fc
      .tuple(table, table, fc.boolean(), fc.boolean())
      .map(([a, b, sameShape, overlap]) => {
        const shared = overlap ? a.rows.slice(1) : []
        return [
          a,
          { ...b, shape: sameShape ? a.shape : b.shape, rows: [...b.rows, ...shared] },
        ] as const
      })
    await using first = await openTest()
    await fc.assert(
      fc.asyncProperty(
        fc.array(pair, { minLength: 1, maxLength: 3 }),
        fc.nat(1),
        async (pairs, version) => {
          await using a = await openTest({ engine: first.engine })
          await using b = await openTest({ engine: first.engine })
          fill(
            a,
            pairs.map(([each]) => each),
            0,
          )
          fill(
            b,
            pairs.map(([, each]) => each),
            version,
          )
          const { script, gaps } = await compare(a.bytes(), b)
          expect(gaps).toEqual([])
          run(a, script)
          expect(content(a)).toEqual(content(b))
          expect(await compare(a.bytes(), b)).toMatchObject({ schema: [], tables: [] })
        },
      ),
      { seed: 11, numRuns: scaled(60) },
    )
  })

  it('lists added, removed and changed rows, old beside new, a page at a time', async () => {
    await using db = await openTest({
      sql: `CREATE TABLE t (id INTEGER PRIMARY KEY, v);
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3000)
        INSERT INTO t SELECT i, i FROM n`,
    })
    const original = db.bytes()
    run(
      db,
      "BEGIN; UPDATE t SET v = v * 1.0 WHERE id > 1000; DELETE FROM t WHERE id = 2; INSERT INTO t VALUES (0, x'ff')",
    )
    const { id, tables, script } = await compare(original, db)
    expect(tables).toMatchObject([{ name: 't', added: 1, removed: 1, changed: 2000 }])
    const page = (offset: number, kind?: 'changed') =>
      db.client.request('structure.differences', {
        comparison: id,
        table: 0,
        kind,
        offset,
        limit: 2,
      })
    expect(await page(0)).toEqual([
      { after: [0n, new Uint8Array([255])], changed: [] },
      { before: [2n, 2n], changed: [] },
    ])
    expect(await page(1999, 'changed')).toEqual([
      { before: [3000n, 3000n], after: [3000n, 3000], changed: [1] },
    ])
    expect(script).toContain('UPDATE t SET v = 1001.0 WHERE id = 1001;')
    await db.client.request('structure.saveScript', {
      comparison: id,
      target: { kind: 'stored', path: 'out' },
    })
    expect(new TextDecoder().decode(await readStored(db.engine.store, 'out'))).toBe(script)

    const stop = new AbortController()
    await using other = await openTest({ file: original, engine: db.engine })
    const input = { baseline: { kind: 'peer', id: other.client.id }, reverse: false } as const
    await expect(
      db.client.request('structure.compare', input, {
        signal: stop.signal,
        onProgress: () => stop.abort(),
      }),
    ).rejects.toSatisfy(isCancelled)
    expect((await db.client.request('structure.compare', input)).tables).toEqual(tables)
    expect(db.client.state.inTransaction).toBe(true)
  })

  it('lists no rows for a column that is only added or renamed', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    const original = db.bytes()
    run(db, "ALTER TABLE part ADD note TEXT DEFAULT 'none'; ALTER TABLE audit RENAME what TO event")
    const { schema, tables } = await compare(original, db)
    expect(tables).toEqual([])
    expect(schema.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
      'changed part',
      'changed audit',
    ])
  })

  it.skipIf(nativeMissing)(
    'gives exact SQL for awkward values, which native SQLite runs',
    async () => {
      await using db = await openTest({ sql: caseSql('values.sql') })
      const { script } = await compare(new Uint8Array(), db)
      const question = 'SELECT typeof(v), hex(v) FROM sample;'
      expect(nativeSqlite(new Uint8Array(), `${script}\n${question}`)).toBe(
        nativeSqlite(db.bytes(), question),
      )
    },
  )

  it('undoes a swap of unique values, a cascade and the work of a trigger', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    const before = content(db)
    await editAndUndo(
      db,
      `UPDATE supplier SET code = 'x' WHERE id = 1; UPDATE supplier SET code = 'aa' WHERE id = 2;
      UPDATE supplier SET code = 'bb' WHERE id = 1; INSERT INTO supplier (code) VALUES ('new')`,
    )
    await editAndUndo(db, 'DELETE FROM supplier')
    expect(content(db)).toEqual(before)
  })

  it('starts no counter for an empty table that it redefines', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a INTEGER PRIMARY KEY AUTOINCREMENT)' })
    await editAndUndo(db, 'ALTER TABLE t ADD b')
    expect(rows(db, 'SELECT * FROM sqlite_sequence')).toEqual([])
  })

  it('compares virtual tables by their rows, and rebuilds an index of external content', async () => {
    await using db = await openTest({
      sql: `CREATE VIRTUAL TABLE own USING fts5(body); INSERT INTO own VALUES ('owl'), ('hen');
        CREATE VIRTUAL TABLE box USING rtree(id, low, high); INSERT INTO box VALUES (5, 1, 2);
        CREATE TABLE note (body); INSERT INTO note VALUES ('owl');
        CREATE VIRTUAL TABLE outer_fts USING fts5(body, content = note);
        INSERT INTO outer_fts (outer_fts) VALUES ('rebuild');
        CREATE VIRTUAL TABLE blind USING fts5(body, content = '');`,
    })
    const { tables, gaps } = await editAndUndo(
      db,
      `UPDATE own SET body = 'fox' WHERE rowid = 1; DROP TABLE box; UPDATE note SET body = 'fox';
      INSERT INTO outer_fts (outer_fts) VALUES ('rebuild'); INSERT INTO blind VALUES ('x')`,
    )
    expect(tables.map(({ name }) => name)).toEqual(['box', 'note', 'own'])
    expect(gaps).toEqual(['The content of blind differs, but its rows cannot be read.'])
    expect(
      rows(db, "SELECT rowid FROM own('owl') UNION ALL SELECT rowid FROM outer_fts('owl')"),
    ).toEqual([[1n], [1n]])
    expect(rows(db, 'SELECT * FROM box')).toEqual([[5n, 1, 2]])
  })

  it.each(['module.db', 'collation.db', 'wal.db'])('finds %s equal to itself', async (name) => {
    await using db = await openTest({ file: casePath(name) })
    const before = db.bytes()
    expect(await compare(readFileSync(casePath(name)), db)).toMatchObject({
      schema: [],
      tables: [],
      gaps: [],
    })
    expect(db.bytes()).toEqual(before)
  })

  it.skipIf(samplesMissing)('reads WITHOUT ROWID tables under an unknown collation', async () => {
    await using db = await openTest({ file: samplePath('databases/anki-unicase.anki2') })
    expect(await compare(db.bytes(), db)).toMatchObject({ schema: [], tables: [], gaps: [] })
  })

  it('pairs the text keys of a UTF-16 database with those of a UTF-8 one', async () => {
    const sql =
      "CREATE TABLE k (a TEXT PRIMARY KEY, b); INSERT INTO k VALUES ('a', 1), ('ā', 1), ('～', 1), ('🙂', 1);"
    await using wide = await openTest({ driver: 'sql.js', file: casePath('utf16.db') })
    await using narrow = await openTest({ sql })
    run(wide, `${sql} UPDATE k SET b = 2 WHERE a = 'ā'`)
    const { tables } = await compare(narrow.bytes(), wide)
    expect(tables.find(({ name }) => name === 'k')).toMatchObject({
      added: 0,
      removed: 0,
      changed: 1,
    })
    const before = everything(wide).definitions
    await editAndUndo(wide, 'DROP TABLE k')
    expect(everything(wide).definitions).toEqual(before)
  })
})
