import { describe, expect, it } from 'vitest'
import { caseSql } from '../../support/samples'
import { DRIVERS, openRig, refusal } from './rig'

const TABLE = `CREATE TABLE t (id INTEGER PRIMARY KEY, a TEXT, b); INSERT INTO t VALUES (1, 'a1', 'b1');
  CREATE TABLE other (a, b)`

function stage(rig, table: string, kind: string) {
  if (kind === 'INSERT') rig.insert(table, { a: 'a2', b: 'b2' })
  else if (kind === 'UPDATE') rig.update(table, 'id = 1', { a: 'a2', b: 'b2' })
  else rig.delete(table, 'id = 1')
  rig.insert('other', { a: 'must not stay' })
}

describe.each(DRIVERS)('on %s', (driver) => {
  it.each([
    ['BEFORE INSERT', 'SELECT RAISE(IGNORE)', 'ignored'],
    ['BEFORE UPDATE', 'SELECT RAISE(IGNORE)', 'ignored'],
    ['BEFORE DELETE', 'SELECT RAISE(IGNORE)', 'ignored'],
    ['BEFORE UPDATE', 'DELETE FROM t', 'ignored'],
    ['AFTER INSERT', 'DELETE FROM t WHERE id = new.id', 'took it away'],
    ['AFTER UPDATE', 'DELETE FROM t WHERE id = new.id', 'took it away'],
    ['AFTER UPDATE', 'UPDATE t SET b = old.b', 'kept the old value of b'],
    ['AFTER UPDATE', 'REPLACE INTO t VALUES (old.id, old.a, old.b)', 'took it away'],
    ['AFTER DELETE', 'INSERT INTO t VALUES (old.id, old.a, old.b)', 'put it back'],
  ])('a trigger that swallows a change is reported: %s, %s', async (firing, body, reason) => {
    const rig = await openRig(
      `${TABLE}; CREATE TRIGGER g ${firing} ON t BEGIN ${body}; END`,
      driver,
    )
    stage(rig, 't', firing.split(' ')[1])
    expect(await refusal(rig)).toContain(reason)
  })

  it('a trigger that puts a key back is reported', async () => {
    const rig = await openRig(
      `${TABLE}; CREATE TRIGGER g AFTER UPDATE ON t BEGIN UPDATE t SET id = old.id; END`,
      driver,
    )
    rig.update('t', 'true', { id: 5n })
    expect(await refusal(rig)).toContain('kept the old value of id')
  })

  it('an edit that another row’s trigger puts back is reported', async () => {
    const rig = await openRig(
      `${TABLE}; CREATE TRIGGER g AFTER INSERT ON other BEGIN UPDATE t SET b = 'b1'; END`,
      driver,
    )
    stage(rig, 't', 'UPDATE')
    expect(await refusal(rig)).toContain('kept the old value of b')
  })

  it.each([
    ['AFTER UPDATE', 'UPDATE t SET a = upper(a)', [[1n, 'A2', 'b2']]],
    ['AFTER UPDATE', 'INSERT INTO other VALUES (new.a, new.b); DELETE FROM t', []],
    ['AFTER UPDATE', 'SELECT RAISE(IGNORE)', [[1n, 'a2', 'b2']]],
    ['BEFORE DELETE', 'DELETE FROM t', []],
  ])('a trigger that makes use of a change is let be: %s, %s', async (firing, body, rows) => {
    const rig = await openRig(
      `${TABLE}; CREATE TRIGGER g ${firing} ON t BEGIN ${body}; END`,
      driver,
    )
    stage(rig, 't', firing.split(' ')[1])
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.all('SELECT * FROM t')).toEqual(rows)
  })

  const view = (kind: string, rest: string) =>
    openRig(
      `${TABLE}; CREATE VIEW v AS SELECT *, length(a || b || a) AS size FROM t;
      CREATE TRIGGER g INSTEAD OF ${kind} ON v ${rest}; END`,
      driver,
    )

  it.each([
    ['INSERT', 'BEGIN SELECT 1'],
    ['INSERT', 'WHEN 0 BEGIN INSERT INTO t (a, b) VALUES (new.a, new.b)'],
    ['INSERT', 'BEGIN INSERT INTO t (a) VALUES (new.a)'],
    ['INSERT', 'BEGIN INSERT OR IGNORE INTO t VALUES (1, new.a, new.b)'],
    [
      'INSERT',
      'BEGIN INSERT INTO other VALUES (1, 2); INSERT OR IGNORE INTO t VALUES (1, new.a, new.b)',
    ],
    [
      'INSERT',
      'BEGIN INSERT INTO other VALUES (1, 2); INSERT INTO t (a, b) SELECT new.a, new.b WHERE 0',
    ],
    ['UPDATE', 'BEGIN SELECT RAISE(IGNORE)'],
    ['UPDATE', 'BEGIN UPDATE t SET a = new.a WHERE id = old.id'],
    ['UPDATE', 'BEGIN UPDATE t SET a = new.a WHERE id = old.id AND new.b IS NOT NULL'],
    ['UPDATE', 'BEGIN INSERT INTO other VALUES (new.a, new.b)'],
    ['DELETE', 'BEGIN INSERT INTO other VALUES (old.a, old.b)'],
  ])('a view that swallows a change is reported: %s %s', async (kind, rest) => {
    const rig = await view(kind, rest)
    stage(rig, 'v', kind)
    expect(await refusal(rig)).toMatch(/triggers? of v/)
  })

  it.each([
    ['INSERT', 'INSERT INTO t (a, b) VALUES (new.a, new.b)', ['a1b1', 'a2b2']],
    ['INSERT', 'INSERT OR IGNORE INTO t (a, b) VALUES (new.a, new.b)', ['a1b1', 'a2b2']],
    [
      'INSERT',
      'INSERT OR IGNORE INTO t (id) VALUES (1); UPDATE t SET a = new.a, b = new.b',
      ['a2b2'],
    ],
    ['INSERT', 'INSERT INTO t (a, b) SELECT new.a, new.b', ['a1b1', 'a2b2']],
    [
      'INSERT',
      'INSERT INTO t SELECT 1, new.a, new.b WHERE 1 ON CONFLICT DO UPDATE SET a = new.a, b = new.b',
      ['a2b2'],
    ],
    ['UPDATE', 'UPDATE t SET a = upper(new.a), b = new.b WHERE id = old.id', ['A2b2']],
    ['DELETE', 'DELETE FROM t WHERE id = old.id', []],
  ])('a view that stores a change takes it: %s', async (kind, body, rows) => {
    const rig = await view(kind, `BEGIN ${body}`)
    stage(rig, 'v', kind)
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.list('SELECT a || b FROM t')).toEqual(rows)
  })
})

