import { execFileSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { importFile } from '@/models/transfer/import-file'
import { quoteName } from '@/sql/quote'
import { openTest, type TestDatabase } from '../../support/engine'
import { casePath, caseSql } from '../../support/samples'
import { scratchPath } from '../../support/scratch'
import { createDatabase, nativeMissing, nativeSqlite } from '../../support/second-sqlite'
import { dumped, fileOf, load, query, rowsOf } from './transfers'

const script = (text: string | Uint8Array) => fileOf(text, 'dump.sql')
const AWKWARD = `PRAGMA user_version = 7; PRAGMA application_id = -2;
  CREATE TABLE hen (id INTEGER PRIMARY KEY AUTOINCREMENT, egg REFERENCES egg);
  CREATE TABLE egg (id INTEGER PRIMARY KEY, hen REFERENCES hen);
  INSERT INTO hen VALUES (1, 1), (50, 1); INSERT INTO egg VALUES (1, 1); DELETE FROM hen WHERE id = 50;
  CREATE TABLE gaps (v TEXT); INSERT INTO gaps (rowid, v) VALUES (-1, 'c'), (0, 'b'), (1, 'a'), (9, printf('%.*c', 200, char(13)));
  CREATE INDEX by_v ON gaps (v); ANALYZE;
  CREATE TRIGGER gaps AFTER INSERT ON egg BEGIN INSERT INTO gaps VALUES ('fired;'); END;
  CREATE VIEW remarked AS SELECT 1 -- to the end
`

async function contentOf(db: TestDatabase) {
  const content: Record<string, unknown> = {
    schema: await query(
      db,
      "SELECT type, name, rtrim(sql, char(10)) FROM sqlite_master WHERE name != 'sqlite_stat4' ORDER BY 1, 2",
    ),
    header: await query(db, 'SELECT * FROM pragma_user_version, pragma_application_id'),
  }
  for (const { name, kind, sql } of db.client.objects) {
    if (kind === 'index' || kind === 'trigger' || name === 'sqlite_stat4') continue
    const rowid = kind === 'table' && !/without rowid/i.test(sql) ? '_rowid_,' : ''
    content[`rows of ${name}`] = await query(db, `SELECT ${rowid} * FROM ${quoteName(name)}`)
  }
  return content
}

describe.each([
  ['values.sql', { sql: caseSql('values.sql') }],
  ['identity.sql', { sql: caseSql('identity.sql') }],
  ['rebuild.sql', { sql: caseSql('rebuild.sql') }],
  ['relations.sql', { sql: caseSql('relations.sql') }],
  ['quoted.sql', { sql: caseSql('quoted.sql') }],
  ['an awkward schema', { sql: AWKWARD }],
  ['fts5-rtree.db', { file: casePath('fts5-rtree.db') }],
  ['fts4.db', { file: casePath('fts4.db'), driver: 'sql.js' as const }],
  ['utf16.db', { file: casePath('utf16.db'), driver: 'sql.js' as const }],
])('a dump of %s', (_, options) => {
  const driver = 'driver' in options ? options.driver : undefined

  it('loads here to the same content', async () => {
    await using source = await openTest(options)
    await using copy = await openTest({ driver })
    await load(copy, (await dumped(source)).file)
    expect(await contentOf(copy)).toEqual(await contentOf(source))
    expect(await query(copy, 'PRAGMA integrity_check')).toEqual([['ok']])
    expect(copy.client.state).toMatchObject({ foreignKeys: true, inTransaction: false })
  })

  it.skipIf(nativeMissing)('loads in native sqlite3 to the same content', async () => {
    await using source = await openTest(options)
    const file = scratchPath('native.db')
    execFileSync('sqlite3', ['-bail', file], { input: (await dumped(source)).text })
    await using copy = await openTest({ file, driver })
    expect(await contentOf(copy)).toEqual(await contentOf(source))
  })
})

it('dumps a trigger that was made while its database was attached', async () => {
  const file = scratchPath('notes.db')
  createDatabase(`ATTACH '${file}' AS notes; CREATE TABLE notes.t (a);
    CREATE TRIGGER notes.twice AFTER INSERT ON notes.t BEGIN UPDATE t SET a = a * 2; END`)
  await using source = await openTest({ file })
  await using copy = await openTest()
  await load(copy, (await dumped(source)).file)
  await query(copy, 'INSERT INTO t VALUES (2)')
  expect(await rowsOf(copy, 't')).toEqual([[4n]])
})

it('moves to the driver that the tables of a dump need', async () => {
  await using source = await openTest({ file: casePath('fts4.db'), driver: 'sql.js' })
  await using db = await openTest()
  await importFile(db.client, {
    files: [{ file: (await dumped(source)).file, name: 'dump.sql', tables: [{}] }],
    path: db.path,
  })
  expect(db.client.state.driver).toBe('sql.js')
  expect(await rowsOf(db, 'note_fts')).toEqual(await rowsOf(source, 'note_fts'))
})

it('loads as schema, then as data', async () => {
  await using source = await openTest({ file: casePath('fts5-rtree.db') })
  await using copy = await openTest()
  await load(copy, (await dumped(source, 'schema')).file)
  await load(copy, (await dumped(source, 'data')).file)
  expect(await contentOf(copy)).toEqual(await contentOf(source))
})

it.each([
  ['collation.db', /LOCALIZED/, 'contact'],
  ['module.db', /vec0/, 'plain'],
])('dumps the rest of %s, and says what it lacks', async (name, warning, table) => {
  await using source = await openTest({ file: casePath(name) })
  const { file, warnings } = await dumped(source)
  expect(warnings.join()).toMatch(warning)
  await using copy = await openTest()
  await load(copy, file)
  expect(await rowsOf(copy, table)).toEqual(
    await query(source, `SELECT * FROM ${table} NOT INDEXED`),
  )
})

describe('a script of the sqlite3 shell', () => {
  it.skipIf(nativeMissing)('gives virtual tables that work at once', async () => {
    await using source = await openTest({ file: casePath('fts5-rtree.db') })
    const name = source.client.objects.find(({ sql }) => /fts5/i.test(sql))?.name
    for (const file of [
      script(nativeSqlite(casePath('fts5-rtree.db'), '.dump')),
      (await dumped(source)).file,
    ]) {
      await using db = await openTest()
      await load(db, file)
      expect(await query(db, `SELECT count(*) FROM ${name} WHERE ${name} MATCH 'owl'`)).toEqual([
        [1n],
      ])
      await expect(load(db, file)).rejects.toThrow()
      expect(await query(db, 'PRAGMA integrity_check')).toEqual([['ok']])
    }
  })

  it.skipIf(nativeMissing)('leaves the sequences and the header of a database in use', async () => {
    await using db = await openTest({
      sql: 'CREATE TABLE mine (id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO mine VALUES (9); DELETE FROM mine',
    })
    const text = `${nativeSqlite(createDatabase(AWKWARD), '.dump')}\nPRAGMA user_version = 3;`
    expect((await load(db, script(text))).notes).toEqual(['Not run: PRAGMA user_version.'])
    expect(await query(db, 'SELECT * FROM sqlite_sequence ORDER BY 1')).toEqual([
      ['hen', 50n],
      ['mine', 9n],
    ])
  })

  it.each(['sqlite-wasm', 'sql.js'] as const)(
    'keeps its spellings of text on %s',
    async (driver) => {
      await using db = await openTest({ driver })
      const text = `PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\nCREATE TABLE t(v);
      INSERT INTO t VALUES(replace('a\\nb','\\n',char(10))),(unistr('a\\u000ab')),('caf\xe9'),(1e999);\nCOMMIT;\n`
      await load(db, script(Buffer.from(text, 'latin1')))
      expect((await rowsOf(db, 't')).flat()).toEqual(['a\nb', 'a\nb', 'caf\udce9', Infinity])
    },
  )

  it('nests in the user’s transaction although children come before their parents', async () => {
    await using source = await openTest({ sql: AWKWARD })
    await using db = await openTest()
    await query(db, 'BEGIN')
    await load(db, (await dumped(source)).file)
    expect(await rowsOf(db, 'hen')).toEqual([[1n, 1n]])
    expect(db.client.state).toMatchObject({ inTransaction: true, foreignKeys: true })
    await query(db, 'ROLLBACK')
    expect(db.client.objects).toEqual([])
  })

  it.each([
    [
      'BEGIN; CREATE TABLE t (a); COMMIT;\n\nINSERT INTO t VALUES (1, 2);',
      /Line 3: table t has 1 columns/,
    ],
    ['BEGIN;\nCREATE TABLE t (a);', /line 1 begins has no COMMIT/],
    [
      'BEGIN; CREATE TABLE t (a);\nROLLBACK; -- due to errors',
      /Line 2: The script rolls itself back/,
    ],
    ['CREATE TABLE t (a);\n.mode csv\n', /Line 2: A command that starts with a dot/],
    [
      "CREATE TABLE t (a); PRAGMA writable_schema=ON; INSERT INTO sqlite_master VALUES ('table', 'x', 'x', 0, 'CREATE junk');",
      /malformed/,
    ],
  ])('leaves nothing of case %#', async (text, message) => {
    await using db = await openTest()
    await expect(load(db, script(text))).rejects.toThrow(message)
    expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
    expect(await query(db, 'PRAGMA writable_schema')).toEqual([[0n]])
  })
})

it('dumps the rows of a WITHOUT ROWID table under an unknown collation', async () => {
  await using source = await openTest({
    sql: `CREATE TABLE tags (tag TEXT NOT NULL PRIMARY KEY COLLATE NOCASE, n) WITHOUT ROWID;
      CREATE INDEX by_n ON tags (n); INSERT INTO tags VALUES ('B', 1), ('a', 2);
      PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = replace(sql, 'NOCASE', 'unicase')`,
  })
  const { file, warnings } = await dumped(source)
  expect(warnings).toEqual([expect.stringContaining('without the collation unicase')])
  await using copy = await openTest()
  await load(copy, file)
  expect(await query(copy, 'SELECT * FROM tags ORDER BY n')).toEqual([
    ['B', 1n],
    ['a', 2n],
  ])
})
