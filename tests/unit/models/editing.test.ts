import { describe, expect, it } from 'vitest'
import { columnValues, only, openDesk, set, shown, values } from './desk'

const NOTES = `
  CREATE TABLE note (id INTEGER PRIMARY KEY, title TEXT UNIQUE, body TEXT);
  INSERT INTO note VALUES (1, 'b', 'one'), (2, 'c', 'two'), (3, 'a', 'three');`

async function open(more = '') {
  const desk = await openDesk(NOTES + more)
  const table = await desk.table('note')
  const stored = async (column) => (await desk.sql(`SELECT ${column} FROM note ORDER BY id`)).flat()
  return { desk, table, stored }
}

describe('pending changes', () => {
  it('are shared by every view of the table, each under its own sort', async () => {
    const { desk, table } = await open()
    const other = await desk.table('note')
    other.setSort([{ column: 1, descending: false }])
    await set(table, 0, 'body', 'mine')
    expect(await columnValues(other, 'body')).toEqual(['three', 'mine', 'two'])
  })

  it('undo a paste in one step, rows that it added included', async () => {
    const { table } = await open()
    await table.setData([2, 3, 4].map((row) => ({ row, column: 2, value: `pasted ${row}` })))
    expect([table.model.rowCount, table.changeCount]).toEqual([5, 3])
    await table.undo()
    await table.settled()
    expect([table.model.rowCount, table.changeCount, table.canUndo]).toEqual([3, 0, false])
    await table.redo()
    expect((await columnValues(table, 'body')).slice(2)).toEqual([
      'pasted 2',
      'pasted 3',
      'pasted 4',
    ])
  })

  it('are reviewed as old and new values, with the SQL in the order in which it runs', async () => {
    const { desk, table } = await open()
    await set(table, 0, 'title', 'c')
    await table.insertRow()
    await table.removeRows(only(1))
    const review = await desk.pending.review()
    expect(review.map((entry) => entry.sql)).toEqual([
      'DELETE FROM "main"."note" WHERE "note"."id" = 2;',
      `UPDATE "main"."note" SET "title" = 'c' WHERE "note"."id" = 1;`,
      'INSERT INTO "main"."note" DEFAULT VALUES;',
    ])
    expect(review[1].cells).toEqual([{ column: 'title', old: 'b', new: 'c' }])
    expect(await table.submitAll()).toBe(true)
  })

  it('keep the current row through a sort, a filter and a change of its key', async () => {
    const { table } = await open()
    table.setCurrent(0, 1)
    table.setSort([{ column: 1, descending: false }])
    await table.settled()
    expect(table.current).toEqual({ row: 1, column: 1 })
    table.setSort([])
    await table.settled()
    await set(table, 0, 'id', 9n)
    await table.submitAll()
    expect([table.current.row, shown(table, 'id'), table.isCurrentKept]).toEqual([0, 9n, true])
    await table.next()
    expect([shown(table, 'id'), await columnValues(table, 'id')]).toEqual([2n, [2n, 3n, 9n]])
  })

  it('never show the old value between a submit and the refresh', async () => {
    const { table } = await open()
    await set(table, 0, 'body', 'mine')
    await table.insertRow()
    const seen = new Set()
    table.model.subscribe(() =>
      seen.add(`${table.record(0).cells[2].value} of ${table.model.rowCount}`),
    )
    await table.submitAll()
    await table.settled()
    expect([...seen]).toEqual(['mine of 4'])
  })

  it('nest in a transaction, whose rollback refreshes the view', async () => {
    const { desk, table } = await open()
    await desk.sql('BEGIN')
    await set(table, 0, 'body', 'mine')
    expect(await table.submitAll()).toBe(true)
    await desk.sql('ROLLBACK')
    expect(await columnValues(table, 'body')).toEqual(['one', 'two', 'three'])
  })

  it('say so when a trigger rolls back the open transaction', async () => {
    const { desk, table } = await open(
      `CREATE TRIGGER no BEFORE UPDATE ON note BEGIN SELECT RAISE(ROLLBACK, 'not today'); END`,
    )
    await desk.sql('BEGIN')
    await set(table, 0, 'body', 'mine')
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.reason).toMatch(/rolled back the whole transaction/)
    expect(table.lastError.sqlite).toMatch(/not today/)
    expect(table.changeCount).toBe(1)
  })

  it('stay pending when a trigger ignores them', async () => {
    const { table } = await open(
      `CREATE TRIGGER no BEFORE UPDATE ON note BEGIN SELECT RAISE(IGNORE); END`,
    )
    await set(table, 0, 'body', 'mine')
    expect(await table.submitAll()).toBe(false)
  })

  it('outlast a change to other columns, as do the sort and filter', async () => {
    const { desk, table, stored } = await open(
      'ALTER TABLE note ADD extra; ALTER TABLE note ADD last',
    )
    table.setSort([{ column: 4, descending: true }])
    await table.settled()
    await set(table, 0, 'last', 'mine')
    await desk.sql('ALTER TABLE note DROP extra')
    expect(table.model.sort).toEqual([{ column: 3, descending: true }])
    expect(await table.submitAll()).toBe(true)
    expect(await stored('last')).toEqual([null, null, 'mine'])
  })
})

