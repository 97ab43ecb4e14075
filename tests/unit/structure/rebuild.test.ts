import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import {
  addColumn,
  moveColumn,
  removeColumn,
  togglePrimaryKey,
} from '@/models/designer/draft-edits'
import { isCancelled } from '@/sql/error'
import { splitScript } from '@/sql/split'
import { openTest } from '../../support/engine'
import { casePath, caseSql, samplePath, samplesMissing } from '../../support/samples'
import { integrityOf, queryFile } from '../../support/second-sqlite'
import {
  alter,
  apply,
  column,
  definition,
  design,
  everything,
  idOf,
  main,
  rows,
} from './design-steps'

describe.each(['sqlite-wasm', 'sql.js'] as const)('a rebuild on %s', (driver) => {
  const open = (sql: string) => openTest({ sql, driver })

  it('retypes a column and keeps all else, to the byte', async () => {
    await using db = await open(caseSql('rebuild.sql'))
    const before = everything(db)
    const { warnings, rebuilds, refusal } = await alter(
      db,
      'supplier',
      column('rating', { type: 'INTEGER' }),
    )
    expect({ rebuilds, refusal }).toEqual({ rebuilds: true, refusal: undefined })
    expect(warnings).toEqual([
      "The new type of rating converts 2 values. For example, '4' becomes 4.",
    ])
    const after = everything(db)
    const retyped = (value: unknown) =>
      typeof value === 'string' ? value.replace('rating TEXT', 'rating INTEGER') : value
    expect(after.definitions).toEqual(before.definitions.map((row) => row.map(retyped)))
    expect({ ...after.content, supplier: [] }).toEqual({ ...before.content, supplier: [] })
    expect(after.content).toMatchObject({ part: { length: 2 }, audit: { length: 1 } })
    expect(rows(db, 'SELECT * FROM rated')).toEqual([
      ['aa', 4n],
      ['bb', 2n],
    ])
    expect(rows(db, "INSERT INTO supplier (code) VALUES ('dd') RETURNING id")).toEqual([[51n]])
    expect(rows(db, 'PRAGMA foreign_keys')).toEqual([[1n]])
    expect(integrityOf(db.bytes())).toBe('ok')
  })

  it('keeps rowids and a deferred key', async () => {
    await using db = await open(caseSql('rebuild.sql'))
    const before = definition(db, 'part')
    await alter(db, 'part', column('name', { type: 'VARCHAR(40)' }))
    expect(queryFile(db.bytes(), 'SELECT rowid FROM part')).toEqual([[10], [30]])
    expect(definition(db, 'part')).toBe(before.replace('name TEXT', 'name VARCHAR(40)'))
  })

  it.each([{}, { type: 'INTEGER' }])('has all follow a rename, along with %j', async (more) => {
    await using db = await open(caseSql('rebuild.sql'))
    const { rebuilds } = await alter(db, 'supplier', column('rating', { name: 'stars', ...more }))
    expect(rebuilds).toBe('type' in more)
    expect(definition(db, 'supplier')).toContain('CHECK (stars BETWEEN 1 AND 5)')
    expect(definition(db, 'supplier_good')).toContain('WHERE stars > 3')
    expect(definition(db, 'rated')).toBe('CREATE VIEW rated AS SELECT code, stars FROM supplier')
  })

  it('changes nothing when the rows do not fit, and shows them despite a conflict clause', async () => {
    await using db = await open(`
      CREATE TABLE t (code TEXT UNIQUE ON CONFLICT REPLACE, n);
      INSERT INTO t VALUES ('a', 1), ('A', 2), ('b', NULL);`)
    const before = everything(db)
    const { refusal } = await alter(
      db,
      't',
      column('code', { collation: 'NOCASE' }),
      column('n', { notNull: true }),
    )
    expect(refusal?.overridable).toBe(false)
    expect(refusal?.offenders[0]?.rows).toEqual([
      {
        cells: [2n, 'A', 2n],
        reason: 'UNIQUE constraint failed: t.code',
        match: [{ column: 'rowid', value: 2n }],
      },
      expect.objectContaining({
        cells: [3n, 'b', null],
        reason: 'NOT NULL constraint failed: t.n',
      }),
    ])
    expect(everything(db)).toEqual(before)
    expect(db.client.state).toMatchObject({ foreignKeys: true, inTransaction: false })
  })

  it('keeps statistics, the order of triggers, temporary triggers and self-references', async () => {
    await using db = await open(`
      CREATE TABLE [t] (id INTEGER PRIMARY KEY, up REFERENCES t ON DELETE CASCADE, v UNIQUE CHECK (t.v > 0));
      CREATE TABLE log (what); CREATE INDEX t_up ON t (up);
      CREATE TRIGGER z AFTER UPDATE ON t BEGIN INSERT INTO log VALUES ('z'); END;
      CREATE TRIGGER a AFTER UPDATE ON t BEGIN INSERT INTO log VALUES ('a'); END;
      CREATE TRIGGER other AFTER DELETE ON log BEGIN SELECT v FROM t; END;
      INSERT INTO t VALUES (1, NULL, 1), (2, 1, 2); ANALYZE;`)
    rows(db, "CREATE TEMP TRIGGER m AFTER UPDATE ON main.t BEGIN INSERT INTO log VALUES ('m'); END")
    const fired = () => {
      using _savepoint = db.worker.savepoint()
      rows(db, 'UPDATE t SET v = 9 WHERE id = 1')
      return rows(db, 'SELECT what FROM log').flat()
    }
    const [before, order] = [everything(db), fired()]
    await apply(db, { kind: 'rebuild table', table: main('t') })
    expect(everything(db)).toEqual(before)
    expect(fired()).toEqual(order)
    expect(order).toHaveLength(3)
  })
})

