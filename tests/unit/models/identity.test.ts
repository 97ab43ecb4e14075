import { describe, expect, it } from 'vitest'
import { casePath, caseSql } from '../../support/samples'
import { at, columnValues, editingOf, only, openDesk, set, values } from './desk'

describe.each(['sqlite-wasm', 'sql.js'] as const)('row identity on %s', (driver) => {
  const open = () => openDesk({ sql: caseSql('identity.sql'), driver })

  it.each([
    ['twins', 1, 'b'],
    ['shadowed', 1, 'v'],
    ['pair', 1, 'v'],
    ['null_key', 1, 'v'],
    ['far_key', 2, 'v'],
  ])('edits and then deletes one row of %s, and no other', async (table, row, column) => {
    const desk = await open()
    const model = await desk.table(table)
    const before = await values(model)
    await set(model, row, column, 'edited')
    expect(await editingOf(model).submitAll()).toBe(true)
    const edited = before.with(row, before[row].with(at(model, column), 'edited'))
    expect(await desk.sql(`SELECT * FROM ${table}`)).toEqual(edited)
    await editingOf(model).deleteRows(only(row))
    expect(model.row(row).state).toBe('deleted')
    expect(await editingOf(model).submitAll()).toBe(true)
    expect(await desk.sql(`SELECT * FROM ${table}`)).toEqual(before.toSpliced(row, 1))
  })

  it('shows a table whose rows cannot be told apart as read-only, with the reason', async () => {
    const model = await (await open()).table('unreachable')
    expect(model.rowCount).toBe(2)
    expect(model.editing).toBeUndefined()
    expect(model.readOnly).toMatch(/rowid/)
  })

  it('sorts, filters and edits under odd names', async () => {
    const desk = await open()
    const model = await desk.table('order "by".x')
    model.setSort([{ column: at(model, '?'), descending: true }])
    model.setFilter({ columns: { [at(model, '名前')]: 's' }, search: 'q' })
    await model.settled()
    await set(model, 0, '__proto__', 'new')
    await set(model, 0, 'select', 7n)
    expect(await editingOf(model).submitAll()).toBe(true)
    expect(await values(model)).toEqual([[7n, 'p', 'q', 'new', 's']])
  })

  it('fills an untouched new row from the defaults, and keeps a generated column read-only', async () => {
    const model = await (await open()).table('line')
    expect(await editingOf(model).addRow()).toBe(2)
    await expect(set(model, 2, 'total', 1)).rejects.toThrow('total is generated')
    expect(await editingOf(model).submitAll()).toBe(true)
    expect((await values(model))[2]).toEqual([3n, 1n, 2.5, 2.5])
    expect(model.current.row).toBe(2)
  })

  it('keeps every pending change when one row breaks a constraint', async () => {
    const desk = await open()
    const model = await desk.table('line')
    await set(model, 0, 'qty', 9n)
    await set(model, 1, 'qty', 0n)
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(await desk.sql('SELECT qty FROM line')).toEqual([[2n], [4n]])
    expect(await columnValues(model, 'qty')).toEqual([9n, 0n])
    expect(model.row(0).failure).toBeUndefined()
    expect(model.row(1).failure).toMatchObject({
      reason: 'The row breaks the rule qty > 0.',
      sqlite: expect.stringContaining('CHECK constraint failed'),
      columns: [at(model, 'qty')],
    })
  })

  it('refuses a duplicate that the table would have replaced', async () => {
    const desk = await open()
    const model = await desk.table('replacing')
    await set(model, 1, 'code', 'a')
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(editingOf(model).failure.reason).toMatch(/duplicate.*code/)
    expect(await desk.sql('SELECT code FROM replacing ORDER BY id')).toEqual([['a'], ['b']])
  })

  it('keeps apart two result columns of one name', async () => {
    const model = await (await open()).result('SELECT a, b AS a FROM twins')
    expect(model.columns.map((column) => column.name)).toEqual(['a', 'a'])
    expect((await values(model))[0]).toEqual([1n, null])
  })

  it('does not write a row that has taken over a freed rowid', async () => {
    const desk = await open()
    const model = await desk.table('shadowed')
    await set(model, 1, 'v', 'mine')
    await desk.sql('DELETE FROM shadowed WHERE oid = 2')
    await desk.sql(`INSERT INTO shadowed VALUES ('another', 'second')`)
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(editingOf(model).failure.conflict.cells).toMatchObject([
      { column: 'rowid', theirs: 'another' },
    ])
  })
})

describe('real files', () => {
  it('edits under double-quoted strings', async () => {
    const desk = await openDesk(caseSql('quoted.sql'))
    const [view, table] = [await desk.table('open_task'), await desk.table('task')]
    expect(view.rowCount).toBe(1)
    await set(table, 0, 'state', 'done')
    expect(await editingOf(table).submitAll()).toBe(true)
    await desk.settled()
    expect(view.rowCount).toBe(0)
  })

  it('reads, filters and edits around an unknown collation', async () => {
    const desk = await openDesk({ file: casePath('collation.db') })
    const model = await desk.table('contact')
    expect(model.rowCount).toBe(3)
    model.setSort([{ column: at(model, 'name'), descending: true }])
    for (const text of ['cx', '=cx']) {
      model.setFilter({ columns: { [at(model, 'name')]: text } })
      expect(await columnValues(model, 'name')).toEqual(['cx'])
    }
    await expect(set(model, 0, 'name', 'dx')).rejects.toThrow('LOCALIZED')
  })

  it('edits a full-text table', async () => {
    const desk = await openDesk(
      `CREATE VIRTUAL TABLE f USING fts5(body); INSERT INTO f VALUES ('owl')`,
    )
    const model = await desk.table('f')
    await editingOf(model).setCells([0, 1].map((row) => ({ row, column: 0, value: 'red hen' })))
    expect(await editingOf(model).submitAll()).toBe(true)
    expect(await desk.sql(`SELECT count(*) FROM f WHERE f MATCH 'hen'`)).toEqual([[2n]])
  })

  it('is read-only on a read-only connection', async () => {
    const model = await (
      await openDesk({ sql: caseSql('identity.sql'), readOnly: true })
    ).table('line')
    expect(model.readOnly).toMatch(/read-only/)
  })
})
