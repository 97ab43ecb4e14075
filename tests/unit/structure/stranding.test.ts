import { describe, expect, it } from 'vitest'
import { reshapedTables, rollbackTargets } from '@/sql/query/statement-kind'
import { splitScript } from '@/sql/split'
import { openTest } from '../../support/engine'
import { rows } from './design-steps'

describe.each(['sqlite-wasm', 'sql.js'] as const)('what a rollback would undo, on %s', (driver) => {
  it.each([
    ['BEGIN; CREATE TABLE "N ew" (a); INSERT INTO old VALUES (1)', 'rollback', ['N ew']],
    ['BEGIN; CREATE TEMP TABLE IF NOT EXISTS temp.t (a)', 'ROLLBACK TRANSACTION', ['t']],
    ['BEGIN; /* c */ CREATE VIEW v AS SELECT 1; CREATE INDEX i ON old (a)', 'ROLLBACK', ['v']],
    ['BEGIN; ALTER TABLE main.old RENAME TO t', 'ROLLBACK', ['t']],
    ['BEGIN; ALTER TABLE old RENAME a TO b', 'ROLLBACK', ['old']],
    ['BEGIN; ALTER TABLE OLD ADD b', 'ROLLBACK', ['old']],
    ['BEGIN; DROP TABLE old; CREATE TABLE old (a)', 'ROLLBACK', ['old']],
    ['CREATE TABLE t (a); BEGIN; DELETE FROM t', 'ROLLBACK', []],
    ['BEGIN; CREATE TABLE t (a); COMMIT; BEGIN', 'ROLLBACK', []],
    ['BEGIN; CREATE TABLE t (a)', "SELECT 'rollback'; DELETE FROM t; COMMIT", []],
    ['BEGIN; CREATE TABLE t (a); SAVEPOINT s; CREATE TABLE u (a)', 'ROLLBACK TO "S";', ['u']],
    ['BEGIN; CREATE TABLE t (a)', 'SAVEPOINT s; ROLLBACK TO SAVEPOINT s', []],
    ['SAVEPOINT a; SAVEPOINT b; CREATE TABLE t (a); RELEASE b', 'ROLLBACK TO a', ['t']],
    ['SAVEPOINT a; CREATE TABLE t (a); SAVEPOINT a', 'RELEASE a; ROLLBACK TO a', ['t']],
    ['SAVEPOINT a; ALTER TABLE old ADD b; ROLLBACK TO a; CREATE TABLE t (a)', 'ROLLBACK', ['t']],
  ])('after %s, by %s', async (before, script, names) => {
    await using db = await openTest({ driver, sql: 'CREATE TABLE old (a)' })
    for (const { text } of splitScript(before)) rows(db, text)
    const tables = await db.client.request('connection.undoneTables', rollbackTargets(script))
    expect(tables.map(({ name }) => name)).toEqual(names)
  })
})

it('finds what an imported script drops, however far in, and runs none of it', async () => {
  await using db = await openTest({
    sql: 'CREATE TABLE a (x); CREATE TABLE b (x, y); CREATE TABLE c (x)',
  })
  const read = (name: string, text: string) =>
    db.client.request('transfer.reshapingStatements', {
      file: new Blob([text]),
      name,
      settings: {},
    })
  const filler = "INSERT INTO c VALUES ('; DROP TABLE c;');\n".repeat(10_000)
  const script = await read(
    'dump.sql',
    `${filler} drop table if exists "A"; -- why\nROLLBACK TO s; VACUUM; ALTER TABLE b DROP y`,
  )
  expect(reshapedTables(script, db.client.objects).map(({ name }) => name)).toEqual(['a', 'b'])
  expect(rollbackTargets(script)).toEqual(['s'])
  expect(await read('rows.csv', 'x\nDROP TABLE a;')).toBe('')
  expect(rows(db, 'SELECT count(*) FROM a, c')).toEqual([[0n]])
})
