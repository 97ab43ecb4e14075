import { readdirSync, readFileSync } from 'node:fs'
import { afterEach, describe, expect, it } from 'vitest'
import { mysql } from '@/sql/dumps/mysql/dialect'
import { postgres } from '@/sql/dumps/postgres/dialect'
import { Splitter, type Piece } from '@/sql/dumps/syntax/splitter'
import { isCancelled } from '@/sql/error'
import { LIMITS } from '@workers/transfer/limits'
import { openTest } from '../../support/engine'
import { casePath } from '../../support/samples'
import { fileAt, fileOf, load, preview, query, rowsOf } from './transfers'

const script = (text: string | Uint8Array) => fileOf(text, 'dump.sql')
const my = (text: string) => script(`SET NAMES utf8mb4;\n${text}`)
const pg = (text: string) => script(`SET client_encoding = 'UTF8';\n${text}`)
const STATED = { ...LIMITS }

afterEach(() => void Object.assign(LIMITS, STATED))

async function imported(file: File, sql?: string) {
  await using db = await openTest({ sql })
  const report = await load(db, file)
  const said = (report.listed ?? []).map(({ what, items }) => `${what}: ${items.join(', ')}`)
  return { ...report, said: said.join('\n'), rows: await rowsOf(db, 't') }
}

describe('recognising a script', () => {
  it.each([
    ['mysql', "INSERT INTO t VALUES (1,'O\\'Brien');"],
    ['mysql', 'CREATE TABLE t (id int NOT NULL AUTO_INCREMENT, PRIMARY KEY (id));'],
    ['mysql', 'CREATE TABLE t (a text) ENGINE=InnoDB;'],
    ['mysql', "LOCK TABLES `t` WRITE;\nINSERT INTO `t` VALUES ('a\\nb');"],
    ['mysql', "/*!40000 ALTER TABLE `t` DISABLE KEYS */;\nINSERT INTO `t` VALUES ('a\\nb');"],
    ['postgres', "COPY t (a) FROM stdin;\nit's; PRAGMA x\n\\.\n"],
    ['postgres', 'CREATE TABLE public.t (id integer);'],
    ['postgres', "CREATE TABLE t (a text DEFAULT 'x'::text);"],
    ['sql', 'CREATE TABLE `t` (id INTEGER AUTO_INCREMENT PRIMARY KEY, n VARCHAR2(9), s SERIAL);'],
    ['sql', "CREATE TABLE `t` (a); INSERT INTO `t` VALUES ('C:\\new\\', 'x'), ('\\');"],
    ['sql', "BEGIN TRANSACTION; INSERT INTO `t` VALUES ('C:\\new'); COMMIT;"],
    ['sql', '-- MySQL dump 10.13\nPRAGMA synchronous = OFF;\n/*!40101 SET NAMES utf8 */;'],
    ['sql', '-- PostgreSQL database dump\nCREATE TABLE t (a); -- COPY t FROM stdin;'],
    ['sql', "INSERT INTO t VALUES ('; LOCK TABLES t; COPY t FROM stdin;\nGO\n) ENGINE=x');"],
    ['sql', 'CREATE TABLE [t] ([id] int IDENTITY(1,1),\ngo\n, key text, engine text);'],
    ['sql', 'ALTER TABLE t RENAME owner TO b; UPDATE t SET a = 1, key = (SELECT (1) engine);'],
  ])('takes for %s: %s', async (format, text) => {
    expect(await preview(script(text))).toMatchObject({ settings: { format }, questions: [] })
  })

  it('takes none of the SQLite scripts among the cases for another’s', async () => {
    const names = readdirSync(casePath('')).filter((name) => name.endsWith('.sql'))
    expect(names.length).toBeGreaterThan(5)
    for (const name of names) {
      expect((await preview(fileAt(casePath(name)))).settings.format, name).toBe('sql')
    }
  })

  it('asks where both would run it, and follows the answer', async () => {
    const file = script("INSERT INTO `t` VALUES ('a\\nb');")
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    await expect(load(db, file)).rejects.toThrow(/backslash/)
    const [question] = (await preview(file)).questions
    for (const { settings } of question?.answers ?? []) await load(db, file, { settings })
    expect(await rowsOf(db, 't')).toEqual([['a\nb'], ['a\\nb']])
  })

  it.each([
    ['SQL Server', readFileSync(casePath('import/mssql.sql'))],
    ['SQL Server', Buffer.from('\ufeffSET ANSI_NULLS ON\r\nGO\r\n', 'utf16le')],
    ['SQL Server', "INSERT [dbo].[t] ([a]) VALUES (N'x')"],
    ['Oracle', 'CREATE TABLE "HR"."T" ("A" VARCHAR2(20 BYTE));'],
    ['Oracle', 'REM INSERTING into T\nSET DEFINE OFF;'],
  ])('refuses a script for %s by name', async (server, text) => {
    expect((await preview(script(text))).problem).toContain(server)
  })
})

