import { describe, expect, it } from 'vitest'
import { casePath, caseSql } from '../../support/samples'
import { at, columnValues, only, openDesk, set, values } from './desk'

describe.each(['sqlite-wasm', 'sql.js'] as const)('row identity on %s', (driver) => {
  const open = () => openDesk({ sql: caseSql('identity.sql'), driver })

  it.each([
    ['twins', 1, 'b'],
    ['shadowed', 1, 'v'],
    ['pair', 1, 'v'],
    ['null_key', 1, 'v'],
    ['far_key', 2, 'v'],
  ])('edits and then deletes one row of %s, and no other', async (name, row, column) => {
    const desk = await open()
    const table = await desk.table(name)
    const before = await values(table)
    await set(table, row, column, 'edited')
    expect(await table.submitAll()).toBe(true)
    const edited = before.with(row, before[row].with(at(table, column), 'edited'))
    expect(await desk.sql(`SELECT * FROM ${name}`)).toEqual(edited)
    await table.removeRows(only(row))
    expect(table.record(row).state).toBe('deleted')
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql(`SELECT * FROM ${name}`)).toEqual(before.toSpliced(row, 1))
  })

  it('shows a table whose rows cannot be told apart as read-only, with the reason', async () => {
    const table = await (await open()).table('unreachable')
    expect(table.model.rowCount).toBe(2)
    expect(table.isEditable).toBe(false)
    expect(table.model.readOnly).toMatch(/rowid/)
  })

  it('sorts, filters and edits under odd names', async () => {
    const desk = await open()
    const table = await desk.table('order "by".x')
    table.setSort([{ column: at(table, '?'), descending: true }])
    table.setFilter({ columns: { [at(table, '名前')]: 's' }, search: 'q' })
    await table.settled()
    await set(table, 0, '__proto__', 'new')
    await set(table, 0, 'select', 7n)
    expect(await table.submitAll()).toBe(true)
    expect(await values(table)).toEqual([[7n, 'p', 'q', 'new', 's']])
  })

  it('fills an untouched new row from the defaults, and keeps a generated column read-only', async () => {
    const table = await (await open()).table('line')
    await table.insertRow()
    expect(table.current.row).toBe(2)
    await expect(set(table, 2, 'total', 1)).rejects.toThrow('total is generated')
    expect(await table.submitAll()).toBe(true)
    expect((await values(table))[2]).toEqual([3n, 1n, 2.5, 2.5])
    expect(table.current.row).toBe(2)
  })

  it('keeps every pending change when one row breaks a constraint', async () => {
    const desk = await open()
    const table = await desk.table('line')
    await set(table, 0, 'qty', 9n)
    await set(table, 1, 'qty', 0n)
    expect(await table.submitAll()).toBe(false)
    expect(await desk.sql('SELECT qty FROM line')).toEqual([[2n], [4n]])
    expect(await columnValues(table, 'qty')).toEqual([9n, 0n])
    expect(table.record(0).failure).toBeUndefined()
    expect(table.record(1).failure).toMatchObject({
      reason: 'The row breaks the rule qty > 0.',
      sqlite: expect.stringContaining('CHECK constraint failed'),
      columns: [at(table, 'qty')],
    })
  })

  it('refuses a duplicate that the table would have replaced', async () => {
    const desk = await open()
    const table = await desk.table('replacing')
    await set(table, 1, 'code', 'a')
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.reason).toMatch(/duplicate.*code/)
    expect(await desk.sql('SELECT code FROM replacing ORDER BY id')).toEqual([['a'], ['b']])
  })

  it('keeps apart two result columns of one name', async () => {
    const table = await (await open()).result('SELECT a, b AS a FROM twins')
    expect(table.model.columns.map((column) => column.name)).toEqual(['a', 'a'])
    expect((await values(table))[0]).toEqual([1n, null])
  })

  it('does not write a row that has taken over a freed rowid', async () => {
    const desk = await open()
    const table = await desk.table('shadowed')
    await set(table, 1, 'v', 'mine')
    await desk.sql('DELETE FROM shadowed WHERE oid = 2')
    await desk.sql(`INSERT INTO shadowed VALUES ('another', 'second')`)
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.conflict.cells).toMatchObject([{ column: 'rowid', theirs: 'another' }])
  })
})

describe('real files', () => {
  it('edits under double-quoted strings', async () => {
    const desk = await openDesk(caseSql('quoted.sql'))
    const [view, table] = [await desk.table('open_task'), await desk.table('task')]
    expect(view.model.rowCount).toBe(1)
    await set(table, 0, 'state', 'done')
    expect(await table.submitAll()).toBe(true)
    await desk.settled()
    expect(view.model.rowCount).toBe(0)
  })

  it('reads, filters and edits around an unknown collation', async () => {
    const desk = await openDesk({ file: casePath('collation.db') })
    const table = await desk.table('contact')
    expect(table.model.rowCount).toBe(3)
    table.setSort([{ column: at(table, 'name'), descending: true }])
    for (const text of ['cx', '=cx']) {
      table.setFilter({ columns: { [at(table, 'name')]: text } })
      expect(await columnValues(table, 'name')).toEqual(['cx'])
    }
    await expect(set(table, 0, 'name', 'dx')).rejects.toThrow('LOCALIZED')
  })

  it('edits a full-text table', async () => {
    const desk = await openDesk(
      `CREATE VIRTUAL TABLE f USING fts5(body); INSERT INTO f VALUES ('owl')`,
    )
    const table = await desk.table('f')
    await table.setData([0, 1].map((row) => ({ row, column: 0, value: 'red hen' })))
    expect(await table.submitAll()).toBe(true)
    expect(await desk.sql(`SELECT count(*) FROM f WHERE f MATCH 'hen'`)).toEqual([[2n]])
  })

  it('is read-only on a read-only connection', async () => {
    const table = await (
      await openDesk({ sql: caseSql('identity.sql'), readOnly: true })
    ).table('line')
    expect(table.model.readOnly).toMatch(/read-only/)
  })
})
