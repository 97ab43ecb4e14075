import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { DRIVERS, openRig, refusal, WRITES } from './rig'

const ACTIONS = ['NO ACTION', 'RESTRICT', 'CASCADE', 'SET NULL', 'SET DEFAULT']
const DEFERRED = 'DEFERRABLE INITIALLY DEFERRED'

const sales = (clauses: string) =>
  WRITES.replace('REFERENCES customer', `DEFAULT 2 REFERENCES customer ${clauses}`)

describe.each([
  { driver: 'sqlite-wasm', start: '' },
  { driver: 'sqlite-wasm', start: 'BEGIN' },
  { driver: 'sqlite-wasm', start: 'BEGIN; PRAGMA defer_foreign_keys = ON' },
  { driver: 'sql.js', start: '' },
] as const)('a submit on $driver after $start', ({ driver, start }) => {
  async function open(sql: string) {
    const rig = await openRig(sql, driver)
    await rig.run(start)
    return rig
  }

  it.each(ACTIONS.flatMap((action) => [action, `${action} ${DEFERRED}`]))(
    'never gives a new row the children of one that it deletes or rekeys, under %s',
    async (action) => {
      for (const event of ['DELETE', 'UPDATE']) {
        const rig = await open(sales(`ON ${event} ${action}`))
        for (const cells of [{}, { id: 2n }]) {
          if (event === 'DELETE') rig.delete('customer', `name = 'Bea'`)
          else rig.update('customer', `name = 'Bea'`, { id: 0n })
          rig.insert('customer', { name: 'Zed', ...cells })
          if (!/CASCADE|SET NULL/.test(action)) {
            expect(await refusal(rig)).toBe('Rows of sale still refer to this row.')
            continue
          }
          expect((await rig.submit()).failure).toBeUndefined()
          const left = action.startsWith('SET') ? [null] : event === 'UPDATE' ? [0n] : []
          expect(rig.list('SELECT customer FROM sale')).toEqual(left)
          break
        }
      }
    },
  )

  it('lets the user hand the children to the newcomer', async () => {
    const rig = await open(sales(''))
    rig.delete('customer', `name = 'Bea'`)
    rig.update('sale', 'true', { customer: rig.insert('customer', { name: 'Zed' })('id') })
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.list('SELECT name FROM sale JOIN customer ON id = customer')).toEqual(['Zed'])
  })

  it('does not give a stored row the children of one whose key it takes', async () => {
    const rig = await open(sales(''))
    rig.delete('customer', `name = 'Bea'`)
    rig.update('customer', `name = 'Ann'`, { id: 2n })
    expect(await refusal(rig)).toBe('Rows of sale still refer to this row.')
  })

  it('does not give them to a row that the trigger of another change makes', async () => {
    const rig = await open(`${sales(DEFERRED)};
      CREATE TRIGGER enrol AFTER INSERT ON post BEGIN INSERT INTO customer (name) VALUES ('Zed'); END`)
    rig.delete('customer', `name = 'Bea'`)
    rig.insert('post', { id: 'p' })
    expect(await refusal(rig)).toBe('Rows of sale still refer to this row.')
  })

  it.each(['', DEFERRED])('guards the children of a cascade’s rows %s', async (deferred) => {
    const rig = await open(`CREATE TABLE a (id INTEGER PRIMARY KEY);
      CREATE TABLE b (id INTEGER PRIMARY KEY, a REFERENCES A ON DELETE CASCADE);
      CREATE TABLE c (b REFERENCES "B" ${deferred});
      INSERT INTO a VALUES (1); INSERT INTO b VALUES (1, 1); INSERT INTO c VALUES (1)`)
    rig.delete('a', 'true')
    rig.insert('b', {})
    expect(await refusal(rig)).toContain('rows of c that refer to a missing parent in b')
  })

  it.each(['', DEFERRED])('sees a trigger’s orphan as an old one goes %s', async (deferred) => {
    const rig = await open(`CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE t (v);
      CREATE TABLE c (p REFERENCES p ${deferred}); INSERT INTO c VALUES (7);
      CREATE TRIGGER g AFTER INSERT ON t BEGIN INSERT INTO c VALUES (8); DELETE FROM c WHERE p = 7; END`)
    rig.insert('t', { v: 1n })
    expect(await refusal(rig)).toContain('rows of c that refer to a missing parent in p')
  })

  it('deletes an account although its transactions have pending changes', async () => {
    const rig = await open(readFileSync('public/sample.sql', 'utf8'))
    const [first, second, third] = rig.list('SELECT id FROM Transactions WHERE account_id = 1')
    rig.update('Transactions', `id = ${first}`, { amount: 1.5 })
    rig.delete('Transactions', `id = ${second}`)
    rig.update('Transactions', `id = ${third}`, { account_id: 2n })
    rig.delete('Accounts', 'id = 1')
    expect((await rig.submit()).failure).toBeUndefined()
    expect(
      rig.all(`SELECT id, account_id FROM Transactions
        WHERE account_id = 1 OR id IN (${[first, second, third]})`),
    ).toEqual([[third, 2n]])
  })

  it('drops the edit of a row that a cascade reaches from further up', async () => {
    const rig = await open(`CREATE TABLE a (id INTEGER PRIMARY KEY);
      CREATE TABLE b (id INTEGER PRIMARY KEY, a REFERENCES a ON DELETE CASCADE);
      CREATE TABLE c (b REFERENCES b ON DELETE CASCADE, note NOT NULL);
      INSERT INTO a VALUES (1); INSERT INTO b VALUES (1, 1); INSERT INTO c VALUES (1, 'old')`)
    rig.update('c', 'true', { note: null })
    rig.insert('c', { note: 'takes the rowid' })
    rig.delete('a', 'true')
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.all('SELECT * FROM c')).toEqual([[null, 'takes the rowid']])
  })
})