describe('a rebuild', () => {
  it('shows a script that does the same when it is run by hand', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    await using twin = await openTest({ sql: caseSql('rebuild.sql') })
    const { script } = await alter(db, 'supplier', column('rating', { type: 'REAL', name: 'r' }))
    for (const { text } of splitScript(script)) rows(twin, text)
    expect(everything(twin)).toEqual(everything(db))
  })

  it('refuses a script other than the one that it would run', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    const change = design(db, 't', column('a', { type: 'INT' }))
    const { script } = await db.client.request('structure.review', change)
    rows(db, 'CREATE INDEX i ON t (a)')
    await expect(
      db.client.request('structure.apply', { change, script, insist: false }),
    ).rejects.toThrow('Review the change again')
  })

  it('leaves no trace when it is cancelled', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    const before = everything(db)
    const change = design(db, 'supplier', column('rating', { type: 'INT' }))
    const { script } = await db.client.request('structure.review', change)
    const stop = new AbortController()
    const options = { signal: stop.signal, onProgress: () => stop.abort() }
    await expect(
      db.client.request('structure.apply', { change, script, insist: false }, options),
    ).rejects.toSatisfy(isCancelled)
    await db.client.request('connection.details', undefined)
    expect(everything(db)).toEqual(before)
    expect(db.client.state).toMatchObject({ foreignKeys: true, inTransaction: false })
  })

  it('refuses to run inside a transaction, and leaves that open', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
    rows(db, 'BEGIN')
    await expect(alter(db, 't', column('a', { type: 'INT' }))).rejects.toThrow(
      'transaction is open',
    )
    expect(db.client.state.inTransaction).toBe(true)
  })

  it('passes old orphans and broken views, and reports new ones until the user insists', async () => {
    await using db = await openTest({
      sql: `CREATE TABLE p (k TEXT PRIMARY KEY COLLATE NOCASE, x); CREATE TABLE c (k REFERENCES p);
        INSERT INTO p VALUES ('a', 1); INSERT INTO c VALUES ('A'), ('gone');
        CREATE VIEW broken AS SELECT * FROM nowhere; CREATE VIEW v AS SELECT x FROM p;`,
    })
    const renamed = await alter(db, 'p', column('x', { name: 'y', type: 'INT' }), (draft) => ({
      ...draft,
      name: 'q',
    }))
    expect(renamed.refusal).toBeUndefined()
    expect(definition(db, 'v')).toBe('CREATE VIEW v AS SELECT y FROM "q"')

    const before = everything(db)
    const change = design(db, 'q', column('k', { collation: '' }), (draft) =>
      removeColumn(draft, 1),
    )
    const { refusal, warnings } = await apply(db, change)
    expect(warnings).toEqual([
      'The column y is dropped, with 1 value.',
      'These name a dropped column and may fail: view v.',
    ])
    expect(refusal?.problems).toEqual([
      'The view v would fail: no such column: y',
      'The foreign key c (k) to q would have rows without a parent.',
    ])
    expect(refusal?.offenders[0]?.rows.map((row) => row.cells)).toEqual([[1n, 'A']])
    expect(everything(db)).toEqual(before)
    expect((await apply(db, change, true)).refusal).toBeUndefined()
    expect(definition(db, 'q')).toBe('CREATE TABLE "q" (k TEXT PRIMARY KEY)')
  })

  it('reports a trigger that it would break, and a key that would lose its unique parent', async () => {
    await using db = await openTest({
      sql: `CREATE TABLE p (k UNIQUE, x); CREATE TABLE c (k REFERENCES p (k));
        CREATE TRIGGER fill AFTER INSERT ON c BEGIN INSERT INTO p VALUES (1, 2); END;`,
    })
    const { refusal } = await alter(db, 'p', column('k', { unique: false }), addColumn)
    expect(refusal?.problems).toEqual([
      expect.stringContaining('The trigger fill would fail'),
      expect.stringContaining('The foreign key c (k) to p could not be enforced'),
    ])
  })

  it.each([
    [
      'TEXT',
      "('007'), ('7'), ('x'), (NULL)",
      'INTEGER',
      "2 values. 1 value will not read as before: '007' becomes 7.",
    ],
    [
      'INTEGER',
      '(9007199254740993), (1)',
      'REAL',
      '2 values. 1 value will not read as before: 9007199254740993 becomes 9007199254740992.0.',
    ],
    ['REAL', '(2.0), (2.5)', 'INTEGER', '1 value. For example, 2.0 becomes 2.'],
    ['', "(1), ('a')", 'TEXT', "1 value. For example, 1 becomes '1'."],
  ])('counts what %s values %s lose as %s', async (from, values, type, words) => {
    await using db = await openTest({
      sql: `CREATE TABLE t (a ${from}); INSERT INTO t VALUES ${values}`,
    })
    const { warnings } = await alter(db, 't', column('a', { type }))
    expect(warnings).toEqual([`The new type of a converts ${words}`])
  })

  it('reorders columns, and gives a new key column the old rowids', async () => {
    await using db = await openTest({
      sql: "CREATE TABLE t (a, b); INSERT INTO t (rowid, a, b) VALUES (7, 'a', 'b')",
    })
    await alter(
      db,
      't',
      (draft) => moveColumn(draft, 1, -1),
      (draft) => addColumn(draft, { name: 'id', type: 'INTEGER' }),
      (draft) => ({ ...togglePrimaryKey(draft, idOf(draft, 'id')), autoincrement: true }),
    )
    expect(definition(db, 't')).toBe('CREATE TABLE t (b, a, id INTEGER PRIMARY KEY AUTOINCREMENT)')
    expect(rows(db, 'SELECT * FROM t')).toEqual([['b', 'a', 7n]])
  })

  it('shows the rows that STRICT and WITHOUT ROWID would refuse', async () => {
    await using db = await openTest({
      sql: "CREATE TABLE t (k TEXT PRIMARY KEY, n INT); INSERT INTO t VALUES ('a', 'x'), (NULL, 1), ('c', 3)",
    })
    const harden = () => alter(db, 't', (draft) => ({ ...draft, strict: true, withoutRowid: true }))
    const { refusal } = await harden()
    expect(refusal?.offenders[0]?.rows.map((row) => row.cells[1])).toEqual(['x', 1n])
    rows(db, "DELETE FROM t WHERE k IS NOT 'c'")
    await harden()
    expect(definition(db, 't')).toMatch(/\) STRICT, WITHOUT ROWID$/)
  })

  it('works on awkward names and identities, and on strings in double quotes', async () => {
    await using db = await openTest({ sql: caseSql('identity.sql') + caseSql('quoted.sql') })
    const before = everything(db)
    for (const { name, kind } of db.client.objects) {
      if (kind === 'table') await apply(db, { kind: 'rebuild table', table: main(name) })
    }
    expect(everything(db)).toEqual(before)
  })

  it('works in an attached database, beside a main table of the same name', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    await using other = await openTest({ sql: caseSql('rebuild.sql'), engine: db.engine })
    await db.client.request('connection.attach', { connection: other.client.id, as: 'the other' })
    const before = everything(db)
    const change = design(db, 'supplier', column('rating', { type: 'INT' }))
    await apply(db, {
      ...change,
      table: { schema: 'the other', name: 'supplier' },
    } as typeof change)
    await db.client.request('connection.detach', 'the other')
    expect(everything(db)).toEqual(before)
    expect(definition(other, 'supplier')).toContain('rating INT DEFAULT')
    expect(definition(other, 'supplier_gone')).toBe(definition(db, 'supplier_gone'))
  })

  it('is refused by name under an unknown collation, which blocks no other table', async () => {
    await using db = await openTest({ file: casePath('collation.db') })
    await expect(apply(db, { kind: 'rebuild table', table: main('contact') })).rejects.toThrow(
      'needs the collation LOCALIZED',
    )
    await apply(db, { kind: 'rebuild table', table: main('plain') })
    await apply(db, { kind: 'rename table', table: main('plain'), to: 'simple' })
    expect(db.client.objects.map((object) => object.name)).toContain('simple')
  })
})

