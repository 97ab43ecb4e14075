import { describe, expect, it } from 'vitest'
import {
  addColumn,
  addConstraint,
  newTable,
  removeColumn,
  removeConstraint,
  setConstraint,
} from '@/models/designer/draft-edits'
import type { ConstraintDraft } from '@/sql/design/table-draft'
import { indexText, triggerTemplate, viewTemplate } from '@/sql/design/templates'
import { caseSql } from '../../support/samples'
import { openTest } from '../../support/engine'
import { alter, apply, column, definition, everything, main, rows, type Step } from './design-steps'

const constraint =
  (kind: ConstraintDraft['kind'], fields: object): Step =>
  (draft) => {
    const more = addConstraint(draft, kind)
    return setConstraint(more, { ...more.constraints.at(-1), ...fields } as ConstraintDraft)
  }

describe.each(['sqlite-wasm', 'sql.js'] as const)('on %s', (driver) => {
  it('uses ALTER for all that it can do', async () => {
    await using db = await openTest({
      driver,
      sql: `CREATE TABLE t (a NOT NULL, b, c, CONSTRAINT small CHECK (a < 9));
        CREATE INDEX t_c ON t (c); INSERT INTO t VALUES (1, 2, 3)`,
    })
    const { script, rebuilds } = await alter(
      db,
      't',
      column('a', { notNull: false }),
      column('b', { notNull: true, name: 'bb' }),
      (draft) => removeConstraint(removeColumn(draft, 2), draft.constraints[0]?.id ?? 0),
      (draft) => addColumn(draft, { name: 'c', notNull: true, defaultSql: "'x'" }),
      constraint('check', { expression: 'bb > 0' }),
    )
    expect(rebuilds).toBe(false)
    expect(script).toContain('DROP INDEX main.t_c;')
    expect(definition(db, 't')).toBe(
      "CREATE TABLE t (a, bb NOT NULL, c TEXT NOT NULL DEFAULT 'x', CHECK (bb > 0))",
    )
    expect(rows(db, 'SELECT * FROM t')).toEqual([[1n, 2n, 'x']])
  })

  it.each([{ notNull: true }, { check: 'a IS NOT NULL' }])(
    'shows the rows that ALTER refuses for %j',
    async (fields) => {
      await using db = await openTest({
        driver,
        sql: 'CREATE TABLE t (a); INSERT INTO t VALUES (1), (NULL)',
      })
      const { rebuilds, refusal } = await alter(db, 't', column('a', fields))
      expect(rebuilds).toBe(false)
      expect(refusal?.offenders[0]?.rows.map((row) => row.cells)).toEqual([[2n, null]])
    },
  )
})

