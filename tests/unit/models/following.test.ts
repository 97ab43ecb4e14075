import { describe, expect, it } from 'vitest'
import { linkOf } from '@/models/relations/navigation'
import { caseSql } from '../../support/samples'
import { columnValues, editingOf, only, openDesk, set, values } from './desk'

describe('a key that passes to another row', () => {
  async function shifted() {
    const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY, note);
      INSERT INTO t VALUES (1, 'a'), (2, 'b')`)
    const model = await desk.table('t')
    await set(model, 1, 'id', 3n)
    await set(model, 0, 'id', 2n)
    return { desk, model }
  }

  it('does not take the current row along at a later refresh', async () => {
    const { desk, model } = await shifted()
    model.setCurrent(0, 0)
    await editingOf(model).submitAll()
    await desk.sql(`UPDATE t SET note = upper(note)`)
    expect(model.row(model.current.row).cells[1].value).toBe('A')
  })

  it('does not draw a later edit to the row that had it', async () => {
    const { model } = await shifted()
    await editingOf(model).submitAll()
    model.setSort([{ column: 0, descending: true }])
    await set(model, 0, 'note', 'a, edited')
    expect(await columnValues(model, 'note')).toEqual(['b', 'a, edited'])
  })

  it('does not catch an edit made during the submit', async () => {
    const { model } = await shifted()
    await set(model, 2, 'id', 0n)
    void editingOf(model).submitAll()
    await set(model, 1, 'note', 'b, edited')
    expect(await columnValues(model, 'note')).toEqual([null, 'a', 'b, edited'])
  })
})

describe('a paste past the last row', () => {
  it.each([false, true])(
    'adds rows, though stored ones arrive (over a new row: %s)',
    async (over) => {
      const desk = await openDesk(`CREATE TABLE t (note); INSERT INTO t VALUES ('a')`)
      const model = await desk.table('t')
      if (over) await editingOf(model).addRow()
      void desk.pending.enqueue(() =>
        desk.connection.request('connection.execute', {
          text: `INSERT INTO t VALUES ('b'), ('c')`,
        }),
      )
      await editingOf(model).setCells(
        [1, 2].map((row) => ({ row, column: 0, value: `new ${row}` })),
      )
      expect(await columnValues(model, 'note')).toEqual(['a', 'b', 'c', 'new 1', 'new 2'])
    },
  )
})

it('refuses an action on rows not yet fetched, if the rows move before it runs', async () => {
  const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY);
    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 500)
    INSERT INTO t SELECT i FROM n`)
  const model = await desk.table('t')
  void desk.pending.enqueue(() =>
    desk.connection.request('connection.execute', { text: 'DELETE FROM t WHERE id = 1' }),
  )
  await expect(editingOf(model).deleteRows({ first: 5, last: 300 })).rejects.toThrow('rows moved')
  expect(desk.pending.count()).toBe(0)
})

describe('the new details of a new master', () => {
  async function linked() {
    const desk = await openDesk(caseSql('relations.sql'))
    const team = await desk.table('team')
    await set(team, 3, 'name', 'Green')
    const [relation] = desk.relations.of(team.table).children
    const member = await desk.table('member', { link: await linkOf(team, 3, relation) })
    await set(member, 0, 'name', 'm5')
    return { desk, team, member }
  }

  it('come back when its deletion is undone', async () => {
    const { desk, team, member } = await linked()
    await editingOf(team).deleteRows(only(3))
    editingOf(team).undo()
    await desk.settled()
    expect(await columnValues(member, 'name')).toEqual(['m5'])
  })

  it('go and return as adding it is undone and redone', async () => {
    const { desk, team, member } = await linked()
    editingOf(team).undo()
    await desk.settled()
    expect(await values(member)).toEqual([])
    editingOf(team).redo()
    expect(await editingOf(team).submitAll()).toBe(true)
    expect(await desk.sql(`SELECT team_id FROM member WHERE name = 'm5'`)).toEqual([[4n]])
  })
})
