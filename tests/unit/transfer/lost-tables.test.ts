import { expect, it } from 'vitest'
import { describeLoss, lostTables } from '@/sql/transfer/lost-tables'
import { openTest } from '../../support/engine'
import { fileOf, query } from './transfers'
import { zipOf } from './workbooks'

const MYSQL = '/*!40101 SET NAMES utf8 */;\n'
const REPLACING = `${MYSQL}DROP TABLE IF EXISTS \`a\`; CREATE TABLE \`a\` (x int) ENGINE=InnoDB;`

async function lossBy(file: File) {
  await using db = await openTest({
    sql: `CREATE TABLE a (x INTEGER PRIMARY KEY AUTOINCREMENT); CREATE TABLE b (x);
      CREATE VIEW v AS SELECT 1`,
  })
  const input = { file, name: file.name, settings: {} }
  const script = await db.client.request('transfer.reshapingStatements', input)
  return describeLoss(lostTables(script, db.client.objects))
}

it.each([
  [
    'DROP TABLE IF EXISTS main."A"; DROP VIEW v; delete from [b]',
    'drops “a” and “v”, and empties “b”',
  ],
  ['ALTER TABLE a RENAME TO old; CREATE TABLE a (y); DROP TABLE old;', 'drops “a”'],
  ['DELETE FROM a WHERE x = b; DELETE FROM sqlite_sequence; DROP INDEX b; DROP TABLE c;', ''],
  [`${MYSQL}${'INSERT INTO `b` VALUES (1);\n'.repeat(20_000)}DROP TABLE \`a\`;`, 'drops “a”'],
  [`${MYSQL}TRUNCATE TABLE \`b\`;`, 'empties “b”'],
  [
    `${MYSQL}CREATE TABLE IF NOT EXISTS \`b\` (x int) ENGINE=InnoDB; TRUNCATE TABLE \`b\`;`,
    'empties “b”',
  ],
])('names what script %# takes from the database', async (script, loss) => {
  expect(await lossBy(fileOf(script, 't.sql'))).toBe(loss)
})

it('looks into a zip that has had no preview', async () => {
  const zip = await zipOf({ 'x.csv': 'n\n1\n', 'in/dump.sql': REPLACING })
  expect(await lossBy(fileOf(zip, 't.zip'))).toBe('drops “a”')
})

it('refuses a dump that drops what an earlier file has just brought', async () => {
  await using db = await openTest()
  const files = [fileOf('n\n1\n', 'a.csv'), fileOf(REPLACING, 'dump.sql')].map((file) => ({
    file,
    name: file.name,
    tables: [{}],
  }))
  await expect(db.client.request('transfer.import', { files })).rejects.toThrow(
    'dump.sql drops “a”, which an earlier file of this import fills.',
  )
  expect(await query(db, 'SELECT name FROM sqlite_schema')).toEqual([])
})