describe('the designer', () => {
  it('lets two columns trade names, and a table change only its case', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a CHECK (a > 0), b)' })
    await alter(db, 't', (draft) => ({
      ...draft,
      name: 'T',
      columns: draft.columns.map((each) => ({ ...each, name: each.name === 'a' ? 'b' : 'a' })),
    }))
    expect(definition(db, 'T')).toBe('CREATE TABLE "T" (b CHECK (b > 0), a)')
  })

  it.each([
    [{ type: 'INT, evil TEXT' }, 'is not a type'],
    [{ type: 'TEXT NOT NULL' }, 'is not a type'],
    [{ check: 'a > 0) , z CHECK (1' }, 'has a stray “)”'],
    [{ defaultSql: "'open" }, 'is not closed'],
    [{ check: 'nothing_such > 1' }, 'no such column: nothing_such'],
    [{ name: 'B' }, 'Two columns are named'],
  ])('refuses the field %j in plain words', async (fields, words) => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a, b)' })
    await expect(alter(db, 't', column('a', fields))).rejects.toThrow(words)
    expect(definition(db, 't')).toBe('CREATE TABLE t (a, b)')
  })

  it('refuses to drop a column that a double-quoted expression would then take for text', async () => {
    await using db = await openTest({ sql: 'CREATE TABLE t (a, b AS ("a" || 1), c)' })
    await expect(alter(db, 't', (draft) => removeColumn(draft, 0))).rejects.toThrow('uses a')
  })

  it.each([false, true])(
    'will not strand a failing trigger by a rename (insisting: %s)',
    async (insist) => {
      await using db = await openTest({
        sql: 'CREATE TABLE t (a); CREATE TRIGGER bad AFTER INSERT ON t BEGIN DELETE FROM nowhere; END',
      })
      const before = everything(db)
      await expect(
        apply(db, { kind: 'rename table', table: main('t'), to: 'u' }, insist),
      ).rejects.toThrow('SQLite cannot rewrite bad')
      expect(everything(db)).toEqual(before)
    },
  )

  it('creates a table with every kind of constraint', async () => {
    await using db = await openTest()
    const steps: Step[] = [
      (draft) => ({ ...draft, name: 'order', autoincrement: true, strict: true }),
      column('name', { notNull: true, collation: 'NOCASE', defaultSql: "'a' || 'b'" }),
      (draft) => addColumn(draft, { name: 'up', type: 'INT', check: 'up > 0 -- why' }),
      (draft) => addColumn(draft, { name: 'loud', generated: 'upper(name)', stored: true }),
      constraint('foreign key', {
        columns: [-3],
        parent: 'order',
        onDelete: 'CASCADE',
        deferred: true,
      }),
      constraint('unique', { columns: [-2, -3] }),
    ]
    const draft = steps.reduce((current, step) => step(current), newTable([]))
    await apply(db, { kind: 'create table', schema: 'main', draft })
    expect(definition(db, 'order')).toBe(`CREATE TABLE "order" (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL COLLATE NOCASE DEFAULT ('a' || 'b'),
  up INT CHECK (up > 0 -- why\n) REFERENCES "order" ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED,
  loud TEXT GENERATED ALWAYS AS (upper(name)) STORED,
  UNIQUE (name, up)
) STRICT`)
  })

  it('shows the rows that a new foreign key would orphan', async () => {
    await using db = await openTest({
      sql: 'CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (p); INSERT INTO c VALUES (NULL), (5)',
    })
    const { refusal } = await alter(
      db,
      'c',
      constraint('foreign key', { columns: [0], parent: 'p' }),
    )
    expect(refusal?.offenders[0]?.rows.map((row) => row.cells)).toEqual([[2n, 5n]])
  })

  it('duplicates a table with its rows and indexes', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    await apply(db, {
      kind: 'duplicate table',
      table: main('supplier'),
      to: 'twin',
      withRows: true,
    })
    expect(definition(db, 'twin')).toBe(definition(db, 'supplier').replace('supplier', 'twin'))
    expect(definition(db, 'twin_supplier_good')).toContain('ON twin (lower(code) DESC)')
    expect(rows(db, 'SELECT * FROM twin')).toEqual(rows(db, 'SELECT * FROM supplier'))
  })

  it('says what emptying a table takes with it', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    const { warnings } = await apply(db, { kind: 'empty table', table: main('supplier') })
    expect(warnings).toEqual([
      'supplier loses 2 rows.',
      'The delete cascades to 2 rows of part.',
      'Fired for each row: trigger supplier_gone.',
    ])
    expect(rows(db, 'SELECT count(*) FROM part')).toEqual([[0n]])
  })

  it('says what depends on a table that it drops, and fires no cascade', async () => {
    await using db = await openTest({ sql: caseSql('rebuild.sql') })
    const { warnings } = await apply(db, {
      kind: 'drop',
      object: { ...main('supplier'), kind: 'table' },
    })
    expect(warnings).toEqual([
      'The table supplier is lost, with 2 rows.',
      expect.stringContaining('part refers to it, in 2 rows.'),
      'Dropped with it: index supplier_good, trigger supplier_gone.',
      'These depend on it and will fail: view rated.',
    ])
    expect(rows(db, 'SELECT count(*) FROM part')).toEqual([[2n]])
  })

  it('creates an index, a view and a trigger from their templates', async () => {
    await using db = await openTest({
      sql: 'CREATE TABLE "a b" (x); INSERT INTO "a b" VALUES (1), (1)',
    })
    const define = (sql: string) => apply(db, { kind: 'define', schema: 'main', sql })
    const index = {
      name: 'i',
      table: 'a b',
      columns: [{ name: 'x', descending: true }],
      where: 'x > 0',
    }
    const { refusal } = await define(indexText({ ...index, unique: true }))
    expect(refusal?.offenders[0]?.rows.map((row) => row.cells)).toEqual([[2n, 1n]])
    await define(indexText({ ...index, unique: false }))
    await define(viewTemplate('a b', []))
    await define(`${triggerTemplate('a b', false, [])}; -- done`)
    expect(db.client.objects.map((object) => object.kind).sort()).toEqual([
      'index',
      'table',
      'trigger',
      'view',
    ])
    await expect(define('CREATE VIEW v AS SELECT 1; DROP TABLE "a b"')).rejects.toThrow(
      'exactly one',
    )
  })

  it('replaces a view with its triggers, and a trigger in its turn', async () => {
    await using db = await openTest({
      sql: `CREATE TABLE t (a); CREATE VIEW v AS SELECT a FROM t;
        CREATE TRIGGER first INSTEAD OF INSERT ON v BEGIN INSERT INTO t VALUES (1); END;
        CREATE TRIGGER second INSTEAD OF INSERT ON v BEGIN INSERT INTO t VALUES (2); END;`,
    })
    const replace = (kind: 'view' | 'trigger', name: string, from: string, to: string) => {
      const sql = definition(db, name).replace(from, to)
      return apply(db, { kind: 'define', schema: 'main', sql, replaces: { ...main(name), kind } })
    }
    const before = everything(db)
    expect((await replace('view', 'v', 'FROM t', 'FROM u')).refusal?.problems[0]).toContain(
      'v would fail',
    )
    expect(everything(db)).toEqual(before)
    await replace('view', 'v', 'SELECT a', 'SELECT a, 2')
    await replace('trigger', 'first', '(1)', '(10)')
    rows(db, 'INSERT INTO v VALUES (0, 0)')
    expect(rows(db, 'SELECT a FROM t')).toEqual([[2n], [10n]])
  })
})
