import { expect, it } from 'vitest'
import { draftOf } from '@/sql/design/table-draft'
import { useDatabaseStore } from '@/stores/database'
import { queryFile } from '../../support/second-sqlite'
import { openRows } from '../editors/typing'
import { at, openDesk } from '../models/desk'
import { load, main } from '../transfer/transfers'
import { heading } from './columns'

it('imports dates and UUIDs in the form of their columns, unless text is chosen', async () => {
  const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY, made_at INTEGER, uuid BLOB);
    INSERT INTO t VALUES (1, 1600000000000, x'3f2504e04f8941d39a0c0305e82c3301')`)
  const into = main('t')
  const choices = { into, formats: await useDatabaseStore(desk.connection).specsOf(into) }
  const csv = (...lines: string[]) => ['id,made_at,uuid', ...lines].join('\n')
  const uuid = '3f2504e0-4f89-41d3-9a0c-0305e82c3302'
  await load(desk.database, csv(`2,2024-03-09 16:00:00,${uuid}`, '3,none,'), choices)
  await load(desk.database, csv('4,1710000000001,'), choices)
  await load(desk.database, csv('5,2024-03-09,'), { ...choices, columns: { 1: { type: 'text' } } })
  const read = 'SELECT quote(made_at), quote(uuid) FROM t WHERE id > 1'
  expect(queryFile(desk.database.bytes(), read)).toEqual([
    ['1710000000000', "X'3F2504E04F8941D39A0C0305E82C3302'"],
    ['0', 'NULL'],
    ['1710000000001', 'NULL'],
    ["'2024-03-09'", 'NULL'],
  ])
})

it('keeps a chosen format when the designer renames its column, and then its table', async () => {
  const sql = 'CREATE TABLE t (made_at INT, b INT)'
  const { desk, table } = await openRows(`${sql}; INSERT INTO t VALUES (1710000000, 1)`, 't')
  const { followRenames } = useDatabaseStore(desk.connection)
  table.model.layout.configure(at(table, 'made_at'), { format: { name: 'hex' } })
  const saved = draftOf(sql)
  const draft = { ...saved, columns: [{ ...saved.columns[0], name: 'born_at' }, saved.columns[1]] }
  await desk.sql('ALTER TABLE t RENAME made_at TO born_at')
  await followRenames({ kind: 'alter table', table: main('t'), sql, draft })
  await desk.sql('ALTER TABLE t RENAME TO u')
  await followRenames({ kind: 'rename table', table: main('t'), to: 'u' })
  expect(heading(await desk.table('u'), 'born_at')).toBe('int · hex')
})
