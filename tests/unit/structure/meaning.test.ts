import { describe, expect, it } from 'vitest'
import { addColumn, moveColumn, removeColumn } from '@/models/designer/draft-edits'
import type { SchemaChange } from '@/sql/design/plan'
import { splitScript } from '@/sql/split'
import { openTest, type TestDatabase } from '../../support/engine'
import { caseSql } from '../../support/samples'
import { apply, column, definition, design, everything, idOf, main, rows } from './design-steps'
import type { Step } from './design-steps'

type Change = (db: TestDatabase) => SchemaChange

const up =
  (name: string): Step =>
  (draft) =>
    moveColumn(draft, idOf(draft, name), -1)
const drop =
  (name: string): Step =>
  (draft) =>
    removeColumn(draft, idOf(draft, name))
const add =
  (name: string): Step =>
  (draft) =>
    addColumn(draft, { name })
const rename = (from: string, name: string) => column(from, { name })
const on =
  (table: string, ...steps: Step[]): Change =>
  (db) =>
    design(db, table, ...steps)
const t = (...steps: Step[]) => on('t', ...steps)
const renameTable =
  (name: string, to: string): Change =>
  () => ({ kind: 'rename table', table: main(name), to })
const dropTable =
  (name: string): Change =>
  () => ({ kind: 'drop', object: { ...main(name), kind: 'table' } })
const editView =
  (name: string, select: string): Change =>
  () => ({
    kind: 'define',
    schema: 'main',
    sql: `CREATE VIEW ${name} AS ${select}`,
    replaces: { ...main(name), kind: 'view' },
  })

const TABLES = `CREATE TABLE t (a, b, c); CREATE TABLE u (x, y, z); CREATE TABLE w (a, k);
  INSERT INTO t VALUES (1, 2, 3); INSERT INTO u VALUES (4, 5, 6); INSERT INTO w VALUES (1, 7);`
const view = (select: string) => `CREATE VIEW it AS ${select};`
const trigger = (body: string, when = 'UPDATE ON w') =>
  `CREATE TRIGGER it AFTER ${when} BEGIN ${body}; END;`
const STAR = 'CREATE VIEW star AS SELECT * FROM t;'

/** Nothing is changed, the problem is named, and insisting then applies the change. */
async function expectRefusal(db: TestDatabase, change: Change, ...words: (string | RegExp)[]) {
  const before = everything(db)
  const { refusal } = await apply(db, change(db))
  expect(refusal?.overridable).toBe(true)
  for (const each of words) expect(refusal?.problems.join('\n')).toMatch(each)
  expect(everything(db)).toEqual(before)
  expect((await apply(db, change(db), true)).refusal).toBeUndefined()
  expect(everything(db)).not.toEqual(before)
}

describe.each(['sqlite-wasm', 'sql.js'] as const)('writes.sql on %s', (driver) => {
  const sql = caseSql('writes.sql')
    // sql.js has FTS4 only.
    .replace(/fts5\(.*\)/, (own) => (driver === 'sql.js' ? 'fts4(body, content=doc)' : own))

  it.each<[string, Change, ...string[]]>([
    [
      'moves audit.now up',
      on('audit', up('now')),
      'The trigger by_position would not work as it does. At present, old.v goes into audit.was. After the change, old.v goes into audit.now.',
    ],
    [
      'drops watched.extra',
      on('watched', drop('extra')),
      'view quoted',
      'trigger by_quotes',
      '"extra" is plain text',
    ],
    ['renames doc in the tree', renameTable('doc', 'paper'), 'doc_index', 'no table doc'],
    [
      'renames doc in the designer',
      on('doc', (draft) => ({ ...draft, name: 'paper' })),
      'doc_index',
    ],
    ['drops doc', dropTable('doc'), 'doc_index'],
    ['renames doc.body', on('doc', rename('body', 'text')), 'doc_index', 'no column body'],
    ['drops doc.body', on('doc', drop('body')), 'doc_index', 'no column body'],
  ])('asks before it %s', async (_, change, ...words) => {
    await using db = await openTest({ driver, sql })
    await expectRefusal(db, change, ...words)
  })

  it('leaves a search working through changes that it does not read', async () => {
    await using db = await openTest({ driver, sql })
    const change = on('doc', add('title'), up('title'), column('body', { type: 'CLOB' }))
    expect((await apply(db, change(db))).refusal).toBeUndefined()
    expect(rows(db, "SELECT body FROM doc_index WHERE doc_index MATCH 'apple'")).toEqual([
      ['apple'],
    ])
  })
})

