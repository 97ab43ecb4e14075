import { expect, it } from 'vitest'
import { filterTree, schemaTree, treeRows } from '@/models/schema/tree'
import { openTest } from '../../support/engine'

it('lists each database in folders, with shadow tables under their virtual table', async () => {
  await using database = await openTest({
    sql: `CREATE TABLE t10 (id INTEGER PRIMARY KEY AUTOINCREMENT); CREATE TABLE t9 (a);
      CREATE VIRTUAL TABLE place USING rtree (id, x0, x1);
      CREATE TRIGGER t9 AFTER INSERT ON t9 BEGIN SELECT 1; END`,
  })
  for (const text of ["ATTACH ':memory:' AS other", 'CREATE TABLE other.t9 (a)']) {
    await database.client.request('connection.execute', { text })
  }
  const tree = schemaTree(database.client.objects)
  const outline = (filter: string) => {
    const rows = treeRows(filterTree(tree, filter), new Map())
    expect(new Set(rows.map(({ id }) => id)).size).toBe(rows.length)
    return rows.map(({ level, label }) => `${level} ${label}`).join(', ')
  }

  expect(schemaTree([], ['blank']).map(({ label }) => label)).toEqual(['blank'])
  expect(outline('')).toBe(
    '1 Tables, 2 place, 2 t9, 2 t10, 2 sqlite_sequence, 1 Triggers, 1 other, 2 Tables, 3 t9',
  )
  expect(outline('T9')).toBe('1 Tables, 2 t9, 1 Triggers, 2 t9, 1 other, 2 Tables, 3 t9')
  expect(outline('node')).toBe('1 Tables, 2 place, 3 place_node')
})
