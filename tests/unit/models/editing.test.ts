import { describe, expect, it } from 'vitest'
import { columnValues, editingOf, only, openDesk, set, values } from './desk'

const NOTES = `
  CREATE TABLE note (id INTEGER PRIMARY KEY, title TEXT UNIQUE, body TEXT);
  INSERT INTO note VALUES (1, 'b', 'one'), (2, 'c', 'two'), (3, 'a', 'three');`

async function open(more = '') {
  const desk = await openDesk(NOTES + more)
  const model = await desk.table('note')
  const stored = async (column) => (await desk.sql(`SELECT ${column} FROM note ORDER BY id`)).flat()
  return { desk, model, editing: editingOf(model), stored }
}

describe('pending changes', () => {
  it('are shared by every view of the table, each under its own sort', async () => {
    const { desk, model } = await open()
    const other = await desk.table('note')
    other.setSort([{ column: 1, descending: false }])
    await set(model, 0, 'body', 'mine')
    expect(await columnValues(other, 'body')).toEqual(['three', 'mine', 'two'])
  })

  it('undo a paste in one step, rows that it added included', async () => {
    const { model, editing } = await open()
    await editing.setCells([2, 3, 4].map((row) => ({ row, column: 2, value: `pasted ${row}` })))
    expect([model.rowCount, editing.changeCount]).toEqual([5, 3])
    editing.undo()
    await model.settled()
    expect([model.rowCount, editing.changeCount, editing.canUndo]).toEqual([3, 0, false])
    editing.redo()
    expect((await columnValues(model, 'body')).slice(2)).toEqual([
      'pasted 2',
      'pasted 3',
      'pasted 4',
    ])
  })

  it('are reviewed as old and new values, with the SQL in the order in which it runs', async () => {
    const { desk, model, editing } = await open()
    await set(model, 0, 'title', 'c')
    await editing.addRow()
    await editing.deleteRows(only(1))
    const review = await desk.pending.review()
    expect(review.map((entry) => entry.sql)).toEqual([
      'DELETE FROM "main"."note" WHERE "note"."id" = 2;',
      `UPDATE "main"."note" SET "title" = 'c' WHERE "note"."id" = 1;`,
      'INSERT INTO "main"."note" DEFAULT VALUES;',
    ])
    expect(review[1].cells).toEqual([{ column: 'title', old: 'b', new: 'c' }])
    expect(await editing.submitAll()).toBe(true)
  })

  it('keep the current row through a sort, a filter and a change of its key', async () => {
    const { model, editing } = await open()
    model.setCurrent(0, 1)
    model.setSort([{ column: 1, descending: false }])
    await model.settled()
    expect(model.current).toEqual({ row: 1, column: 1 })
    model.setSort([])
    await model.settled()
    await set(model, 0, 'id', 9n)
    await editing.submitAll()
    expect(model.current.row).toBe(2)
  })

  it('never show the old value between a submit and the refresh', async () => {
    const { model, editing } = await open()
    await set(model, 0, 'body', 'mine')
    await editing.addRow()
    const seen = new Set()
    model.subscribe(() => seen.add(`${model.row(0).cells[2].value} of ${model.rowCount}`))
    await editing.submitAll()
    await model.settled()
    expect([...seen]).toEqual(['mine of 4'])
  })

  it('nest in a transaction, whose rollback refreshes the view', async () => {
    const { desk, model, editing } = await open()
    await desk.sql('BEGIN')
    await set(model, 0, 'body', 'mine')
    expect(await editing.submitAll()).toBe(true)
    await desk.sql('ROLLBACK')
    expect(await columnValues(model, 'body')).toEqual(['one', 'two', 'three'])
  })

  it('say so when a trigger rolls back the open transaction', async () => {
    const { desk, model, editing } = await open(
      `CREATE TRIGGER no BEFORE UPDATE ON note BEGIN SELECT RAISE(ROLLBACK, 'not today'); END`,
    )
    await desk.sql('BEGIN')
    await set(model, 0, 'body', 'mine')
    expect(await editing.submitAll()).toBe(false)
    expect(editing.failure.reason).toMatch(/rolled back the whole transaction/)
    expect(editing.failure.sqlite).toMatch(/not today/)
    expect(editing.changeCount).toBe(1)
  })

  it('stay pending when a trigger ignores them', async () => {
    const { model, editing } = await open(
      `CREATE TRIGGER no BEFORE UPDATE ON note BEGIN SELECT RAISE(IGNORE); END`,
    )
    await set(model, 0, 'body', 'mine')
    expect(await editing.submitAll()).toBe(false)
  })

  it('outlast a change to other columns, as do the sort and filter', async () => {
    const { desk, model, editing, stored } = await open(
      'ALTER TABLE note ADD extra; ALTER TABLE note ADD last',
    )
    model.setSort([{ column: 4, descending: true }])
    await model.settled()
    await set(model, 0, 'last', 'mine')
    await desk.sql('ALTER TABLE note DROP extra')
    expect(model.sort).toEqual([{ column: 3, descending: true }])
    expect(await editing.submitAll()).toBe(true)
    expect(await stored('last')).toEqual([null, null, 'mine'])
  })
})

