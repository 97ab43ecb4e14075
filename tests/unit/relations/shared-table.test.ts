import { expect, it } from 'vitest'
import { parentEdits, referringRows } from '@/models/relations/navigation'
import { parentChoices } from '@/models/relations/parent-choices'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import { at, enter, openDesk, shown, type } from '../models/desk'

const STORE = `CREATE TABLE Z_PRIMARYKEY (Z_ENT INTEGER PRIMARY KEY, Z_NAME VARCHAR, Z_SUPER INTEGER, Z_MAX INTEGER);
  INSERT INTO Z_PRIMARYKEY VALUES (1, 'Item', 0, 3), (2, 'Note', 1, 0), (3, 'Box', 1, 0), (4, 'Crate', 3, 0), (5, 'Tag', 0, 1);
  CREATE TABLE ZITEM (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, ZNAME VARCHAR);
  INSERT INTO ZITEM VALUES (1, 2, 'Poem'), (2, 3, 'Tin'), (3, 4, 'Apples');
  CREATE TABLE ZTAG (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, ZNAME VARCHAR,
    ZNOTE INTEGER, ZBOX INTEGER, Z3_BOX INTEGER, ZITEM INTEGER, Z1_ITEM INTEGER);
  INSERT INTO ZTAG VALUES (1, 5, 'old', 1, 2, 3, 1, 2)`

async function open() {
  const desk = await openDesk(STORE)
  const likely = useLikelyRelationsStore(desk.connection)
  await likely.review()
  likely.answer(likely.offered)
  return desk
}

async function under(column: string) {
  const desk = await open()
  const unit = await desk.masterDetail('ZITEM', column)
  const go = async (row: number) => {
    await unit.master.seek(row)
    await desk.settled()
  }
  return { desk, unit, go }
}

const keys = (relations) => relations.map(({ columns }) => columns[0]).sort()

it('offers a relation under its entity and those that inherit from it', async () => {
  const { unit, go } = await under('ZNOTE')
  for (const [row, wanted] of [
    ['ZITEM', 'ZNOTE'],
    ['ZBOX', 'ZITEM'],
    ['ZBOX', 'ZITEM'],
  ].entries()) {
    await go(row)
    expect(keys(unit.relations.filter(unit.fits))).toEqual(wanted)
    const referring = await referringRows(unit.master.model, row)
    expect(keys(referring.map(({ relation }) => relation))).toEqual(wanted)
  }
})

it('adds no detail under another entity, and keeps what was typed under the last master', async () => {
  const { desk, unit, go } = await under('ZNOTE')
  await unit.detail.insertRow()
  type(unit.detail, 'ZNAME', 'typed')
  await go(1)
  const reason = "ZNOTE of ZTAG refers only to Note (2), and this record's Z_ENT is 3."
  expect(unit.wrongMaster).toBe(reason)
  await expect(unit.detail.insertRow()).rejects.toThrow(reason)
  await unit.goToDetails()
  expect(unit.detail.model.rowCount).toBe(0)
  await go(0)
  expect([unit.wrongMaster, unit.detail.model.rowCount]).toEqual([undefined, 2])
  await unit.master.submitAll()
  expect(await desk.sql('SELECT ZNAME, ZNOTE FROM ZTAG WHERE Z_PK > 1')).toEqual([['typed', 1n]])
})

it('still shows stored rows that refer to the wrong entity', async () => {
  const { desk, unit, go } = await under('ZNOTE')
  await desk.sql('UPDATE ZTAG SET ZNOTE = 2')
  await go(1)
  expect(unit.detail.model.rowCount).toBe(1)
  expect(await referringRows(unit.master.model, 1)).toHaveLength(3)
})

it('gives a new detail the entity of its master, which a new master must have first', async () => {
  const { desk, unit, go } = await under('ZBOX')
  await go(2)
  await unit.detail.insertRow()
  await unit.master.insertRow()
  await desk.settled()
  await expect(unit.detail.insertRow()).rejects.toThrow('Z_ENT is not set')
  await enter(unit.master, { Z_ENT: '3' })
  await unit.detail.insertRow()
  await enter(unit.master, { Z_ENT: '4' })
  await desk.settled()
  expect(unit.detail.record(0).cells[at(unit.detail, 'Z3_BOX')].link).toBeUndefined()
  await unit.master.submitAll()
  expect(await desk.sql('SELECT ZBOX, Z3_BOX FROM ZTAG WHERE Z_PK > 1')).toEqual([
    [3n, 4n],
    [4n, 4n],
  ])
})

it('sets the companion with a typed label, a typed key and a pick', async () => {
  const tags = await (await open()).table('ZTAG')
  const link = (...names: string[]) => names.map((name) => shown(tags, name))
  await enter(tags, { ZITEM: 'Apples' })
  expect(link('ZITEM', 'Z1_ITEM')).toEqual([3n, 4n])
  await enter(tags, { ZITEM: '2' })
  expect(link('ZITEM', 'Z1_ITEM')).toEqual([2n, 3n])
  await enter(tags, { ZITEM: '99' })
  expect(shown(tags, 'ZITEM')).toBe(99n)
  await expect(enter(tags, { ZBOX: 'Poem' })).rejects.toThrow('No row of ZITEM matches')

  using choices = parentChoices(tags.model, at(tags, 'ZBOX'))
  await choices.settled()
  expect([choices.rowCount, choices.label(0)]).toEqual([2, 'Apples'])
  await tags.draft(at(tags, 'ZBOX')).pick(() => parentEdits(tags.model, choices, 0))
  expect(link('ZBOX', 'Z3_BOX')).toEqual([3n, 4n])
})