describe.skipIf(samplesMissing)(`rebuilding every table of the samples ${samplesMissing}`, () => {
  const files = samplesMissing ? [] : readdirSync(samplePath('databases'))
  const isDatabase = (bytes: Buffer) => bytes.toString('latin1', 0, 15) === 'SQLite format 3'

  it.each(files.filter((name) => isDatabase(readFileSync(samplePath(`databases/${name}`)))))(
    'finds the same rows and definitions in %s',
    async (name) => {
      const file = samplePath(`databases/${name}`)
      const bytes = readFileSync(file)
      const needsSqlJs =
        bytes.readUInt32BE(56) > 1 || /USING\s+fts[34]/i.test(bytes.toString('latin1'))
      const driver = needsSqlJs ? 'sql.js' : 'sqlite-wasm'
      await using db = await openTest({ file, sidecars: true, driver })
      const before = everything(db)
      for (const table of db.client.objects.filter((object) => object.kind === 'table')) {
        const [missing] = (await db.client.table(table)).missingCollations
        const rebuilding = apply(db, { kind: 'rebuild table', table: main(table.name) })
        if (missing) await expect(rebuilding).rejects.toThrow(missing.name)
        else expect((await rebuilding).refusal, table.name).toBeUndefined()
      }
      expect(everything(db)).toEqual(before)
    },
  )
})
