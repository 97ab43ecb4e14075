import { describe, expect, it } from 'vitest'
import { scanRows } from '@workers/rows/scan'
import { caseSql } from '../../support/samples'
import { columnValues, only, openDesk, set, values } from './desk'

const open = () =>
  openDesk(`${caseSql('relations.sql')} CREATE VIEW names AS SELECT id, name FROM member`)

describe('a result', () => {
  it('is sorted and filtered without running its statement again', async () => {
    const desk = await open()
    const table = await desk.result(
      `INSERT INTO team (name) VALUES ('x'), ('y'), ('z') RETURNING id, name`,
    )
    table.setSort([{ column: 0, descending: true }])
    table.setFilter({ where: "name != 'y'" })
    expect(await columnValues(table, 'name')).toEqual(['z', 'x'])
    expect(await desk.sql('SELECT count(*) FROM team')).toEqual([[6n]])
  })

  it('is edited through the overlay of its table', async () => {
    const desk = await open()
    const whole = await desk.table('member')
    const table = await desk.result('SELECT m.name AS who, id * 2, m.id FROM member m WHERE id > 2')
    await set(table, 0, 'who', 'mine')
    await expect(set(table, 0, 'id * 2', 1n)).rejects.toThrow('does not come straight')
    await table.removeRows(only(1))
    expect(whole.record(2).cells[1].value).toBe('mine')
    expect(await table.submitAll()).toBe(true)
    expect((await values(table))[0]).toEqual(['mine', 6n, 3n])
    expect(table.record(1).state).toBe('deleted')
    expect(await columnValues(whole, 'name')).toEqual(['m1', 'm2', 'mine'])
  })

  it('keeps the values that it read, and an edit of one that has changed is a conflict', async () => {
    const desk = await open()
    const table = await desk.result('SELECT * FROM team')
    await desk.sql(`UPDATE team SET name = 'later'`)
    expect(await columnValues(table, 'name')).toEqual(['Blue', 'Blue', 'Amber'])
    await set(table, 0, 'name', 'mine')
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.conflict.cells[0].theirs).toBe('later')
  })

  it.each([
    ['SELECT name FROM member', 'also select id'],
    ['SELECT m.id, t.name FROM member m JOIN team t', 'more than one table'],
    ['SELECT a.id, b.name FROM member a JOIN member b ON b.id = a.mentor_id', 'more than once'],
    ['SELECT a.id, b.name FROM member a, main.member b', 'more than once'],
    ['SELECT id, (SELECT name FROM member LIMIT 1) FROM member', 'more than once'],
    ['SELECT m.id, n.name FROM member m, names n', 'through a view'],
    ['SELECT id, name FROM member UNION ALL SELECT id, name FROM member', 'combined'],
    ['SELECT * FROM (SELECT id, name FROM team UNION ALL SELECT id, name FROM member)', 'combined'],
    ['SELECT * FROM (WITH m AS (SELECT * FROM member) SELECT a.id, b.name FROM m a, m b)', 'plain'],
    ['SELECT 1', 'None of its columns'],
  ])('of %s says why it is read-only', async (text, reason) => {
    const table = await (await open()).result(text)
    expect(table.isEditable).toBe(false)
    expect(table.model.readOnly).toContain(reason)
  })

  it('is spooled to a file, so that the heap stays small', async () => {
    const desk = await open()
    const table = await desk.result(
      `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 20000)
       SELECT printf('%4000d', i) FROM n`,
    )
    expect(table.model.rowCount).toBe(20_000)
    const { heapBytes } = await desk.connection.request('connection.details', undefined)
    expect(heapBytes).toBeLessThan(30e6)
  })

  it('pauses at its budget, goes on when asked, and is exported whole all the same', async () => {
    const desk = await open()
    const table = await desk.result(
      'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < :last) SELECT i, zeroblob(1e7) FROM n;',
      [40n],
    )
    expect(table.model.extent).toEqual({ count: 27, state: 'paused' })
    let exported = 0
    for (const [number] of scanRows(desk.database.worker, table.model.query).rows)
      exported = Number(number)
    expect(exported).toBe(40)
    table.model.fetchMore()
    await table.settled()
    expect(table.model.extent).toEqual({ count: 40, state: 'complete' })
    expect(table.record(39).cells[0].value).toBe(40n)
  })
})
