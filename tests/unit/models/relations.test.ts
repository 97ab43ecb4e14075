import { describe, expect, it } from 'vitest'
import { parentOptions } from '@/models/editors/parent-options'
import { parentMatch, referringRows } from '@/models/relations/navigation'
import { caseSql } from '../../support/samples'
import { allRows, at, columnValues, only, openDesk, set, values } from './desk'

const open = () => openDesk(caseSql('relations.sql'))
const links = async (table, column) =>
  (await allRows(table)).map((_, row) => table.record(row).cells[at(table, column)].link)

/** The picker of a row's foreign key. */
async function picker(table, row, column) {
  await table.seek(row)
  const options = parentOptions(table.draft(at(table, column)))
  await options.ready()
  return options
}

describe('relations', () => {
  it('show labels, and keep rows with a NULL or dangling key', async () => {
    const table = await (await open()).table('member')
    expect(await links(table, 'team_id')).toEqual([
      { label: 'Blue' },
      { label: 'Blue' },
      undefined,
      { dangling: true },
    ])
    expect(await links(table, 'mentor_id')).toEqual([
      undefined,
      { label: 'm1' },
      { label: 'm1' },
      undefined,
    ])
  })

  it('sort and filter by label, and follow a change of the parent', async () => {
    const desk = await open()
    const table = await desk.table('member')
    await desk.sql(`UPDATE team SET name = 'Azure' WHERE id = 2`)
    table.setSort([{ column: at(table, 'team_id'), descending: true }])
    expect((await columnValues(table, 'name')).slice(0, 2)).toEqual(['m1', 'm2'])
    table.setFilter({ columns: { [at(table, 'team_id')]: 'zur' } })
    expect(await columnValues(table, 'name')).toEqual(['m2'])
  })

  it('label a key that is still pending', async () => {
    const table = await (await open()).table('member')
    await set(table, 0, 'team_id', 3n)
    await set(table, 1, 'team_id', 50n)
    await links(table, 'team_id')
    expect((await links(table, 'team_id')).slice(0, 2)).toEqual([
      { label: 'Amber' },
      { dangling: true },
    ])
  })

  it('preselect a parent by its key, not its label', async () => {
    const desk = await open()
    const table = await desk.table('member')
    using options = await picker(table, 1, 'team_id')
    expect([1, 2, 3].map((index) => options.option(index).label)).toEqual(['Amber', 'Blue', 'Blue'])
    expect(options.option(options.active).detail).toBe('2')
    using dangling = await picker(table, 3, 'team_id')
    expect(dangling.active).toBe(-1)
  })

  it('lead to the parent, and to the rows that refer to a row', async () => {
    const table = await (await open()).table('member')
    const { relation } = table.model.columns[at(table, 'team_id')]
    expect(await parentMatch(table.model, 1, relation)).toEqual([{ column: 'id', value: 2n }])
    expect(await parentMatch(table.model, 2, relation)).toBeUndefined()
    expect(await referringRows(table.model, 0)).toMatchObject([
      { match: [{ column: 'mentor_id', value: 1n }], count: 2 },
    ])
  })

  it('can be added by the user, without a change to the file', async () => {
    const desk = await openDesk(`
      CREATE TABLE a (code, title TEXT, other TEXT); INSERT INTO a VALUES (1, 'One', 'Uno');
      CREATE TABLE b (a_code); INSERT INTO b VALUES (1)`)
    const [table, before] = [await desk.table('b'), desk.database.bytes()]
    const parent = { schema: 'main', name: 'a' }
    desk.relations.add({
      child: table.model.table,
      columns: ['a_code'],
      parent,
      parentColumns: ['code'],
    })
    expect(await links(table, 'a_code')).toEqual([{ label: 'One' }])
    table.model.layout.configure(0, { labelColumn: 'other' })
    expect(await links(table, 'a_code')).toEqual([{ label: 'Uno' }])
    expect(desk.database.bytes()).toEqual(before)
  })
})