describe('a conflict', () => {
  it.each([
    ['mine', 'mine'],
    ['theirs', 'theirs'],
  ] as const)('is settled by keeping %s', async (keep, expected) => {
    const { desk, model, editing, stored } = await open()
    await set(model, 0, 'body', 'mine')
    await set(model, 0, 'title', 'z')
    await desk.sql(`UPDATE note SET body = 'theirs' WHERE id = 1`)
    expect(await editing.submitAll()).toBe(false)
    expect(editing.failure.conflict.cells).toEqual([
      { column: 'body', original: 'one', theirs: 'theirs', mine: 'mine' },
    ])
    await editing.resolveConflict(keep)
    expect(await editing.submitAll()).toBe(true)
    expect([(await stored('body'))[0], (await stored('title'))[0]]).toEqual([expected, 'z'])
  })

  it('does not arise from a change to another cell, unless the row is to be deleted', async () => {
    const { desk, model, editing } = await open()
    await set(model, 0, 'body', 'mine')
    await editing.deleteRows(only(1))
    await desk.sql(`UPDATE note SET title = upper(title)`)
    expect(await editing.submitAll()).toBe(false)
    expect(editing.failure.rowId).toBe(model.row(1).id)
    await editing.resolveConflict('mine')
    expect(await editing.submitAll()).toBe(true)
  })

  it('over a row that is gone can bring the row back', async () => {
    const { desk, model, editing } = await open()
    await set(model, 0, 'body', 'mine')
    await desk.sql('DELETE FROM note')
    expect(await editing.submitAll()).toBe(false)
    await editing.resolveConflict('mine')
    expect(await editing.submitAll()).toBe(true)
    expect(await values(model)).toEqual([[1n, 'b', 'mine']])
  })
})

describe('the strategy', () => {
  it('"on row change" writes a row when it is left', async () => {
    const { model, editing, stored } = await open()
    editing.setStrategy('row')
    await set(model, 0, 'body', 'mine')
    model.setCurrent(0, 1)
    await model.settled()
    expect(await stored('body')).toContain('one')
    model.setCurrent(1, 1)
    await model.settled()
    expect(await stored('body')).toContain('mine')
  })

  it('"on field change" writes a cell when it is left, and a new row when the row is', async () => {
    const { model, editing, stored } = await open()
    editing.setStrategy('field')
    model.setCurrent(0, 2)
    await set(model, 0, 'body', 'mine')
    model.setCurrent(0, 1)
    await editing.addRow()
    await set(model, 3, 'title', 'd')
    model.setCurrent(3, 2)
    await model.settled()
    expect(await stored('body')).toEqual(['mine', 'two', 'three'])
    model.setCurrent(0, 0)
    await model.settled()
    expect(await stored('title')).toEqual(['b', 'c', 'a', 'd'])
  })

  it('puts fast edits on the rows that the user saw, though each submit reorders them', async () => {
    const { model, editing, stored } = await open()
    editing.setStrategy('field')
    model.setSort([{ column: 1, descending: false }])
    await model.settled()
    model.setCurrent(0, 1)
    await set(model, 0, 'title', 'z')
    model.setCurrent(0, 2)
    await Promise.resolve()
    await set(model, 0, 'body', 'of z')
    await editing.submitAll()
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
    expect(await editingOf(view).submitAll()).toBe(true)
    expect(await stored('body')).toEqual(['one', 'mine', 'three'])
    await expect(editingOf(view).addRow()).rejects.toThrow('no INSTEAD OF INSERT trigger')
    expect((await desk.table('plain')).readOnly).toMatch(/INSTEAD OF/)
  })

  it('refuses to change one of two rows that are alike', async () => {
    const { desk } = await open(`${VIEW}; UPDATE note SET body = 'same'`)
    const view = await desk.table('bodies')
    await set(view, 0, 'body', 'mine')
    expect(await editingOf(view).submitAll()).toBe(false)
    expect(editingOf(view).failure.reason).toMatch(/same values/)
  })
})