describe('a dump', () => {
  it('loads the cases', async () => {
    expect((await imported(fileAt(casePath('import/my.sql')))).rows).toEqual([[1n, "O'Brien"]])
    expect((await imported(fileAt(casePath('import/pg.sql')))).rows).toEqual([[1n]])
  })

  it.each([
    ['mysqldump.sql', mysql],
    ['phpmyadmin.sql', mysql],
    ['pg_dump.sql', postgres],
  ])('is cut alike wherever the chunks of %s end', (name, dialect) => {
    const text = readFileSync(casePath(`dumps/${name}`), 'latin1')
    function cut(size: number) {
      const splitter = new Splitter(dialect, Infinity)
      const pieces: Piece[] = []
      for (let at = 0; at < text.length; at += size)
        pieces.push(...splitter.push(text.slice(at, at + size)))
      return [...pieces, ...splitter.end()].flatMap((piece) =>
        'text' in piece
          ? `${piece.line} ${piece.text}`
          : piece.lines
              .split('\n')
              .slice(0, -1)
              .map((row, at) => `${piece.line + at} ${row}`),
      )
    }
    const whole = cut(text.length)
    for (let size = 1; size < 40; size++) expect(cut(size)).toEqual(whole)
  })

  it('reads what MySQL 8 writes and MariaDB does not', async () => {
    const { rows, said } = await imported(
      script(
        Buffer.from(
          `/*!50503 SET NAMES utf8mb4 */;
SET @@GLOBAL.GTID_PURGED=/*!80000 '+'*/ '3e11fa47:1-5';
CREATE DATABASE /*!32312 IF NOT EXISTS*/ \`d\` /*!40100 DEFAULT CHARACTER SET utf8mb4 */ /*!80016 DEFAULT ENCRYPTION='N' */;
CREATE TABLE \`t\` (
  \`b\` varbinary(9), \`f\` bit(8), \`j\` json DEFAULT NULL, \`n\` int DEFAULT '5' /*!80023 INVISIBLE */,
  \`g\` varchar(9) GENERATED ALWAYS AS (concat(\`n\`,_utf8mb4'x')) VIRTUAL,
  \`h\` int GENERATED ALWAYS AS (crc32(\`n\`)) STORED NOT NULL,
  KEY \`k\` (((\`n\` + 1))), CONSTRAINT \`t_chk_1\` CHECK ((\`n\` in (5,6)))
) ENGINE=InnoDB /*!50100 PARTITION BY HASH (\`n\`) PARTITIONS 2 */;
INSERT INTO \`t\` (\`b\`, \`f\`, \`j\`, \`n\`) VALUES (_binary '\xff\\0',_binary '1','1.0',DEFAULT);`,
          'latin1',
        ),
      ),
    )
    expect(rows).toEqual([[Uint8Array.of(255, 0), 49n, '1.0', 5n, '5x', null]])
    expect(said).toMatch(/cannot compute: t\.h: crc32\(n\)/)
    expect(said).toMatch(/t\.n: INVISIBLE/)
    expect(said).not.toMatch(/Indexes|Checks/)
  })

  it('follows the dump’s own rules for quotes', async () => {
    const { rows } = await imported(
      my(`CREATE TABLE t (a text); INSERT INTO t VALUES ("a""\\tb");
        SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES'; INSERT INTO "t" VALUES ('c\\');
        SET sql_mode = @old; INSERT t VALUE ('\\'') # no semicolon`),
    )
    expect(rows).toEqual([['a"\tb'], ['c\\'], ["'"]])
    const escapes = pg(`CREATE TABLE t (a text); /* a /* b */ ; */
      INSERT INTO t VALUES (E'\\303\\251\\u20ac\\''), ($x$;'$$$x$), ('\\n');
      COPY t FROM stdin;\n\\303\\xa9\\\\N\n\\.\n`)
    expect((await imported(escapes)).rows).toEqual([["é€'"], [";'$$"], ['\\n'], ['é\\N']])
  })

  it('keeps every digit where the last row has too many, in a key too', async () => {
    const { rows, said } = await imported(
      my(`CREATE TABLE t (id bigint unsigned AUTO_INCREMENT PRIMARY KEY, d decimal(30,2), e decimal(30,2));
        INSERT INTO t VALUES (1,1.50,9007199254740993.00),(9223372036854775808,90071992547409931.01,0.10);`),
    )
    expect(rows).toEqual([
      ['1', '1.50', 9007199254740993n],
      ['9223372036854775808', '90071992547409931.01', 0.1],
    ])
    expect(said).toMatch(/more digits than SQLite holds: t\.id, t\.d$/m)
  })

  it('keeps the rows, and lists the constraint, where SQLite would not have both', async () => {
    const { rows, said } = await imported(
      my(`CREATE TABLE p (k int, KEY (k));
        CREATE TABLE t (a char(3) CHECK (a = 'yes'), e enum('x'), k int REFERENCES p (k), g int REFERENCES gone (id));
        INSERT INTO t VALUES ('YES', '', 1, 1);`),
    )
    expect(rows).toEqual([['YES', '', 1n, 1n]])
    expect(said).toMatch(/do not meet here: t: a = 'yes', t: "e" IN \('x'\)/)
    expect(said).toMatch(/not unique: t\.k → p/)
    expect(said).toMatch(/not here: t\.g → gone/)
  })

  it('fills the database’s own table from a dump of data alone', async () => {
    const sql =
      'CREATE TABLE t (a INTEGER UNIQUE CHECK (a > 0), b BLOB, c BOOLEAN, d DECIMAL); INSERT INTO t (a) VALUES (1)'
    const { rows, said } = await imported(
      pg(`COPY public.t (a, b, c) FROM stdin;\n2\t\\\\x00ff\tt\n\\.
INSERT INTO t (a) VALUES (1) ON CONFLICT DO NOTHING;`),
      sql,
    )
    expect(rows[1]).toEqual([2n, Uint8Array.of(0, 255), 1n, null])
    expect(said).toMatch(/keys were taken.*t: 1 row/)
    await expect(imported(pg('INSERT INTO t (a) VALUES (-1);'), sql)).rejects.toThrow(/CHECK/)
    await expect(
      imported(pg('INSERT INTO t (d) VALUES (0.12345678901234567890123);'), sql),
    ).rejects.toThrow(/Line 2: t\.d: A number has more digits/)
  })

  it('replaces a table only where it says so, and tells before and after', async () => {
    const sql = 'CREATE TABLE t (old); INSERT INTO t VALUES (1)'
    await expect(imported(my('CREATE TABLE t (a int);'), sql)).rejects.toThrow(
      /already exists.*Rename/,
    )
    const file = fileAt(casePath('import/my.sql'))
    expect((await imported(file, sql)).notes).toContain(
      'The dump dropped what the database had as t.',
    )
    expect(await imported(my('TRUNCATE TABLE t; INSERT INTO t VALUES (2);'), sql)).toMatchObject({
      rows: [[2n]],
      notes: ['The dump first emptied t.'],
    })
    await using db = await openTest({ sql })
    const named = { file, name: file.name }
    const { notes } = await db.client.request('transfer.preview', { ...named, choices: {} })
    expect(notes.join()).toMatch(/seems to be a MySQL.*replaced/)
    const drops = await db.client.request('transfer.reshapingStatements', {
      ...named,
      settings: {},
    })
    expect(drops).toBe('DROP TABLE "main"."t";')
  })

  it('keeps a key to a table that a later file brings, and finds no orphans', async () => {
    const files = [
      my('CREATE TABLE t (p int, FOREIGN KEY (p) REFERENCES p (id)); INSERT INTO t VALUES (1);'),
      my('CREATE TABLE p (id int PRIMARY KEY); INSERT INTO p VALUES (1);'),
    ].map((file) => ({ file, name: file.name, tables: [{}] }))
    await using db = await openTest()
    expect((await db.client.request('transfer.import', { files })).notes).toEqual([])
    await expect(query(db, 'DELETE FROM p')).rejects.toThrow(/FOREIGN KEY/)
  })

  it('takes no default or view that would mean something else here', async () => {
    const { rows, said } = await imported(
      pg(`CREATE TABLE t (a date DEFAULT ('now'::text)::date, b date DEFAULT now(), c numeric) PARTITION BY LIST (c);
        CREATE TABLE part PARTITION OF t DEFAULT;
        CREATE VIEW one AS SELECT c FROM public.part;
        CREATE VIEW two AS SELECT c / c FROM t;
        CREATE VIEW three AS SELECT CURRENT_USER;
        INSERT INTO part (c) VALUES (1);`),
    )
    expect(rows).toEqual([[null, expect.stringMatching(/^[\d-]{10}$/), 1n]])
    expect(said).toMatch(/Defaults: t\.a/)
    expect(said).toMatch(/cannot run: one: .*, two: .*, three: /)
  })

  it('says so where its closing comment is missing', async () => {
    const text = await fileAt(casePath('dumps/pg_dump.sql')).text()
    await using db = await openTest()
    const report = await load(db, script(text.slice(0, text.indexOf('COPY public.times'))))
    expect(report.notes).toEqual([expect.stringContaining('cut short')])
  })

  const table = 'CREATE TABLE t (a int, b text);\n'
  it.each([
    [my(`${table}INSERT INTO t VALUES (1,'a'),(2,'b`), /line 3 has no end.*cut short/],
    [my(`${table}INSERT INTO t VALUES (1,'a'),(2,`), /Line 3: A row has no end/],
    [script(`-- MySQL dump 10\nUSE d;${table}INSERT INTO t VALUES (1,'a')`), /cut short/],
    [my(`START TRANSACTION;\n${table}`), /line 2 begins has no COMMIT/],
    [pg(`${table}COPY t FROM stdin;\n1\ta\n`), /COPY block at line 3 has no end/],
    [
      pg(`${table}COPY t FROM stdin;\n1\ta\n2\n\\.\n`),
      /Line 5: A row of t has 1 value for 2 columns/,
    ],
    [
      pg(`${table}COPY t FROM stdin WITH (FORMAT csv);\n1,a\n\\.\n`),
      /Line 3: Only a COPY from stdin/,
    ],
    [
      my(`${table}INSERT INTO t VALUES\n(1,'a'),\n(2,uuid());`),
      /Line 5: “uuid\(\)” is not a plain value/,
    ],
    [my(`${table}INSERT INTO t VALUES (1,'a') ON DUPLICATE KEY UPDATE a = 2;`), /ON DUPLICATE/],
    [my(`${table}UPDATE t SET a = 1;`), /Line 3: “UPDATE t SET a = 1” is not part of a dump/],
    [my(`${table}DELETE FROM t WHERE a = 1;`), /not part of a dump/],
    [my(`${table}ALTER TABLE t DROP COLUMN a;`), /not part of a dump/],
    [
      my('INSERT INTO u VALUES (1);'),
      /Line 2: Neither the dump nor the database defines the table u/,
    ],
    [
      script(Buffer.from(`SET NAMES utf8;${table}INSERT INTO t VALUES (1,'\xfc');`, 'latin1')),
      /Line 2: t\.b:.*encoding/,
    ],
    [my(`${table}INSERT INTO t VALUES (1,'${'x'.repeat(2 ** 21)}');`), /line 3 is over 1 MB/],
  ])('is refused whole, with the cause (%#)', async (file, message) => {
    Object.assign(LIMITS, { statement: 2 ** 20 })
    await using db = await openTest()
    await expect(load(db, file)).rejects.toThrow(message)
    expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
    expect(await query(db, 'PRAGMA ignore_check_constraints')).toEqual([[0n]])
  })

  it('streams a COPY block of more than the limit, and leaves nothing after a cancel', async () => {
    Object.assign(LIMITS, { statement: 2 ** 20 })
    const file = pg(`${table}COPY t FROM stdin;\n${`1\t${'é'.repeat(200)}\n`.repeat(5000)}\\.\n`)
    await using db = await openTest()
    const control = new AbortController()
    const options = { signal: control.signal, onProgress: () => control.abort() }
    await expect(load(db, file, {}, options)).rejects.toSatisfy(isCancelled)
    expect(await query(db, 'SELECT name FROM sqlite_master')).toEqual([])
    await load(db, file)
    expect(await query(db, 'SELECT count(*), length(b) FROM t GROUP BY b')).toEqual([[5000n, 200n]])
  })
})

