import { describe, expect, it } from 'vitest'
import { readGraph } from '@/models/diagram/graph'
import { referringRows } from '@/models/relations/navigation'
import { searchRelations } from '@/models/relations/search-relations'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import { samplePath, samplesMissing } from '../../support/samples'
import { openDesk, set } from '../models/desk'

const spell = ({ child, columns, parent }) => `${child.name}.${columns} > ${parent.name}`

async function found(options) {
  const { likely, unread } = await searchRelations((await openDesk(options)).connection)
  expect(unread).toEqual([])
  return likely.map(spell)
}

const parent = (name: string, key = 'id INTEGER PRIMARY KEY') =>
  `CREATE TABLE ${name} (${key}, name TEXT); INSERT INTO ${name} VALUES (1, 'a'), (2, 'b'), (3, 'c');`
const child = (column: string, values = '(1), (2), (3)', name = 'c') =>
  `CREATE TABLE ${name} (${column}); INSERT INTO ${name} VALUES ${values};`

const HISTORY = `${parent('urls')}
  CREATE TABLE visits (id INTEGER PRIMARY KEY, url INTEGER, from_visit INTEGER, transition INTEGER);
  INSERT INTO visits VALUES (1, 2, 0, 1), (2, 3, 1, 2), (3, 3, -1, 3)`

describe('the search', () => {
  it.each([
    ['categories', 'CategoryId'],
    ['addresses', 'billing_address_id'],
    ['moz_places', 'place_id'],
    ['urls', 'url'],
    ['users', 'userid'],
    ['users', 'created_by'],
    ['people', 'id_person'],
    ['statuses', 'status_id'],
  ])('finds %s from %s', async (table, column) => {
    expect(await found(parent(table) + child(column))).toEqual([`c.${column} > ${table}`])
  })

  it.each([
    ['small integers with no name', parent('urls') + child('position')],
    ['a count', parent('likes') + child('likes') + child('like_count', '(1)', 'd')],
    ['a flag', parent('covers') + child('has_cover', '(1)')],
    ['values that the parent lacks', parent('users') + child('user_id', '(1), (7), (8)')],
    ['nothing but marks for none', parent('users') + child('user_id', "(0), (-1), (''), (NULL)")],
    ['a declared key', parent('users') + child('user_id REFERENCES users')],
    ['two parents that are as likely', parent('a_tag') + parent('b_tag') + child('tag_id')],
    ['a key that is named after its own table', parent('users', 'user_id INTEGER PRIMARY KEY')],
    ['a parent whose ids repeat', child('id', '(1), (1), (2), (3)', 'users') + child('user_id')],
  ])('offers nothing for %s', async (_, sql) => {
    expect(await found(sql)).toEqual([])
  })

  it('finds a parent that has no key, as an imported one has not', async () => {
    expect(await found(parent('users', 'id') + child('user_id'))).toEqual(['c.user_id > users'])
  })

  it('goes by values alone where they are too long to match by chance', async () => {
    const sql = `CREATE TABLE transactions (guid TEXT PRIMARY KEY);
      INSERT INTO transactions VALUES ('0fac88d84aa94b15'), ('2d249b7d31c04e77');
      CREATE TABLE splits AS SELECT guid AS tx_guid, guid || '0' AS other_guid FROM transactions`
    expect(await found(sql)).toEqual(['splits.tx_guid > transactions'])
  })

  it('finds a unique column of the same name in a table that is called otherwise', async () => {
    const sql = `CREATE TABLE images (tile_id TEXT UNIQUE);
      INSERT INTO images VALUES ('0fac88d84aa94b15'), ('2d249b7d31c04e77');
      CREATE TABLE map AS SELECT tile_id FROM images, (VALUES (1), (2))`
    expect(await found(sql)).toEqual(['map.tile_id > images'])
  })

  it('finds Core Data’s tables through its entities, and checks the entity of each parent', async () => {
    const sql = `CREATE TABLE Z_PRIMARYKEY (Z_ENT INTEGER PRIMARY KEY, Z_NAME, Z_SUPER INTEGER, Z_MAX);
      INSERT INTO Z_PRIMARYKEY VALUES (1, 'XItem', 0, 2), (2, 'XFolder', 1, 0), (3, 'XNote', 1, 0);
      CREATE TABLE ZXITEM (Z_PK INTEGER PRIMARY KEY, Z_ENT INTEGER, ZFOLDER2 INTEGER, ZNOTE INTEGER, ZHASFOLDER INTEGER);
      INSERT INTO ZXITEM VALUES (1, 2, NULL, NULL, 1), (2, 3, 1, 1, 1);
      CREATE TABLE Z_2PINNED (Z_2PINNERS INTEGER, Z_3PINNED INTEGER, Z_FOK_3PINNED INTEGER);
      INSERT INTO Z_2PINNED VALUES (1, 2, 1)`
    expect((await found(sql)).sort()).toEqual([
      'ZXITEM.ZFOLDER2 > ZXITEM',
      'ZXITEM.Z_ENT > Z_PRIMARYKEY',
      'Z_2PINNED.Z_2PINNERS > ZXITEM',
      'Z_2PINNED.Z_3PINNED > ZXITEM',
      'Z_PRIMARYKEY.Z_SUPER > Z_PRIMARYKEY',
    ])
  })

  it.skipIf(samplesMissing).each([
    ['apps/complex.gnucash', 9, 'splits.tx_guid > transactions'],
    ['apps/chrome60-History', 3, 'visits.from_visit > visits'],
    ['apps/pocketbase.db', 9, 'demo5.rel_one > demo4'],
    ['databases/firefox-places.sqlite', 7, 'moz_bookmarks.fk > moz_places'],
    ['databases/mbtiles-plain.mbtiles', 1, 'map.tile_id > images'],
    ['databases/anki-legacy.anki2', 2, 'cards.nid > notes'],
    ['databases/wal-things.sqlite', 9, 'TMTask.project > TMTask'],
  ])('finds those of %s', async (file, count, one) => {
    const all = await found({ file: samplePath(file) })
    expect(all).toContain(one)
    expect(all).toHaveLength(count)
  })
})