describe('a conflict', () => {
  it.each([
    ['mine', 'mine'],
    ['theirs', 'theirs'],
  ] as const)('is settled by keeping %s', async (keep, expected) => {
    const { desk, table, stored } = await open()
    await set(table, 0, 'body', 'mine')
    await set(table, 0, 'title', 'z')
    await desk.sql(`UPDATE note SET body = 'theirs' WHERE id = 1`)
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.conflict.cells).toEqual([
      { column: 'body', original: 'one', theirs: 'theirs', mine: 'mine' },
    ])
    await table.resolveConflict(table.lastError, keep)
    expect(await table.submitAll()).toBe(true)
    expect([(await stored('body'))[0], (await stored('title'))[0]]).toEqual([expected, 'z'])
  })

  it('does not arise from a change to another cell, unless the row is to be deleted', async () => {
    const { desk, table } = await open()
    await set(table, 0, 'body', 'mine')
    await table.removeRows(only(1))
    await desk.sql(`UPDATE note SET title = upper(title)`)
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.rowId).toBe(table.record(1).id)
    await table.resolveConflict(table.lastError, 'mine')
    expect(await table.submitAll()).toBe(true)
  })

  it('over a row that is gone can bring the row back', async () => {
    const { desk, table } = await open()
    await set(table, 0, 'body', 'mine')
    await desk.sql('DELETE FROM note')
    expect(await table.submitAll()).toBe(false)
    await table.resolveConflict(table.lastError, 'mine')
    expect(await table.submitAll()).toBe(true)
    expect(await values(table)).toEqual([[1n, 'b', 'mine']])
  })
})

describe('the strategy', () => {
  it('"on row change" writes a row when it is left', async () => {
    const { table, stored } = await open()
    table.setEditStrategy('row')
    await set(table, 0, 'body', 'mine')
    table.setCurrent(0, 1)
    await table.settled()
    expect(await stored('body')).toContain('one')
    table.setCurrent(1, 1)
    await table.settled()
    expect(await stored('body')).toContain('mine')
  })

  it('"on field change" writes a cell when it is left, and a new row when the row is', async () => {
    const { table, stored } = await open()
    table.setEditStrategy('field')
    table.setCurrent(0, 2)
    await set(table, 0, 'body', 'mine')
    table.setCurrent(0, 1)
    await table.insertRow()
    await set(table, 3, 'title', 'd')
    table.setCurrent(3, 2)
    await table.settled()
    expect(await stored('body')).toEqual(['mine', 'two', 'three'])
    table.setCurrent(0, 0)
    await table.settled()
    expect(await stored('title')).toEqual(['b', 'c', 'a', 'd'])
  })

  it('puts fast edits on the rows that the user saw, though each submit reorders them', async () => {
    const { table, stored } = await open()
    table.setEditStrategy('field')
    table.setSort([{ column: 1, descending: false }])
    await table.settled()
    table.setCurrent(0, 1)
    await set(table, 0, 'title', 'z')
    table.setCurrent(0, 2)
    await Promise.resolve()
    await set(table, 0, 'body', 'of z')
    await table.submitAll()
    expect(await stored(`title || ':' || body`)).toEqual(['b:one', 'c:two', 'z:of z'])
  })
})

describe('a view', () => {
  const VIEW = `
    CREATE VIEW bodies AS SELECT body FROM note;
    CREATE TRIGGER edit INSTEAD OF UPDATE ON bodies BEGIN UPDATE note SET body = new.body WHERE body = old.body; END;
    CREATE VIEW plain AS SELECT * FROM note`

  it('is edited through its triggers, and only as far as they go', async () => {
    const { desk, stored } = await open(VIEW)
    const view = await desk.table('bodies')
    await set(view, 1, 'body', 'mine')
    expect(await view.submitAll()).toBe(true)
    expect(await stored('body')).toEqual(['one', 'mine', 'three'])
    await expect(view.insertRow()).rejects.toThrow('no INSTEAD OF INSERT trigger')
    expect((await desk.table('plain')).model.readOnly).toMatch(/INSTEAD OF/)
  })

  it('refuses to change one of two rows that are alike', async () => {
    const { desk } = await open(`${VIEW}; UPDATE note SET body = 'same'`)
    const view = await desk.table('bodies')
    await set(view, 0, 'body', 'mine')
    expect(await view.submitAll()).toBe(false)
    expect(view.lastError.reason).toMatch(/same values/)
  })
})
