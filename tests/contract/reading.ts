import { Query } from '@/client/query'
import { traitsOf } from '@/sql/drivers'
import { SqlError } from '@/sql/error'
import { MAX_INTEGER, MIN_INTEGER } from '@/sql/value'
import { fails, same, type Subject } from './rig'

export type Clauses = Readonly<Record<string, (subject: Subject) => Promise<void>>>

export const SCRIPT = `
  CREATE TABLE team (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE DEFAULT 'x');
  CREATE TABLE member (id INTEGER PRIMARY KEY, team REFERENCES TEAM ON DELETE CASCADE, name TEXT);
  CREATE TABLE pair (a TEXT COLLATE NOCASE, b INT, c INT AS (b * 2), PRIMARY KEY (b DESC, a)) WITHOUT ROWID;
  CREATE TABLE audit (note TEXT);
  CREATE TABLE number (n INTEGER PRIMARY KEY, filler TEXT);
  CREATE TRIGGER noted AFTER UPDATE ON pair BEGIN INSERT INTO audit VALUES (new.a); END;
  CREATE VIEW quoted AS SELECT name FROM team WHERE name <> "blue";
  INSERT INTO team VALUES (1, 'red'), (2, 'blue');
  INSERT INTO member VALUES (1, 1, 'Ada'), (2, 2, 'Émile');
  INSERT INTO pair VALUES ('a', 1), ('b', 2);
  WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 1000)
    INSERT INTO number SELECT n, printf('%.200c', 'x') FROM c;`

const NUMBERS = { source: { kind: 'table', table: { schema: 'main', name: 'number' } } } as const