describe('details', () => {
  it('list the rows of their master, and fill a composite link in', async () => {
    const desk = await open()
    const { detail: box } = await desk.masterDetail('shelf')
    await box.insertRow()
    expect(await box.submitAll()).toBe(true)
    expect(await values(box)).toEqual([
      [1n, 'north', 1n],
      [3n, 'north', 1n],
    ])
  })

  it('go in with their new master, or not at all', async () => {
    const desk = await open()
    const { master: team, detail: member } = await desk.masterDetail('team')
    await team.insertRow()
    await set(team, 3, 'name', 'Green')
    await member.insertRow()
    await team.first()
    expect(await columnValues(member, 'name')).toEqual(['m1'])
    await team.last()
    expect(await links(member, 'team_id')).toEqual([{ label: 'Green' }])

    expect(await team.submitAll()).toBe(false)
    expect(member.record(0).failure.reason).toBe('name needs a value.')
    expect(await desk.sql('SELECT count(*) FROM team')).toEqual([[3n]])
    await set(member, 0, 'name', 'm5')
    expect(await team.submitAll()).toBe(true)
    expect(await desk.sql(`SELECT team_id FROM member WHERE name = 'm5'`)).toEqual([[4n]])
    expect(desk.pending.count()).toBe(0)
  })

  it('that are new go when their new master goes', async () => {
    const desk = await open()
    const { master: team, detail: member } = await desk.masterDetail('team')
    await team.insertRow()
    await member.insertRow()
    await team.removeRows(only(3))
    expect(desk.pending.count()).toBe(0)
  })

  it('learn the key of a master that is submitted alone', async () => {
    const desk = await open()
    const [team, member] = [await desk.table('team'), await desk.table('member')]
    await set(team, 3, 'name', 'Green')
    const column = at(member, 'team_id')
    using options = await picker(member, 2, 'team_id')
    await options.option(options.count - 1).choose()
    await team.last()
    expect(await team.submit()).toBe(true)
    await desk.settled()
    expect(member.record(2).cells[column]).toMatchObject({ value: 4n, changed: true })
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
    const table = await desk.table('member')
    await table.removeRows(only(3))
    await set(table, 4, 'name', 'm5')
    await set(table, 4, 'team_id', 98n)
    expect(await table.submitAll()).toBe(false)
    expect(table.record(4).failure.columns).toEqual([at(table, 'team_id')])
    expect(await desk.sql('SELECT group_concat(name) FROM member')).toEqual([['m1,m2,m3,m4']])
    expect(desk.connection.state.inTransaction).toBe(nested)
    expect(await desk.sql('PRAGMA defer_foreign_keys')).toEqual([[0n]])
  })

  it('let an old orphan be edited, and refuse to leave children behind', async () => {
    const table = await (await begin()).table('member')
    await set(table, 3, 'name', 'still lost')
    expect(await table.submitAll()).toBe(true)
    await table.removeRows(only(0))
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError.reason).toBe('Rows of member still refer to this row.')
  })

  it('are checked at the end, so rows can refer to each other', async () => {
    const desk = await begin()
    const table = await desk.table('member')
    for (const [row, id, mentor] of [
      [4, 10n, 11n],
      [5, 11n, 10n],
    ] as const) {
      await table.setData([id, 'm', null, mentor].map((value, column) => ({ row, column, value })))
    }
    expect(await table.submitAll()).toBe(true)
  })

  it('are checked for a key that is declared deferred', async () => {
    const table = await (await begin(caseSql('rebuild.sql'))).table('part')
    await set(table, 0, 'supplier_id', 77n)
    expect(await table.submitAll()).toBe(false)
    expect(table.record(0).failure.columns).toEqual([0])
  })

  it('move a child before its old parent goes', async () => {
    const desk = await begin()
    const [team, member] = [await desk.table('team'), await desk.table('member')]
    await team.removeRows(only(1))
    expect(desk.asked).toEqual([
      'Delete this row? Deleting it also deletes 1 row of member, through ON DELETE CASCADE.',
    ])
    await set(member, 1, 'team_id', 3n)
    expect(await desk.pending.submitAll()).toBe(true)
    expect(await desk.sql('SELECT team_id FROM member WHERE id = 2')).toEqual([[3n]])
  })

  it('name a malformed key', async () => {
    const table = await (await begin('CREATE TABLE c (p REFERENCES missing (id))')).table('c')
    await set(table, 0, 'p', 1n)
    expect(await table.submitAll()).toBe(false)
    expect(table.lastError).toMatchObject({
      malformedKey: true,
      reason: expect.stringContaining('c (p) to missing'),
    })
  })
})