describe('a change is refused, with a way to insist, where it alters', () => {
  it.each<[string, Change]>([
    [trigger('INSERT INTO t VALUES (1, 2, 3)'), t(up('b'))],
    [trigger('REPLACE INTO "T" SELECT new.a, old.a, 3'), t(up('b'))],
    [trigger("INSERT OR IGNORE INTO 't' VALUES (1, 2, 3), (4, 5, 6)"), t(up('c'))],
    [trigger('INSERT INTO t VALUES (1, 2, 3)'), t(drop('c'), add('d'))],
    [trigger('INSERT INTO t VALUES (1, 2, 3)'), t(add('d'))],
    [trigger('INSERT INTO t VALUES (1, 2, 3)'), t(drop('c'))],
    [trigger('INSERT INTO t VALUES (1, 2, 3)'), t(add('d'), column('a', { generated: '1' }))],
    [trigger('INSERT INTO u SELECT * FROM t'), t(up('b'))],
    [trigger('INSERT INTO u SELECT * FROM t'), t(drop('b'))],
    [trigger('INSERT INTO u (x, y, z) SELECT s.* FROM w, t s'), t(up('b'))],
    [
      trigger('INSERT INTO u WITH s AS (SELECT * FROM t) SELECT * FROM (SELECT * FROM s)'),
      t(up('b')),
    ],
    [STAR + trigger('INSERT INTO u SELECT * FROM star'), t(up('b'))],
    [
      `${STAR} CREATE TRIGGER own INSTEAD OF INSERT ON star BEGIN SELECT 1; END; ${trigger('INSERT INTO star VALUES (1, 2, 3)')}`,
      t(up('b')),
    ],
    [trigger('UPDATE u SET (x, y, z) = (SELECT * FROM t)'), t(up('b'))],
    [trigger('DELETE FROM u WHERE (x, y, z) IN t'), t(up('b'))],
    [trigger('SELECT 1', 'UPDATE ON w WHEN (1, 2, 3) IN (SELECT * FROM t)'), t(up('b'))],
    [trigger('SELECT 1', 'UPDATE OF a, c ON t'), t(drop('c'))],
    [trigger('UPDATE t SET a = "c"'), t(drop('c'))],
    [trigger('UPDATE u SET x = "c" FROM t'), t(drop('c'))],
    [trigger('INSERT INTO t (a) VALUES (1) ON CONFLICT DO UPDATE SET a = "c"'), t(drop('c'))],
    [
      'CREATE TEMP TRIGGER it AFTER UPDATE ON w BEGIN INSERT INTO t VALUES (1, 2, 3); END',
      t(up('b')),
    ],
    ['CREATE VIEW it (p, q, r) AS SELECT * FROM t', t(up('b'))],
    ['CREATE VIEW it (p, q, r) AS SELECT * FROM t', t(drop('b'))],
    [`${STAR} CREATE VIEW it (p, q, r) AS SELECT star.* FROM star`, t(up('b'))],
    ['CREATE TEMP VIEW it (p, q, r) AS SELECT * FROM main.t', t(up('b'))],
    [view('WITH s (p, q, r) AS MATERIALIZED (SELECT * FROM t) SELECT p FROM s'), t(up('b'))],
    [view('SELECT * FROM t UNION ALL SELECT * FROM u'), t(up('b'))],
    [view('SELECT * FROM t UNION ALL SELECT * FROM u'), t(drop('b'))],
    [view('SELECT 1, 2, 3 EXCEPT SELECT * FROM t'), t(up('b'))],
    [view('SELECT * FROM t NATURAL JOIN w'), t(add('k'))],
    [view('SELECT k FROM t NATURAL LEFT JOIN w'), t(rename('a', 'd'))],
    [view('SELECT k FROM w NATURAL JOIN t'), t(rename('b', 'k'))],
    [view('SELECT k FROM (w NATURAL JOIN t)'), t(drop('a'))],
    [view('SELECT k FROM w JOIN t USING (a)'), t(rename('a', 'd'))],
    [
      view('SELECT k FROM w JOIN t USING (a)'),
      t(rename('b', 'd'), rename('a', 'b'), rename('d', 'a')),
    ],
    [trigger('INSERT INTO u SELECT b, c, k FROM w NATURAL JOIN t'), t(rename('a', 'd'))],
    [view('SELECT * FROM t ORDER BY 2'), t(up('b'))],
    [view('SELECT * FROM t ORDER BY c, (2) COLLATE NOCASE DESC LIMIT 1'), t(drop('a'))],
    [view('SELECT *, count(*) FROM t GROUP BY 1'), t(up('b'))],
    [view('SELECT *, 0 FROM t ORDER BY 4'), t(add('d'))],
    [view('SELECT a FROM t WHERE CASE WHEN 1 THEN upper("C") END'), t(drop('c'))],
    [STAR + view('SELECT "c" FROM star'), t(drop('c'))],
    [STAR + view('SELECT "c" FROM star'), t(rename('c', 'd'))],
    [STAR + view('SELECT c FROM star'), t(rename('c', 'd'))],
    [view('SELECT "c" FROM (SELECT * FROM t)'), t(drop('c'))],
    [view('SELECT a FROM t WHERE b = "open"'), t(add('open'))],
    [view('SELECT (SELECT a FROM t) FROM w'), t(drop('a'))],
    [view('SELECT (SELECT k FROM t) FROM w'), t(add('k'))],
    [view('SELECT a + 1 n FROM t WHERE n > 1'), t(add('n'))],
    [view('SELECT a FROM t'), t(drop('a'), rename('b', 'a'))],
    [view('SELECT b, k FROM t, w'), t(rename('c', 'k'))],
    [view('SELECT * FROM t, w'), t(add('k'))],
    [view('SELECT oid FROM t'), t(add('oid'))],
    ['CREATE INDEX it ON t (a) WHERE b <> "open"', t(add('open'))],
    [STAR + view('SELECT "c" FROM star'), editView('star', 'SELECT a, b FROM t')],
    [STAR + trigger('INSERT INTO u SELECT * FROM star'), editView('star', 'SELECT b, a, c FROM t')],
    [
      'CREATE TABLE p (m, n, PRIMARY KEY (m, n)); CREATE TABLE it (m, n, FOREIGN KEY (m, n) REFERENCES p)',
      on('p', (draft) => ({ ...draft, primaryKey: [1, 0] })),
    ],
  ])('%s (%#)', async (sql, change) => {
    await using db = await openTest({ sql: TABLES })
    for (const { text } of splitScript(sql)) rows(db, text)
    await expectRefusal(db, change, /^The \w+ it would/m)
    expect(rows(db, 'PRAGMA integrity_check')).toEqual([['ok']])
  })

  it.each<[string, string, Change]>([
    ['fts5', "a, b, content='t'", t(rename('b', 'd'))],
    ['fts5', 'b UNINDEXED, cont = "t", content_rowid = a', t(rename('a', 'd'))],
    ['fts5', 'a, content=t', t(rename('b', 'd'), rename('a', 'b'), rename('d', 'a'))],
    [
      'fts5',
      'b, content=t',
      t(column('a', { type: 'INTEGER' }), (draft) => ({ ...draft, primaryKey: [0] })),
    ],
    ['fts5', 'b, content=star', t(drop('b'))],
    ['fts5', 'b, content=star', dropTable('t')],
    ['fts5', 'b, content=star', editView('star', 'SELECT a FROM t')],
    ['fts4', 'content="t"', t(up('b'))],
    ['fts4', 'content=t', t(add('d'))],
    ['fts4', 'tokenize=porter, a TEXT, content=[t]', renameTable('t', 's')],
    ['fts4', 'a, content=t, languageid=c', t(drop('c'))],
    ['fts5vocab', "words, 'row'", renameTable('words', 'terms')],
  ])('the full-text table %s(%s)', async (module, terms, change) => {
    const words = module === 'fts5vocab' ? 'CREATE VIRTUAL TABLE words USING fts5(a);' : ''
    await using db = await openTest({
      driver: module === 'fts4' ? 'sql.js' : 'sqlite-wasm',
      sql: `${TABLES} ${STAR} ${words} CREATE VIRTUAL TABLE it USING ${module}(${terms})`,
    })
    await expectRefusal(db, change, /^The table it would/m)
  })

  it.each(['a CHECK (a <> "open"), b', 'a, b, CHECK (a <> "open")', 'a, b AS ("open")'])(
    'the table’s own %s',
    async (columns) => {
      await using db = await openTest({ sql: `CREATE TABLE t (${columns})` })
      await expectRefusal(db, t(add('open')), '"open" would be the new column')
    },
  )
})