describe('writes.sql', () => {
  it('refuses an edit of half’s b, and takes one of a', async () => {
    const rig = await openRig(caseSql('writes.sql'))
    rig.update('half', 'true', { a: 'a2', b: 'b2' })
    expect(await refusal(rig)).toBe('No INSTEAD OF UPDATE trigger of half stores b.')
    rig.update('half', 'true', { a: 'a2' })
    expect((await rig.submit()).written?.[0]?.key).toEqual([1n, 'a2', 'b1'])
  })

  it('refuses every write to doc_index', async () => {
    const rig = await openRig(caseSql('writes.sql'))
    rig.update('doc_index', 'true', { body: 'pear' })
    expect(await refusal(rig)).toContain('Edit the rows in doc.')
    rig.insert('doc_index', { body: 'pear' })
    expect(await refusal(rig)).toContain('Edit the rows in doc.')
  })
})

describe('a virtual table', () => {
  it('that stores its rows takes each kind of change', async () => {
    const rig =
      await openRig(`CREATE VIRTUAL TABLE f USING fts5(body); INSERT INTO f VALUES ('a'), ('b');
      CREATE VIRTUAL TABLE r USING rtree(id, low, high); INSERT INTO r VALUES (1, 0, 1)`)
    rig.update('f', `body = 'a'`, { body: 'c' })
    rig.delete('f', `body = 'b'`)
    rig.insert('f', { body: 'd' })
    rig.update('r', 'true', { id: 5n, high: 2 })
    const { written } = await rig.submit()
    expect(rig.list('SELECT body FROM f')).toEqual(['c', 'd'])
    expect(rig.all('SELECT * FROM r')).toEqual([[5n, 0, 2]])
    expect(written?.find(({ table }) => table.name === 'r')?.key).toEqual([5n])
  })

  it('that keeps the old value is reported', async () => {
    const rig = await openRig(
      'CREATE VIRTUAL TABLE r USING rtree_i32(id, low, high); INSERT INTO r VALUES (1, 0, 1)',
    )
    rig.update('r', 'true', { low: 'text' })
    expect(await refusal(rig)).toContain('the virtual table kept the old value of low')
  })
})
