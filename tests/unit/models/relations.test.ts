import { describe, expect, it } from 'vitest'
import {
  chooseParent,
  linkOf,
  parentChoices,
  parentMatch,
  referringRows,
} from '@/models/relations/navigation'
import { caseSql } from '../../support/samples'
import { allRows, at, columnValues, editingOf, only, openDesk, set, values } from './desk'

const open = () => openDesk(caseSql('relations.sql'))
const links = async (model, column) =>
  (await allRows(model)).map((_, row) => model.row(row).cells[at(model, column)].link)
const childrenOf = (desk, model) => desk.relations.of(model.table).children

describe('relations', () => {
  it('show labels, and keep rows with a NULL or dangling key', async () => {
    const model = await (await open()).table('member')
    expect(await links(model, 'team_id')).toEqual([
      { label: 'Blue' },
      { label: 'Blue' },
      undefined,
      { dangling: true },
    ])
    expect(await links(model, 'mentor_id')).toEqual([
      undefined,
      { label: 'm1' },
      { label: 'm1' },
      undefined,
    ])
  })

  it('sort and filter by label, and follow a change of the parent', async () => {
    const desk = await open()
    const model = await desk.table('member')
    await desk.sql(`UPDATE team SET name = 'Azure' WHERE id = 2`)
    model.setSort([{ column: at(model, 'team_id'), descending: true }])
    expect((await columnValues(model, 'name')).slice(0, 2)).toEqual(['m1', 'm2'])
    model.setFilter({ columns: { [at(model, 'team_id')]: 'zur' } })
    expect(await columnValues(model, 'name')).toEqual(['m2'])
  })

  it('label a key that is still pending', async () => {
    const model = await (await open()).table('member')
    await set(model, 0, 'team_id', 3n)
    await set(model, 1, 'team_id', 50n)
    await links(model, 'team_id')
    expect((await links(model, 'team_id')).slice(0, 2)).toEqual([
      { label: 'Amber' },
      { dangling: true },
    ])
  })

  it('preselect a parent by its key, not its label', async () => {
    const desk = await open()
    const model = await desk.table('member')
    const choices = await desk.adopt(parentChoices(model, at(model, 'team_id')))
    expect([0, 1, 2].map((row) => choices.label(row))).toEqual(['Amber', 'Blue', 'Blue'])
    expect(choices.row(await choices.positionOf(1)).cells[0].value).toBe(2n)
    expect(await choices.positionOf(3)).toBeUndefined()
  })

  it('lead to the parent, and to the rows that refer to a row', async () => {
    const model = await (await open()).table('member')
    const { relation } = model.columns[at(model, 'team_id')]
    expect(await parentMatch(model, 1, relation)).toEqual([{ column: 'id', value: 2n }])
    expect(await parentMatch(model, 2, relation)).toBeUndefined()
    expect(await referringRows(model, 0)).toMatchObject([
      { match: [{ column: 'mentor_id', value: 1n }], count: 2 },
    ])
  })

  it('can be added by the user, without a change to the file', async () => {
    const desk = await openDesk(`
      CREATE TABLE a (code, title TEXT, other TEXT); INSERT INTO a VALUES (1, 'One', 'Uno');
      CREATE TABLE b (a_code); INSERT INTO b VALUES (1)`)
    const [model, before] = [await desk.table('b'), desk.database.bytes()]
    const parent = { schema: 'main', name: 'a' }
    desk.relations.add({
      child: model.table,
      columns: ['a_code'],
      parent,
      parentColumns: ['code'],
    })
    expect(await links(model, 'a_code')).toEqual([{ label: 'One' }])
    model.layout.configure(0, { labelColumn: 'other' })
    expect(await links(model, 'a_code')).toEqual([{ label: 'Uno' }])
    expect(desk.database.bytes()).toEqual(before)
  })
})