describe('a change goes through, and the rows of a view stay, with', () => {
  const swap = t(rename('b', 'd'), rename('a', 'b'), rename('d', 'a'))
  it.each<[string, Change]>([
    [view('SELECT a, "b" FROM t ORDER BY 2 DESC'), t(up('b'), add('desc'))],
    [view('SELECT a, "b", "word" FROM t'), t(rename('b', 'word'))],
    [view('SELECT t.a, s.b FROM t JOIN t s ON s.a = t.a'), swap],
    [view('SELECT a FROM t'), t((draft) => ({ ...draft, name: 's' }), rename('a', 'd'))],
    [view('SELECT a FROM t WHERE EXISTS (SELECT * FROM t)'), t(up('b'), drop('c'))],
    [view('SELECT a FROM (SELECT * FROM t UNION SELECT * FROM t)'), t(up('b'), add('d'))],
    [view('SELECT k FROM t NATURAL JOIN w'), t(up('b'), add('d'))],
    [view('SELECT k, j.value FROM t JOIN w USING (a), json_each(t.b) j'), t(up('b'), add('value'))],
    [view('SELECT b AS c FROM t ORDER BY c'), t(drop('c'))],
    [
      view('SELECT CAST(a AS text) COLLATE nocase, count(*) FROM t'),
      t(add('text'), add('nocase'), add('count')),
    ],
    [view('WITH t (p) AS (SELECT 1) SELECT * FROM t'), t(up('b'))],
    [
      view(
        'WITH RECURSIVE n AS (SELECT a i FROM t UNION SELECT i + 1 FROM n WHERE i < 3) SELECT * FROM n',
      ),
      t(up('b'), add('i')),
    ],
    [
      view('SELECT rowid FROM t'),
      t((draft) => ({ ...addColumn(draft, { name: 'id', type: 'INTEGER' }), primaryKey: [-1] })),
    ],
    ['CREATE VIEW it (p, q, r) AS SELECT * FROM t', swap],
    [STAR + view('SELECT b FROM star'), t(up('b'))],
    [STAR + view('SELECT b FROM star'), editView('star', 'SELECT 1 + 1 AS b')],
    [
      `${view('SELECT 1')} CREATE TRIGGER g AFTER UPDATE OF b ON t BEGIN
        INSERT INTO t (c, a) VALUES (new.a, old.b); INSERT INTO t SELECT * FROM t;
        INSERT INTO u VALUES (new.a, new.b, "c"); UPDATE t SET a = b WHERE c; END`,
      t(up('b'), rename('b', 'd')),
    ],
    [`${view('SELECT 1')} CREATE VIRTUAL TABLE f USING fts3(a, content=t)`, renameTable('t', 's')],
    [`${view('SELECT 1')} CREATE VIRTUAL TABLE f USING fts5(a, content=t)`, renameTable('t', 'T')],
    [`${view('SELECT 1')} CREATE VIRTUAL TABLE f USING fts5(a, content=t)`, renameTable('f', 'g')],
  ])('%s (%#)', async (sql, change) => {
    const driver = sql.includes('fts3') ? 'sql.js' : 'sqlite-wasm'
    await using db = await openTest({ driver, sql: TABLES + sql })
    const before = rows(db, 'SELECT * FROM it')
    expect((await apply(db, change(db))).refusal).toBeUndefined()
    expect(rows(db, 'SELECT * FROM it')).toEqual(before)
  })
})