describe('the offer', () => {
  async function offer(desk) {
    const likely = useLikelyRelationsStore(desk.connection)
    await likely.review()
    return likely
  }

  it('gives labels, details and edges once accepted, and leaves the file alone', async () => {
    const desk = await openDesk(HISTORY)
    const visits = await desk.table('visits')
    const state = 'SELECT total_changes(), schema_version FROM pragma_schema_version'
    const before = await desk.sql(state)
    const likely = await offer(desk)
    likely.answer(likely.offered)
    await desk.settled()
    expect(visits.record(0).cells[1].link).toEqual({ label: 'b' })
    expect((await desk.masterDetail('urls')).relations.map(spell)).toEqual(['visits.url > urls'])
    expect((await readGraph(desk.connection, desk.relations)).links).toHaveLength(2)
    expect([likely.offered, await desk.sql(state)]).toEqual([[], before])
  })

  it('does not take 0 and -1 for dangling keys, stored or pending', async () => {
    const desk = await openDesk(HISTORY)
    const likely = await offer(desk)
    likely.answer(likely.offered)
    const visits = await desk.table('visits')
    const links = async (column) => {
      const read = () => [0, 1, 2].map((row) => visits.record(row).cells[column].link)
      read()
      await desk.settled()
      return read()
    }
    expect(await links(2)).toEqual([undefined, { label: '' }, undefined])
    await set(visits, 0, 'url', 0n)
    await set(visits, 1, 'url', 9n)
    expect(await links(1)).toEqual([undefined, { dangling: true }, { label: 'c' }])
  })

  it.each([
    ['visits RENAME url TO url_id', ['visits.url_id > urls']],
    ['visits DROP url', []],
    ['urls RENAME id TO url_id', ['visits.url > urls']],
  ])('sets a relation aside after ALTER TABLE %s, until that is undone', async (change, anew) => {
    const desk = await openDesk(HISTORY)
    const likely = await offer(desk)
    likely.answer(likely.offered)
    const urls = await desk.masterDetail('urls')
    await desk.sql('BEGIN')
    await desk.sql(`ALTER TABLE ${change}`)
    expect(await referringRows(urls.master.model, 1)).toEqual([])
    expect([urls.relations, (await offer(desk)).offered.map(spell)]).toEqual([[], anew])
    await desk.sql('ROLLBACK')
    expect(urls.relations.map(spell)).toEqual(['visits.url > urls'])
  })

  it('offers a relation again once its parent has another name', async () => {
    const desk = await openDesk(HISTORY)
    const likely = await offer(desk)
    likely.answer(likely.offered)
    await desk.sql('ALTER TABLE urls RENAME TO url')
    expect((await offer(desk)).offered.map(spell)).toEqual(['visits.url > url'])
  })

  it('remembers what was accepted, unticked or removed, and still lists those for review', async () => {
    const desk = await openDesk(HISTORY)
    let likely = await offer(desk)
    likely.answer(likely.offered.slice(0, 1))
    await desk.reload()
    likely = await offer(desk)
    expect(desk.relations.added.map(spell)).toEqual(['visits.url > urls'])
    expect([likely.offered, likely.open.map(spell)]).toEqual([[], ['visits.from_visit > visits']])
    desk.relations.remove(desk.relations.added[0])
    expect([likely.offered.length, likely.open.length]).toEqual([0, 2])
  })
})
