import { expect, it } from 'vitest'
import { addColumn } from '@/models/designer/draft-edits'
import { affinityOf } from '@/sql/affinity'
import { constantOf, shownDefault, storedAs, typedDefault } from '@/sql/design/default-value'
import type { Value } from '@/sql/value'
import { openTest } from '../../support/engine'
import { alter, column, definition, rows } from './design-steps'

const TYPED: [type: string, typed: string, gets: Value][] = [
  ['DATE', '2024-01-01', '2024-01-01'],
  ['DATETIME', '2024-01-01 10:30', '2024-01-01 10:30'],
  ['', '1/2', '1/2'],
  ['', '007', '007'],
  ['', '+15550100', '+15550100'],
  ['', '99999999999999999999', '99999999999999999999'],
  ['', '0x10', '0x10'],
  ['', '1_000', '1_000'],
  ['', '-12', -12n],
  ['', '1.0', 1],
  ['INTEGER', '007', 7n],
  ['INTEGER', '(2 + 3)', 5n],
  ['INTEGER', 'abs(-2) * 3', 6n],
  ['REAL', '2', 2],
  ['BOOLEAN', 'true', 1n],
  ['TEXT', 'null', null],
  ['TEXT', "''", ''],
  ['TEXT', "' NULL'", ' NULL'],
  ['TEXT', "'a' || 'b'", 'ab'],
  ['TEXT', "date('2024-02-28', '+1 day')", '2024-02-29'],
  ['TEXT', '(length(CURRENT_DATE))', '10'],
  ['BLOB', "x'00ff'", new Uint8Array([0, 255])],
  ...[
    ...['555-0100', '007', 'two words', '1.50', '1e3', 'true', 'select', "O'Brien", "'tis"],
    ...['(555) 123-4567', '(none)', 'item(s)', 'a; b', '-- none', '"quoted"', ':-)', '?', '100%'],
  ].map((text): [string, string, Value] => ['TEXT', text, text]),
]

it.each(TYPED)('gives a column of type “%s” the default %s', async (type, typed, gets) => {
  await using db = await openTest({ sql: `CREATE TABLE t (old ${type})` })
  const affinity = affinityOf(type)
  const defaultSql = typedDefault(typed, affinity)
  await alter(db, 't', (draft) => addColumn(draft, { name: 'added', type, defaultSql }))
  await alter(db, 't', column('old', { defaultSql }))
  rows(db, 'INSERT INTO t DEFAULT VALUES')
  expect(rows(db, 'SELECT * FROM t')).toEqual([[gets, gets]])

  expect(shownDefault(defaultSql, affinity)).toBe(typed)
  const value =
    constantOf(defaultSql) ?? (await db.client.request('structure.tryDefault', defaultSql))
  expect(storedAs(value, affinity)).toEqual(gets)
})

it('shows saved defaults as their values, and rewrites none that is untouched', async () => {
  const sql = `CREATE TABLE t (a DEFAULT "x y", b DEFAULT word, c DEFAULT (2024-01-01),
    d TEXT DEFAULT 007, e DEFAULT '5', f DEFAULT + 1, g INT)`
  await using db = await openTest({ sql })
  expect(
    ['"x y"', 'word', '(2024-01-01)', "'5'", "'NULL'"].map((each) => shownDefault(each, 'blob')),
  ).toEqual(['x y', 'word', '(2024-01-01)', "'5'", "'NULL'"])
  await alter(db, 't', column('g', { type: 'TEXT' }), column('a', { notNull: true }))
  expect(definition(db, 't')).toBe(
    sql.replace('g INT', 'g TEXT').replace('"x y"', '"x y" NOT NULL'),
  )
})

it('warns of a default that looks like a call, and would fail for every new row', async () => {
  await using db = await openTest({ sql: 'CREATE TABLE t (a)' })
  const defaultSql = typedDefault('Room(1)', 'text')
  const { warnings } = await alter(db, 't', column('a', { defaultSql }))
  expect(warnings).toEqual([expect.stringContaining('fails here (no such function: Room)')])
})