it('never leaves the double-quoted name of a dropped column in an index or a CHECK', async () => {
  await using db = await openTest({
    sql: `CREATE TABLE t (a, b, c, CHECK ("c" > 0)); CREATE TABLE u (x CHECK (x < "y"), y);
      CREATE INDEX partial ON t (a) WHERE "c" > 0; CREATE INDEX computed ON t (lower("c"))`,
  })
  const { warnings } = await apply(db, t(drop('c'))(db))
  expect(warnings).toContain('CHECK ("c" > 0) is removed.')
  expect(warnings).toContain('Dropped too: index partial, index computed.')
  expect(definition(db, 't')).toBe('CREATE TABLE t (a, b)')
  await expect(apply(db, on('u', drop('y'))(db))).rejects.toThrow('uses y')
})

it('keeps a double-quoted text in a CHECK or an index a text when a column takes its name', async () => {
  await using db = await openTest({
    sql: 'CREATE TABLE t (a CHECK (a <> "open"), b); CREATE INDEX i ON t (a) WHERE a = "open"',
  })
  expect((await apply(db, t(rename('b', 'open'))(db))).refusal).toBeUndefined()
  expect(definition(db, 't')).toBe("CREATE TABLE t (a CHECK (a <> 'open'), open)")
  expect(definition(db, 'i')).toContain("a = 'open'")
})
