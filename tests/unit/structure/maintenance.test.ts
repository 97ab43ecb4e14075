import { describe, expect, it } from 'vitest'
import { openTest } from '../../support/engine'
import { casePath } from '../../support/samples'
import { queryFile } from '../../support/second-sqlite'
import { main, rows } from './design-steps'

const FILLED = `CREATE TABLE t (id INTEGER PRIMARY KEY, v TEXT); CREATE INDEX t_v ON t (v);
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
  INSERT INTO t SELECT i, 'value ' || i FROM n;`

describe('maintenance', () => {
  it('finds an index that has lost step with its table, which a quick check does not', async () => {
    await using sound = await openTest({ sql: FILLED })
    expect(await sound.client.request('structure.checkIntegrity', { quick: false })).toEqual([])
    const bytes = Buffer.from(sound.bytes())
    bytes.write('X', bytes.indexOf('value 1234'))
    await using db = await openTest({ file: bytes })
    expect(await db.client.request('structure.checkIntegrity', { quick: true })).toEqual([])
    const findings = await db.client.request('structure.checkIntegrity', { quick: false })
    expect(findings.join()).toContain('t_v')
  })

  it('checks what it can beside an unknown collation, and names the rest', async () => {
    await using db = await openTest({ file: casePath('collation.db') })
    const findings = await db.client.request('structure.checkIntegrity', { quick: false })
    expect(findings.at(-1)).toMatch(/^contact could not be checked: .*LOCALIZED/)
  })

  it('checks each foreign key alone, as SQLite would, and finds the row of each violation', async () => {
    await using db = await openTest({
      sql: `CREATE TABLE p (id INTEGER PRIMARY KEY, code TEXT UNIQUE COLLATE NOCASE, loose);
        CREATE TABLE c (k PRIMARY KEY, a TEXT REFERENCES p, b REFERENCES p (loose), d REFERENCES p (code)) WITHOUT ROWID;
        INSERT INTO p VALUES (1, 'x', 1), (2, '7', 1);
        INSERT INTO c VALUES ('good', '1', 1, 'X'), ('bad', '9', 1, 7), ('none', NULL, NULL, NULL);`,
    })
    const checks = await db.client.request('structure.checkKeys', undefined)
    const summary = checks.map(({ key, violations, problem }) => [
      key.columns[0],
      problem ? 'malformed' : violations,
    ])
    expect(Object.fromEntries(summary)).toEqual({ a: 1, b: 'malformed', d: 0 })
    for (const { key } of checks.filter(({ violations }) => violations > 0)) {
      const found = await db.client.request('structure.violations', { key, offset: 0, limit: 5 })
      expect(found.rows.map((row) => row.match)).toEqual([[{ column: 'k', value: 'bad' }]])
    }
  })

  it('accounts for every page, and says so where it cannot', async () => {
    await using db = await openTest({ sql: FILLED })
    const space = (await db.client.request('structure.space', undefined)) ?? []
    expect(space.reduce((sum, tree) => sum + tree.bytes, 0)).toBe(db.bytes().length)
    const own = await db.client.request('structure.space', main('t'))
    expect(own?.map((tree) => tree.name)).toEqual(['t', 't_v'])
    await using other = await openTest({ sql: FILLED, driver: 'sql.js' })
    expect(await other.client.request('structure.space', undefined)).toBeUndefined()
  })

  it.each(['sqlite-wasm', 'sql.js'] as const)(
    'vacuums, analyzes and sets pragmas on %s',
    async (driver) => {
      await using db = await openTest({ sql: FILLED, driver })
      rows(db, 'DELETE FROM t WHERE id > 10')
      const { bytesBefore, bytesAfter } = await db.client.request('structure.vacuum', undefined)
      expect(bytesAfter).toBeLessThan(bytesBefore)
      await db.client.request('structure.analyze', undefined)
      await db.client.request('structure.setPragma', { name: 'user_version', value: '-7' })
      await db.client.request('structure.setPragma', { name: 'page_size', value: '1024' })
      await db.client.request('structure.setPragma', { name: 'auto_vacuum', value: '1' })
      const question =
        'SELECT * FROM pragma_user_version, pragma_page_size, pragma_auto_vacuum, (SELECT stat FROM sqlite_stat1)'
      expect(queryFile(db.bytes(), question)).toEqual([[-7, 1024, 1, '10 1']])
      await expect(
        db.client.request('structure.setPragma', {
          name: 'user_version',
          value: '1; DROP TABLE t',
        }),
      ).rejects.toThrow('whole number')
    },
  )
})
