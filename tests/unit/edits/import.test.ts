import { describe, expect, it } from 'vitest'
import type { Duplicates } from '@/sql/protocol/transfer'
import { caseSql } from '../../support/samples'
import { load, main } from '../transfer/transfers'
import { DRIVERS, openRig, type Rig, WRITES } from './rig'

const importInto = (rig: Rig, table: string, csv: string, duplicates?: Duplicates) =>
  load(rig.database, csv, { into: main(table), duplicates })

async function expectRefused(rig: Rig, message: RegExp, ...what: [string, string, Duplicates?]) {
  const before = rig.contents()
  await expect(importInto(rig, ...what)).rejects.toThrow(message)
  expect(rig.contents()).toEqual(before)
  expect(rig.list('SELECT name FROM sqlite_temp_master')).toEqual([])
  expect(rig.list('PRAGMA defer_foreign_keys')).toEqual([0n])
}

describe.each([
  { driver: 'sqlite-wasm', start: '' },
  { driver: 'sqlite-wasm', start: 'BEGIN' },
  { driver: 'sql.js', start: 'BEGIN' },
] as const)('an import on $driver after $start', ({ driver, start }) => {
  async function open(sql = WRITES) {
    const rig = await openRig(sql, driver)
    await rig.run(start)
    return rig
  }

  it.each(['', 'ON UPDATE RESTRICT', 'DEFERRABLE INITIALLY DEFERRED'])(
    'neither orphans a child nor gives it to another row %s',
    async (clause) => {
      const rig = await open(WRITES.replace('staff (code)', `$& ${clause}`))
      for (const csv of ['id,code\n1,b\n', 'id,code\n1,b\n2,a\n', 'id,code\n1,b\n3,a\n'])
        await expectRefused(rig, /Line 2: Rows of shift still refer/, 'staff', csv, 'update')
    },
  )

  it('lets a cascade take the children along', async () => {
    const rig = await open(WRITES.replace('staff (code)', '$& ON UPDATE CASCADE'))
    await importInto(rig, 'staff', 'id,code,boss\n1,b,3\n3,a,1\n', 'update')
    expect(rig.list('SELECT code FROM shift')).toEqual(['b'])
  })

  it('sees a new orphan as an old one finds its parent', async () => {
    const rig = await open(`${WRITES} INSERT INTO staff VALUES (3, 'lost', 5)`)
    await expectRefused(rig, /Line 2: .* in 1 row/, 'staff', 'id,boss\n4,77\n5,1\n')
  })

  it('checks a deferred key, and what a trigger writes', async () => {
    const rig = await open(`${WRITES}
        CREATE TRIGGER g AFTER INSERT ON staff BEGIN INSERT INTO sale VALUES (77, 1); END`)
    await expectRefused(rig, /Line 3: .* in 2 rows/, 'badge', 'staff\n1\n98\n99\n')
    await expectRefused(rig, /Line 2: .* rows of sale/, 'staff', 'id,boss\n4,1\n')
  })

  it('starts its checks again when a late row changes the plan', async () => {
    const rig = await open()
    const rows = Array.from({ length: 6000 }, (_, at) => `${at + 3},4\n`).join('')
    const { notes } = await importInto(rig, 'staff', `id,boss\n${rows}6003,1.0\n`)
    expect(notes.join()).toContain('later rows')
    expect(rig.list('SELECT count(*) FROM staff')).toEqual([6003n])
  })
})

describe.each(DRIVERS)('an import on %s', (driver) => {
  it.each(['id,boss\n3,1\n', 'id,boss\n3,4\n4,3\n', 'id,boss\n3,77\n'])(
    'of %j leaves the user’s own violation to fail the COMMIT',
    async (csv) => {
      const rig = await openRig(WRITES, driver)
      await rig.run('BEGIN; INSERT INTO badge VALUES (99)')
      if (csv.includes('77')) await expectRefused(rig, /no parent row/, 'staff', csv)
      else await importInto(rig, 'staff', csv)
      await expect(rig.run('COMMIT')).rejects.toThrow('FOREIGN KEY')
      await rig.run('DELETE FROM badge; COMMIT')
    },
  )

  it('leaves a trigger’s conflict clause in force, and not the table’s', async () => {
    const rig = await openRig(
      WRITES.replace('AFTER UPDATE ON item', 'AFTER INSERT ON item'),
      driver,
    )
    await expectRefused(rig, /Line 3: UNIQUE .* item.code/, 'item', 'code,tag\nr,known\nq,x\n')
    const report = await importInto(rig, 'item', 'code,tag\nr,known\nq,x\n', 'skip')
    expect(report).toMatchObject({ written: 1, notes: ['Skipped: 1 row.'] })
    expect(rig.list('SELECT code || tag FROM item')).toEqual(['pfirst', 'qknown', 'rknown'])
  })

  it.each(['', 'WITHOUT ROWID'])('does not count what a trigger undoes %s', async (option) => {
    const rig = await openRig(
      `CREATE TABLE t (id INTEGER PRIMARY KEY, n INT) ${option};
      INSERT INTO t VALUES (1, 10), (2, 20), (3, 30), (4, 40);
      CREATE TRIGGER drops AFTER INSERT ON t WHEN new.n < 0 BEGIN DELETE FROM t WHERE id = new.id; END;
      CREATE TRIGGER guards AFTER UPDATE ON t WHEN new.n < 0 BEGIN UPDATE t SET n = old.n WHERE id = new.id; END;
      CREATE TRIGGER caps AFTER UPDATE ON t WHEN new.n > 99 BEGIN UPDATE t SET n = 99 WHERE id = new.id; END`,
      driver,
    )
    const csv = 'id,n\n1,-1\n2,20\n3,500\n4,41\n5,-1\n6,60\n'
    expect(await importInto(rig, 't', csv, 'update')).toMatchObject({
      written: 4,
      notes: [
        'Not kept: 1 row, which a trigger removed from t.',
        'Not fully updated: 1 row, in which a trigger put back an old value.',
      ],
    })
    expect(rig.list('SELECT n FROM t')).toEqual([10n, 20n, 99n, 41n, 60n])
    expect(rig.list('SELECT name FROM sqlite_temp_master')).toEqual([])
  })

  it('stores no NULL key unannounced', async () => {
    const rig = await openRig(WRITES, driver)
    await expectRefused(rig, /“id”, which is the table’s key/, 'post', 'title,phone\nx,y\n')
    const { notes } = await importInto(rig, 'post', 'id,title\na,x\n,y\n')
    expect(notes).toContain('Stored with NULL in the primary key: 1 row.')
  })

  it('does not count the rows that a trigger ignores', async () => {
    const rig = await openRig(
      `CREATE TABLE t (n INT);
      CREATE TRIGGER g BEFORE INSERT ON t WHEN new.n > 1 BEGIN SELECT RAISE(IGNORE); END`,
      driver,
    )
    expect(await importInto(rig, 't', 'n\n1\n2\n3\n')).toMatchObject({
      written: 1,
      notes: ['Not written: 2 rows, which a trigger ignored.'],
    })
  })
})

it('imports nothing into a view or the full-text index of another table', async () => {
  const rig = await openRig(caseSql('writes.sql'))
  await expectRefused(rig, /Edit the rows in doc/, 'doc_index', 'body\npear\n')
  await expectRefused(rig, /It is a view/, 'half', 'a,b\nx,y\n')
})