describe('any script', () => {
  const keys =
    'CREATE TABLE p (id integer PRIMARY KEY); CREATE TABLE t (p integer REFERENCES p (id));'
  const ORPHANS = ['Some rows are left without a parent: 2 rows of t (p) → p.']

  it.each([script, my, pg])('says so where it leaves orphans (%#)', async (kind) => {
    const rows = 'INSERT INTO t VALUES (1), (2), (3), (NULL); INSERT INTO p VALUES (1);'
    expect((await imported(kind(keys + rows))).notes).toEqual(ORPHANS)
  })

  it('tells of orphans that it makes by removing parents, and not of old ones', async () => {
    const sql = `${keys} INSERT INTO p VALUES (1); INSERT INTO t VALUES (1), (2)`
    expect((await imported(script('INSERT INTO t VALUES (1);'), sql)).notes).toEqual([])
    expect((await imported(script('DELETE FROM p;'), sql)).notes).toEqual(ORPHANS)
    expect((await imported(script('DROP TABLE p;'), sql)).notes).toEqual([
      expect.stringMatching(/cannot be checked: t \(p\) → p/),
    ])
  })

  it('loads what `sqlite3 .schema` prints', async () => {
    await using db = await openTest()
    await load(db, fileAt(casePath('import/schema-autoinc.sql')))
    const statistics = `CREATE TABLE sqlite_stat1(tbl,idx,stat); CREATE TABLE sqlite_stat4(tbl,idx);
      INSERT INTO sqlite_stat1 VALUES ('t', NULL, '9');`
    await load(db, script(statistics))
    expect(await query(db, 'INSERT INTO t (n) VALUES (1) RETURNING id')).toEqual([[1n]])
    expect(await rowsOf(db, 'sqlite_stat1')).toEqual([['t', null, '9']])
  })
})

describe('a script that SQLite would run, with another server’s numbering', () => {
  const shown = (column: string, value = 'a') =>
    preview(
      fileOf(`CREATE TABLE t (${column}, n TEXT); INSERT INTO t (n) VALUES ('${value}');`, 't.sql'),
    )

  it('says that its keys may be NULL', async () => {
    expect((await shown('id SERIAL PRIMARY KEY')).notes.join()).toMatch(/SERIAL.*PostgreSQL/)
    expect((await shown('id INT AUTO_INCREMENT PRIMARY KEY')).notes.join()).toMatch(/NULL.*MySQL/)
    expect((await shown('serial PRIMARY KEY')).notes).toEqual([])
  })

  it('asks what a backslash means', async () => {
    expect((await shown('id INT AUTO_INCREMENT PRIMARY KEY', 'a\\nb')).questions).toHaveLength(1)
  })
})
