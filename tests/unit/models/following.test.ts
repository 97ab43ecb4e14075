import { describe, expect, it } from 'vitest'
import { useDatabaseStore } from '@/stores/database'
import { caseSql } from '../../support/samples'
import { columnValues, only, openDesk, set, values } from './desk'

/** Runs as a submit does: after the edits before it, and before those after it. */
const inQueue = (desk, work) => useDatabaseStore(desk.connection).model.pending.enqueue(work)

describe('a key that passes to another row', () => {
  async function shifted() {
    const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY, note);
      INSERT INTO t VALUES (1, 'a'), (2, 'b')`)
    const table = await desk.table('t')
    await set(table, 1, 'id', 3n)
    await set(table, 0, 'id', 2n)
    return { desk, table }
  }

  it('does not take the current row along at a later refresh', async () => {
    const { desk, table } = await shifted()
    table.setCurrent(0, 0)
    await table.submitAll()
    await desk.sql(`UPDATE t SET note = upper(note)`)
    expect(table.record(table.current.row).cells[1].value).toBe('A')
  })

  it('does not draw a later edit to the row that had it', async () => {
    const { table } = await shifted()
    await table.submitAll()
    table.setSort([{ column: 0, descending: true }])
    await set(table, 0, 'note', 'a, edited')
    expect(await columnValues(table, 'note')).toEqual(['b', 'a, edited'])
  })

  it('does not catch an edit made during the submit', async () => {
    const { table } = await shifted()
    await set(table, 2, 'id', 0n)
    void table.submitAll()
    await set(table, 1, 'note', 'b, edited')
    expect(await columnValues(table, 'note')).toEqual([null, 'a', 'b, edited'])
  })
})

describe('a paste past the last row', () => {
  it.each([false, true])(
    'adds rows, though stored ones arrive (over a new row: %s)',
    async (over) => {
      const desk = await openDesk(`CREATE TABLE t (note); INSERT INTO t VALUES ('a')`)
      const table = await desk.table('t')
      if (over) await table.insertRow()
      void inQueue(desk, () =>
        desk.connection.request('connection.execute', {
          text: `INSERT INTO t VALUES ('b'), ('c')`,
        }),
      )
      await table.setData([1, 2].map((row) => ({ row, column: 0, value: `new ${row}` })))
      expect(await columnValues(table, 'note')).toEqual(['a', 'b', 'c', 'new 1', 'new 2'])
    },
  )
})

it('refuses an action on rows not yet fetched, if the rows move before it runs', async () => {
  const desk = await openDesk(`CREATE TABLE t (id INTEGER PRIMARY KEY);
    WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 500)
    INSERT INTO t SELECT i FROM n`)
  const table = await desk.table('t')
  void inQueue(desk, () =>
    desk.connection.request('connection.execute', { text: 'DELETE FROM t WHERE id = 1' }),
  )
  await expect(table.removeRows({ first: 5, last: 300 })).rejects.toThrow('rows moved')
  expect(desk.pending.count()).toBe(0)
})

describe('the new details of a new master', () => {
  async function linked() {
    const desk = await openDesk(caseSql('relations.sql'))
    const { master: team, detail: member } = await desk.masterDetail('team')
    await set(team, 3, 'name', 'Green')
    await team.last()
    await desk.settled()
    await set(member, 0, 'name', 'm5')
    return { desk, team, member }
  }

  it('come back when its deletion is undone', async () => {
    const { desk, team, member } = await linked()
    await team.removeRows(only(3))
    await team.undo()
    await desk.settled()
    expect(await columnValues(member, 'name')).toEqual(['m5'])
  })

  it('go and return as adding it is undone and redone', async () => {
    const { desk, team, member } = await linked()
    await team.undo()
    expect(await values(member)).toEqual([])
    await team.undo()
    expect(team.changeCount).toBe(0)
    await team.redo()
    await team.redo()
    expect(await team.submitAll()).toBe(true)
    expect(await desk.sql(`SELECT team_id FROM member WHERE name = 'm5'`)).toEqual([[4n]])
  })
})
