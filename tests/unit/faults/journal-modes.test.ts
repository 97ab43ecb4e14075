import { expect, it } from 'vitest'
import { countCases } from '../../support/case-counts'
import { openTest, TestEngine } from '../../support/engine'
import { FaultyStore } from './faulty-store'
import { contentOf, recovered, rowsOf } from './recovery'
import { exhaustive } from './seeded'
import { SCRIPT, SMALL_CACHE } from './workloads'

const JOURNALS = ['DELETE', 'TRUNCATE', 'PERSIST', 'MEMORY', 'WAL']
const MODES = (['sqlite-wasm', 'sql.js'] as const).flatMap((driver) =>
  (exhaustive ? ['OFF', 'NORMAL', 'FULL'] : ['OFF']).flatMap((synchronous) =>
    (exhaustive || driver !== 'sql.js' ? ['NORMAL', 'EXCLUSIVE'] : ['EXCLUSIVE']).flatMap(
      (locking) => JOURNALS.map((journal) => ({ driver, synchronous, locking, journal })),
    ),
  ),
)

const SPILLING = "UPDATE item SET name = 'longer ' || name"
const STEPS = [
  ["INSERT INTO item (name) VALUES ('one')"],
  [SPILLING, 'PRAGMA wal_checkpoint'],
  ['BEGIN', SPILLING, 'ROLLBACK'],
  ['SAVEPOINT s', 'DELETE FROM item WHERE id > 20', 'RELEASE s', 'VACUUM'],
]

it.each(MODES)(
  'a reload finds each commit on $driver: journal $journal, locking $locking, syncing $synchronous',
  async ({ driver, synchronous, locking, journal }) => {
    const store = new FaultyStore()
    await using db = await openTest({ sql: SCRIPT, driver, engine: new TestEngine(store) })
    for (const text of [
      SMALL_CACHE,
      `PRAGMA synchronous = ${synchronous}`,
      `PRAGMA locking_mode = ${locking}`,
    ]) {
      await rowsOf(db.client, text)
    }
    expect(await rowsOf(db.client, `PRAGMA journal_mode = ${journal}`)).toEqual([
      [journal.toLowerCase()],
    ])
    for (const step of STEPS) {
      for (const text of step) await rowsOf(db.client, text)
      const reloaded = await store.moment()(() => true)
      const found = await recovered(reloaded, db.path, driver)
      expect(found === (await contentOf(db.client)), step.join('; ')).toBe(true)
      countCases('Reloads in each journal, locking and syncing mode')
    }
  },
)

it.each(['DELETE', 'PERSIST'])(
  'a reload finds a commit across an attachment, with syncing off and journal %s',
  async (journal) => {
    const store = new FaultyStore()
    const engine = new TestEngine(store)
    const holder = await openTest({ sql: SCRIPT, engine })
    const peer = await openTest({ sql: SCRIPT, engine })
    await holder.client.request('connection.attach', { connection: peer.client.id, as: 'p' })
    for (const text of [
      'PRAGMA synchronous = OFF',
      'PRAGMA p.synchronous = OFF',
      'PRAGMA main.locking_mode = EXCLUSIVE',
      `PRAGMA journal_mode = ${journal}`,
      'BEGIN',
      'DELETE FROM item WHERE id > 1',
      'DELETE FROM p.item WHERE id > 1',
      'COMMIT',
    ]) {
      await rowsOf(holder.client, text)
    }
    const reloaded = await store.moment()(() => true)
    for (const { path } of [holder, peer]) {
      expect(await recovered(reloaded, path, 'sqlite-wasm')).toBe(await contentOf(holder.client))
    }
  },
)
