import { describe, expect, it, vi } from 'vitest'
import { openRig, refusal, WRITES } from './rig'

function rekey(rig) {
  rig.update('staff', 'id = 1', { id: 10n })
  rig.update('staff', 'id = 2', { boss: 10n })
}

describe('the watch over a submit', () => {
  it('leaves no trace in the schema, the state or the change notice', async () => {
    const rig = await openRig(WRITES)
    const { client } = rig.database
    const [state, version] = [client.state, rig.list('PRAGMA schema_version')]
    const notices: unknown[] = []
    client.onChange((change) => notices.push(change))
    rekey(rig)
    expect((await rig.submit()).failure).toBeUndefined()
    expect(notices).toMatchObject([{ tables: [{ name: 'staff' }], schema: false }])
    expect(client.state).toEqual(state)
    expect(rig.list('PRAGMA schema_version')).toEqual(version)
    expect(rig.list('SELECT name FROM sqlite_temp_master')).toEqual([])
  })

  it.each([
    [
      '(k COLLATE NOCASE, j, PRIMARY KEY (j, k)) WITHOUT ROWID',
      '(k, j, FOREIGN KEY (j, k) REFERENCES p)',
    ],
    ['(k COLLATE NOCASE UNIQUE, j)', '(rowid, j, k AS (rowid) REFERENCES p (k))'],
    ['(k, j, "o""ld" AS (upper(k)) UNIQUE)', '(new REFERENCES p ("o""ld"), old)'],
    ['(k, j INTEGER PRIMARY KEY)', '(rowid, oid TEXT REFERENCES p, _rowid_ AS (1))'],
  ])('follows a key from p %s to c %s', async (parent, child) => {
    const rig = await openRig(`CREATE TABLE p ${parent}; CREATE TABLE c ${child};
      INSERT INTO p VALUES ('a', 1); INSERT INTO c VALUES ('A', 1)`)
    await rig.run('CREATE TEMP TABLE c (unrelated)')
    rig.delete('p', 'true')
    rig.insert('p', { k: 'a', j: 1n })
    expect((await rig.submit()).failure?.reason).toBe('Rows of c still refer to this row.')
  })

  it('keeps to the schema of its table', async () => {
    const rig = await openRig(WRITES)
    await rig.run(`ATTACH ':memory:' AS other; CREATE TABLE other.customer (id INTEGER PRIMARY KEY);
      CREATE TABLE other.sale (customer REFERENCES customer);
      INSERT INTO other.customer VALUES (1), (2); INSERT INTO other.sale VALUES (1)`)
    rig.delete('other.customer', 'id = 1')
    rig.insert('other.customer', { id: 1n })
    expect(await refusal(rig)).toBe('Rows of sale still refer to this row.')
    rig.delete('other.customer', 'id = 2')
    rig.delete('customer', 'id = 1')
    expect((await rig.submit()).failure).toBeUndefined()
  })

  it('checks no key while foreign keys are off', async () => {
    const rig = await openRig(WRITES)
    await rig.database.client.request('connection.setForeignKeys', false)
    rig.delete('customer', 'id = 2')
    expect((await rig.submit()).failure).toBeUndefined()
  })

  it.each([
    ['edits', 2, (rig) => rig.update('t', 'true', { v: 2n })],
    ['deletes', 2, (rig) => rig.delete('t', 'true')],
    ['moves', 3, (rig) => rig.update('t', 'true', { p: 2n })],
  ])('costs 10,000 %s %i statements each', async (_, each, stage) => {
    const rig =
      await openRig(`CREATE TABLE p (id INTEGER PRIMARY KEY); INSERT INTO p VALUES (1), (2);
      CREATE TABLE t (id INTEGER PRIMARY KEY, p INT REFERENCES p, v);
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 10000)
      INSERT INTO t SELECT i, 1, 1 FROM n`)
    stage(rig)
    const starting = vi.spyOn(rig.database.worker.database.observer, 'starting')
    expect((await rig.submit()).failure).toBeUndefined()
    expect(Math.floor(starting.mock.calls.length / 10_000)).toBe(each)
  })
})