/** What holds on every driver and every kind of storage. */
export const reading: Clauses = {
  async 'keeps the storage class and every bit of a bound value'(subject) {
    const values = [
      ...[null, 0n, 3_000_000_000n, 2n ** 53n + 1n, MIN_INTEGER, MAX_INTEGER],
      ...[1, 0.30000000000000004, 1.25e-300, Infinity],
      ...['', 'a\0b', '\ufeffgröße 🙂', 'bad \udcff byte', 'é'.repeat(70_000)],
      ...[new Uint8Array(), Uint8Array.of(0, 255), new Uint8Array(70_000).fill(7)],
    ]
    same(await subject.rows(`SELECT ${values.map(() => '?')}`, values), [values])
    const classes = await subject.rows('SELECT typeof(?), typeof(?), hex(?)', [1, 1n, '\udcff'])
    same(classes, [['real', 'integer', 'FF']])
    await fails(subject.execute('SELECT ?', [MAX_INTEGER + 1n]), /SQLITE_RANGE/)
    await fails(subject.execute('SELECT ?', [1n, 2n]), /SQLITE_RANGE/)
  },

  async 'binds by name'(subject) {
    const values = { ':a': 1n, '@b': 'two', $c: null, ':unused': 4n }
    same(await subject.rows('SELECT :a, @b, $c, :a', values), [[1n, 'two', null, 1n]])
  },

  async 'describes fields, whose names may repeat'(subject) {
    const { fields } = await subject.execute('SELECT name, 1 AS name FROM team')
    same([fields[0]?.name, fields[1]?.name, fields[1]?.origin], ['name', 'name', undefined])
    const knows = traitsOf(subject.options.driver).columnOrigin
    same(fields[0]?.origin, knows ? { schema: 'main', table: 'team', column: 'name' } : undefined)
  },

  async 'reports an error with its code, its statement and its place'(subject) {
    const text = "SELECT '🙂', nothing_here FROM team"
    const error = await subject.execute(text).catch((thrown: unknown) => thrown)
    if (!(error instanceof SqlError)) throw new Error('Expected a SqlError.')
    const offset = subject.options.driver === 'sql.js' ? undefined : text.indexOf('nothing')
    same(
      [error.code, error.message, error.statement, error.offset],
      ['SQLITE_ERROR', 'no such column: nothing_here', text, offset],
    )
  },

  async 'refuses a second statement without letting it act'(subject) {
    await fails(subject.execute('SELECT 1; PRAGMA foreign_keys = OFF'), /one statement/)
    same(await subject.value('PRAGMA foreign_keys; -- Still on.'), 1n)
  },

  async 'takes a double-quoted string in an old schema for text'(subject) {
    same(await subject.rows('SELECT * FROM quoted'), [['red']])
  },

  async 'has REGEXP with Unicode and a switch for case'(subject) {
    const tests = `SELECT 'Émile' REGEXP '^\\p{Lu}', 'Émile' REGEXP '(?i)^é', 'Émile' REGEXP '^é',
      '🙂' REGEXP '^.$', 'a-b' REGEXP 'a\\-b', 120 REGEXP '^12', NULL REGEXP 'a'`
    same(await subject.rows(tests), [[1n, 1n, 0n, 1n, 1n, 1n, null]])
    await fails(subject.execute("SELECT 'a' REGEXP '('"), /regular expression|parenthetical/i)
  },

  async 'tells the time'(subject) {
    const year = await subject.value("SELECT strftime('%Y', 1720000000, 'unixepoch', 'localtime')")
    same([year, await subject.value("SELECT unixepoch('now') > 1720000000")], ['2024', 1n])
  },

  async 'describes tables, keys and relations by introspection'({ connection }) {
    const kinds = connection.objects.map(({ kind, name }) => `${kind} ${name}`)
    same(kinds.slice(4), ['table number', 'trigger noted', 'view quoted'])
    const team = await connection.table({ schema: 'main', name: 'TEAM' })
    same(
      team.columns.map((c) => [c.name, c.isRowid, c.notNull, c.defaultSql]),
      [
        ['id', true, false, undefined],
        ['name', false, true, "'x'"],
      ],
    )
    const [key] = team.referencedBy
    same(
      [key?.child.name, key?.parent.name, key?.parentColumns, key?.onDelete],
      ['member', 'team', ['id'], 'CASCADE'],
    )
    const pair = await connection.table({ schema: 'main', name: 'pair' })
    same(pair.primaryKey, [
      { name: 'b', collation: 'BINARY', descending: true },
      { name: 'a', collation: 'NOCASE', descending: false },
    ])
    same(
      [pair.withoutRowid, pair.columns[2]?.generated, pair.triggers[0]?.name],
      [true, 'virtual', 'noted'],
    )
    await fails(connection.table({ schema: 'main', name: 'absent' }), /no such table: absent/)
  },

  async 'moves a cursor in every direction'({ connection }) {
    using query = new Query(connection, NUMBERS)
    const at = async (move: Promise<unknown>) => (await move, [query.position, query.row?.cells[0]])
    same(await at(query.next()), [0, 1n])
    same(await at(query.previous()), [-1, undefined])
    same(await at(query.seek(600)), [600, 601n])
    same(await at(query.previous()), [599, 600n])
    same(await at(query.last()), [999, 1000n])
    same(await at(query.seek(5000)), [1000, undefined])
    same(await at(query.previous()), [999, 1000n])
    same(await at(query.first()), [0, 1n])
    same(await query.size(), 1000)
  },

  async 'reads every row through a forward-only cursor, which cannot go back'({ connection }) {
    using query = new Query(connection, NUMBERS, { forwardOnly: true })
    let sum = 0n
    while (await query.next()) sum += query.row?.cells[0] as bigint
    same(sum, 500_500n)
    await fails(query.previous(), /forward-only/)
  },

  async 'sends no notice for a read'(subject) {
    const reads = `SELECT * FROM quoted; PRAGMA journal_mode; PRAGMA integrity_check(5);
      EXPLAIN DELETE FROM team; WITH replace(x) AS (SELECT 1) SELECT * FROM replace;
      BEGIN; SELECT count(*) FROM team; ROLLBACK`
    same(await subject.notices(reads), [])
    await subject.connection.request('connection.details', undefined)
    same(subject.changes, [])
  },

  async 'refuses to name a file, and says what to do instead'(subject) {
    await fails(subject.execute("VACUUM INTO 'copy.db'"), /CANTOPEN.*Export database/)
    await fails(subject.execute("/**/ attach 'other.db' AS o"), /CANTOPEN.*Open that file/)
  },

  async 'cancels a waiting request at once, and answers the others in order'({ connection }) {
    const aborter = new AbortController()
    const order: string[] = []
    const ask = (name: string, signal?: AbortSignal) =>
      connection.request('connection.execute', { text: 'SELECT 1' }, { signal }).then(
        () => order.push(name),
        (error) => order.push(error.name),
      )
    const asked = [ask('first'), ask('second', aborter.signal), ask('third')]
    aborter.abort()
    await Promise.all(asked)
    same(order, ['AbortError', 'first', 'third'])
  },
}

export const readingOnly: Clauses = {
  async 'cannot be talked into a write'(subject) {
    same(subject.connection.state.readOnly, true)
    await fails(subject.execute('PRAGMA main."QUERY_ONLY" = OFF'), /SQLITE_READONLY/)
    await fails(subject.execute('; EXPLAIN PRAGMA query_only(0)'), /SQLITE_READONLY/)
    const writes = ['DELETE FROM team', 'DROP TABLE audit', 'PRAGMA user_version = 3', 'VACUUM']
    for (const text of writes) await fails(subject.execute(text), /SQLITE_READONLY/)
    const [[, , file] = []] = await subject.rows('PRAGMA database_list')
    await fails(subject.execute('ATTACH ? AS again', [`file:${file}?mode=rw`]), /SQLITE_CANTOPEN/)
    same([await subject.value('SELECT count(*) FROM team'), subject.changes], [2n, []])
  },
}