describe('details', () => {
  it('list the rows of their master, and fill a composite link in', async () => {
    const desk = await open()
    const shelf = await desk.table('shelf')
    const box = await desk.table('box', {
      link: await linkOf(shelf, 0, childrenOf(desk, shelf)[0]),
    })
    await editingOf(box).addRow()
    expect(await editingOf(box).submitAll()).toBe(true)
    expect(await values(box)).toEqual([
      [1n, 'north', 1n],
      [3n, 'north', 1n],
    ])
  })

  it('go in with their new master, or not at all', async () => {
    const desk = await open()
    const team = await desk.table('team')
    await set(team, 3, 'name', 'Green')
    const [relation] = childrenOf(desk, team)
    const member = await desk.table('member', { link: await linkOf(team, 3, relation) })
    await editingOf(member).addRow()
    member.setLink(await linkOf(team, 0, relation))
    expect(await columnValues(member, 'name')).toEqual(['m1'])
    member.setLink(await linkOf(team, 3, relation))
    expect(await links(member, 'team_id')).toEqual([{ label: 'Green' }])

    expect(await editingOf(team).submitAll()).toBe(false)
    expect(member.row(0).failure.reason).toBe('name needs a value.')
    expect(await desk.sql('SELECT count(*) FROM team')).toEqual([[3n]])
    await set(member, 0, 'name', 'm5')
    expect(await editingOf(team).submitAll()).toBe(true)
    expect(await desk.sql(`SELECT team_id FROM member WHERE name = 'm5'`)).toEqual([[4n]])
    expect(desk.pending.count()).toBe(0)
  })

  it('that are new go when their new master goes', async () => {
    const desk = await open()
    const team = await desk.table('team')
    await editingOf(team).addRow()
    const member = await desk.table('member', {
      link: await linkOf(team, 3, childrenOf(desk, team)[0]),
    })
    await editingOf(member).addRow()
    await editingOf(team).deleteRows(only(3))
    expect(desk.pending.count()).toBe(0)
  })

  it('learn the key of a master that is submitted alone', async () => {
    const desk = await open()
    const [team, member] = [await desk.table('team'), await desk.table('member')]
    await set(team, 3, 'name', 'Green')
    const column = at(member, 'team_id')
    const choices = await desk.adopt(parentChoices(member, column))
    await chooseParent(member, 2, column, choices, 3)
    expect(await editingOf(team).submit(3)).toBe(true)
    await desk.settled()
    expect(member.row(2).cells[column]).toMatchObject({ value: 4n, changed: true })
  })
})

describe.each([false, true])('foreign keys (inside a transaction: %s)', (nested) => {
  async function begin(sql = caseSql('relations.sql')) {
    const desk = await openDesk(sql)
    if (nested) await desk.sql('BEGIN')
    return desk
  }

  it('refuse a new orphan even as an old one is deleted', async () => {
    const desk = await begin()
    const model = await desk.table('member')
    await editingOf(model).deleteRows(only(3))
    await set(model, 4, 'name', 'm5')
    await set(model, 4, 'team_id', 98n)
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(model.row(4).failure.columns).toEqual([at(model, 'team_id')])
    expect(await desk.sql('SELECT group_concat(name) FROM member')).toEqual([['m1,m2,m3,m4']])
    expect(desk.connection.state.inTransaction).toBe(nested)
    expect(await desk.sql('PRAGMA defer_foreign_keys')).toEqual([[0n]])
  })

  it('let an old orphan be edited, and refuse to leave children behind', async () => {
    const model = await (await begin()).table('member')
    await set(model, 3, 'name', 'still lost')
    expect(await editingOf(model).submitAll()).toBe(true)
    await editingOf(model).deleteRows(only(0))
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(editingOf(model).failure.reason).toBe('Rows of member still refer to this row.')
  })

  it('are checked at the end, so rows can refer to each other', async () => {
    const desk = await begin()
    const model = await desk.table('member')
    for (const [row, id, mentor] of [
      [4, 10n, 11n],
      [5, 11n, 10n],
    ] as const) {
      await editingOf(model).setCells(
        [id, 'm', null, mentor].map((value, column) => ({ row, column, value })),
      )
    }
    expect(await editingOf(model).submitAll()).toBe(true)
  })

  it('are checked for a key that is declared deferred', async () => {
    const model = await (await begin(caseSql('rebuild.sql'))).table('part')
    await set(model, 0, 'supplier_id', 77n)
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(model.row(0).failure.columns).toEqual([0])
  })

  it('move a child before its old parent goes', async () => {
    const desk = await begin()
    const [team, member] = [await desk.table('team'), await desk.table('member')]
    expect(await editingOf(team).cascade(only(1))).toEqual([
      { table: 'member', rows: 1, atLeast: false },
    ])
    await editingOf(team).deleteRows(only(1))
    await set(member, 1, 'team_id', 3n)
    expect(await desk.pending.submitAll()).toBe(true)
    expect(await desk.sql('SELECT team_id FROM member WHERE id = 2')).toEqual([[3n]])
  })

  it('name a malformed key', async () => {
    const model = await (await begin('CREATE TABLE c (p REFERENCES missing (id))')).table('c')
    await set(model, 0, 'p', 1n)
    expect(await editingOf(model).submitAll()).toBe(false)
    expect(editingOf(model).failure).toMatchObject({
      malformedKey: true,
      reason: expect.stringContaining('c (p) to missing'),
    })
  })
})
