import { expect, it } from 'vitest'
import { parentChoices } from '@/models/relations/parent-choices'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import { load, main } from '../transfer/transfers'
import { enter, openDesk, set } from '../models/desk'

const STORE = `CREATE TABLE Z_PRIMARYKEY (Z_ENT INTEGER PRIMARY KEY, Z_NAME VARCHAR, Z_SUPER INTEGER, Z_MAX INTEGER);
  INSERT INTO Z_PRIMARYKEY VALUES (1, 'Place', 0, 4), (2, 'Town', 1, 0), (3, 'Mood', 0, 10);
  CREATE TABLE ZPLACE (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, Z_OPT INTEGER, ZNAME VARCHAR);
  CREATE TABLE ZMOOD (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, Z_OPT INTEGER, ZNAME VARCHAR UNIQUE);
  INSERT INTO ZMOOD VALUES (2, 3, 5, 'calm')`

async function adding(name: string, rows: Record<string, string>[], more = '') {
  const desk = await openDesk(`${STORE}; ${more}`)
  const table = await desk.table(name)
  for (const row of rows) {
    await table.insertRow()
    await enter(table, row)
  }
  const read = async (sql: string) => (await desk.sql(sql)).map((row) => row.join(' '))
  const state = async () => [
    ...(await read(`SELECT * FROM ${name} WHERE ZNAME != 'calm' ORDER BY Z_PK`)),
    ...(await read('SELECT group_concat(Z_MAX) FROM Z_PRIMARYKEY')),
  ]
  return { desk, table, state }
}

it('gives new rows the keys above Z_MAX, and raises it in the same submit and in its preview', async () => {
  const { desk, table, state } = await adding('ZMOOD', [{ ZNAME: 'a' }, { ZNAME: 'b' }])
  const entries = await desk.pending.review()
  expect(entries.filter(({ isImplied }) => isImplied).map(({ sql }) => sql)).toEqual([
    expect.stringMatching(/^UPDATE .*Z_PRIMARYKEY.* SET "?Z_MAX"? = 12 WHERE/),
  ])
  await table.submitAll()
  expect(await state()).toEqual(['11 3 1 a', '12 3 1 b', '4,0,12'])
  expect(table.record(table.current.row).cells[0].value).toBe(12n)
})

it('goes above a key that the user types, and one that another tool left above Z_MAX', async () => {
  const typed = await adding('ZMOOD', [{ ZNAME: 'a' }, { Z_PK: '50', ZNAME: 'b' }])
  await typed.table.submitAll()
  expect(await typed.state()).toEqual(['50 3 1 b', '51 3 1 a', '4,0,51'])
  const left = await adding('ZMOOD', [{ ZNAME: 'a' }], 'UPDATE ZMOOD SET Z_PK = 20')
  await left.table.submitAll()
  expect(await left.state()).toEqual(['21 3 1 a', '4,0,21'])
})

it('raises Z_MAX for a stored row that is given a higher key', async () => {
  const { table, state } = await adding('ZMOOD', [])
  await set(table, 0, 'Z_PK', 30n)
  await table.submitAll()
  expect(await state()).toEqual(['4,0,30'])
})

it('leaves Z_MAX alone when the submit is refused', async () => {
  const { table, state } = await adding('ZMOOD', [{ ZNAME: 'calm' }])
  await table.submitAll()
  expect([table.changeCount, await state()]).toEqual([1, ['4,0,10']])
})

it('asks for the entity where a table holds several, and counts the key at their top', async () => {
  const { table, state } = await adding('ZPLACE', [{ ZNAME: 'Oslo' }])
  for (const entity of ['3', '2']) {
    await table.submitAll()
    expect(table.record(0).failure.reason).toContain('1 for Place, 2 for Town')
    await enter(table, { Z_ENT: entity })
  }
  await table.submitAll()
  expect(await state()).toEqual(['5 2 1 Oslo', '5,0,10'])
})

it('writes the user’s own edit of Z_PRIMARYKEY along with the raise', async () => {
  const { desk, state } = await adding('ZMOOD', [{ ZNAME: 'a' }])
  await set(await desk.table('Z_PRIMARYKEY'), 2, 'Z_MAX', 100n)
  await desk.pending.submitAll()
  expect(await state()).toEqual(['101 3 1 a', '4,0,101'])
})

it('warns that an import does not keep Z_PRIMARYKEY right', async () => {
  const { database } = await openDesk(STORE)
  const { notes } = await load(database, 'ZNAME,Z_ENT\nglad,3\n', { into: main('ZMOOD') })
  expect(notes).toEqual([expect.stringContaining('raise Z_MAX')])
})

it('lists in a picker the rows of the relation’s entity alone, each by its own kind of name', async () => {
  const desk = await openDesk(`${STORE};
    ALTER TABLE ZPLACE ADD ZTITLE1 VARCHAR; ALTER TABLE ZMOOD ADD ZTOWN INTEGER;
    INSERT INTO ZPLACE VALUES (1, 1, 1, 'Sea', NULL), (2, 2, 1, NULL, 'Oslo');
    UPDATE ZMOOD SET ZTOWN = 2`)
  const likely = useLikelyRelationsStore(desk.connection)
  await likely.review()
  likely.answer(likely.offered)
  using choices = parentChoices((await desk.table('ZMOOD')).model, 4)
  await choices.settled()
  expect([choices.rowCount, choices.label(0)]).toEqual([1, 'Oslo'])

  const places = await desk.table('ZPLACE')
  for (const row of [
    { Z_ENT: '1', ZNAME: 'Lake' },
    { Z_ENT: '2', ZTITLE1: 'Rome' },
  ]) {
    await places.insertRow()
    await enter(places, row)
  }
  await choices.settled()
  expect([choices.rowCount, choices.label(1)]).toEqual([2, 'Rome'])
})