describe.each(DRIVERS)('the user’s own violation on %s', (driver) => {
  async function open(more = '') {
    const rig = await openRig(WRITES + more, driver)
    await rig.run('BEGIN; INSERT INTO badge VALUES (99)')
    return rig
  }

  function rekey(rig, id: bigint, boss = id) {
    rig.update('staff', 'id = 1', { id })
    rig.update('staff', 'id = 2', { boss })
  }

  it('still fails the COMMIT after a submit that had to defer, and can then be mended', async () => {
    const rig = await open()
    rekey(rig, 10n)
    expect((await rig.submit()).failure).toBeUndefined()
    await expect(rig.run('COMMIT')).rejects.toThrow('FOREIGN KEY')
    await rig.run('DELETE FROM badge; COMMIT')
    expect(rig.list('SELECT boss FROM staff WHERE id = 2')).toEqual([10n])
  })

  it('still fails it after a refused submit', async () => {
    const rig = await open()
    rekey(rig, 10n, 11n)
    expect(await refusal(rig)).toContain('boss must refer to a row of staff')
    await expect(rig.run('COMMIT')).rejects.toThrow('FOREIGN KEY')
  })

  it('can be mended by the submit itself', async () => {
    const rig = await open()
    rekey(rig, 99n)
    expect((await rig.submit()).failure).toBeUndefined()
    await rig.run('COMMIT')
    expect(rig.all('PRAGMA foreign_key_check')).toEqual([])
  })

  it('is kept where the user has deferred every key', async () => {
    const rig = await openRig(WRITES, driver)
    await rig.run(`BEGIN; PRAGMA defer_foreign_keys = ON; INSERT INTO shift VALUES ('none')`)
    rekey(rig, 10n)
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.list('PRAGMA defer_foreign_keys')).toEqual([1n])
    await expect(rig.run('COMMIT')).rejects.toThrow('FOREIGN KEY')
  })

  it('is not cancelled out by an old orphan that goes under the deferral', async () => {
    const rig = await open(`INSERT INTO staff VALUES (3, 'lost', 10)`)
    rekey(rig, 10n)
    const { failure } = await rig.submit()
    if (failure) expect(failure.reason).toContain('would lose count')
    await expect(rig.run('COMMIT')).rejects.toThrow('FOREIGN KEY')
  })
})

describe('a submit', () => {
  it('deletes a child before the parent that would set its required key to NULL', async () => {
    const rig = await openRig(`
      CREATE TABLE t (id INTEGER PRIMARY KEY, up NOT NULL REFERENCES t ON DELETE SET NULL);
      INSERT INTO t VALUES (1, 1), (2, 3), (3, 1)`)
    rig.delete('t', 'id > 1')
    expect((await rig.submit()).failure).toBeUndefined()
    expect(rig.list('SELECT id FROM t')).toEqual([1n])
  })

  it('holds RESTRICT against a trigger’s REPLACE while other rows need the keys deferred', async () => {
    const rig = await openRig(`${sales('ON DELETE RESTRICT')};
      CREATE TRIGGER g AFTER UPDATE OF id ON staff BEGIN REPLACE INTO customer VALUES (2, 'Zed'); END`)
    rig.update('staff', 'id = 1', { id: 10n })
    rig.update('staff', 'id = 2', { boss: 10n })
    expect(await refusal(rig)).toContain('rows of sale')
  })
})
