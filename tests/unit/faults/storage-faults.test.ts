import { beforeAll, describe, expect, it, vi } from 'vitest'
import { countCases } from '../../support/case-counts'
import { openTest, TestEngine, type TestDatabase } from '../../support/engine'
import { integrityOf } from '../../support/second-sqlite'
import { FaultyStore, type Fault } from './faulty-store'
import { contentOf, recovered, rowsOf } from './recovery'
import { exhaustive, pointsAmong, seeded } from './seeded'
import { SCRIPT, SMALL_CACHE, WORKLOADS } from './workloads'

const QUICK_POINTS = 2
const TIMEOUT = exhaustive ? 0 : undefined

/** Each makes the fault that strikes at the nth write, sync or truncate. */
const FAILURES: Record<string, (struck: () => 'not yet' | 'now' | 'since') => Fault> = {
  'an I/O error': (struck) => () => {
    if (struck() === 'now') throw new DOMException('The disk failed.', 'InvalidStateError')
  },
  'a short write': (struck) => (operation) => {
    if (struck() === 'now' && operation.kind === 'write') return operation.bytes.length >> 1
  },
  'a quota that stays full': (struck) => (operation, file) => {
    const grows =
      operation.kind === 'write' && operation.at + operation.bytes.length > file.getSize()
    if (struck() !== 'not yet' && grows) throw new DOMException('No room.', 'QuotaExceededError')
  },
}

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

const OTHER_COMMITS = [
  ['sqlite-wasm', 'TRUNCATE'],
  ['sqlite-wasm', 'PERSIST'],
] as const

const CASES = Object.entries(WORKLOADS).flatMap(([name, work]) =>
  (
    [
      ['sqlite-wasm', 'DELETE'],
      ['sqlite-wasm', 'WAL'],
      ['sql.js', 'DELETE'],
      // These differ from DELETE only in how a commit ends, which one workload shows.
      ...(name === 'import' ? OTHER_COMMITS : []),
    ] as const
  ).map(([driver, mode]) => ({ name, work, driver, mode })),
)

describe.each(CASES)('$name on $driver in $mode mode', ({ name, work, driver, mode }) => {
  const random = seeded(name + driver + mode)
  const moments: { restore: ReturnType<FaultyStore['moment']>; acknowledged: boolean }[] = []
  let file: Uint8Array
  let path: string
  let before: string
  let after: string

  async function open(): Promise<[TestDatabase, FaultyStore]> {
    const store = new FaultyStore()
    const db = await openTest({ file, driver, engine: new TestEngine(store) })
    await rowsOf(db.client, SMALL_CACHE)
    await rowsOf(db.client, `PRAGMA journal_mode = ${mode}`)
    return [db, store]
  }

  const points = (count: number) => pointsAmong(count, QUICK_POINTS, random)

  // One run without faults gives every moment at which the worker could stop dead.
  beforeAll(async () => {
    await using original = await openTest({ sql: `${SCRIPT} PRAGMA journal_mode = ${mode}` })
    file = original.bytes()
    const [db, store] = await open()
    ;[path, before] = [db.path, await contentOf(db.client)]
    let acknowledged = false
    store.fault = () => void moments.push({ restore: store.moment(), acknowledged })
    await work(db.client)
    acknowledged = true
    moments.push({ restore: store.moment(), acknowledged })
    after = await contentOf(db.client)
    await db.client.close()
    expect(after).not.toBe(before)
  })

  it(
    'is whole or absent after the worker or the machine stops dead',
    { timeout: TIMEOUT },
    async () => {
      const atReply = moments.findIndex((moment) => moment.acknowledged)
      for (const point of [...points(moments.length), atReply]) {
        const { restore, acknowledged } = moments[point] as (typeof moments)[number]
        for (const survives of [() => true, () => random(2) === 0]) {
          const content = await recovered(await restore(survives), path, driver)
          expect(content === after || (content === before && !acknowledged), `at ${point}`).toBe(
            true,
          )
          countCases('Stops dead')
        }
      }
    },
  )

  it.each(Object.entries(FAILURES))(
    'fails whole and says why after %s',
    { timeout: TIMEOUT },
    async (_, faultAt) => {
      for (const point of points(moments.length)) {
        const [db, store] = await open()
        let seen = 0
        store.fault = faultAt(() =>
          ++seen <= point ? 'not yet' : seen === point + 1 ? 'now' : 'since',
        )
        const error = await work(db.client).catch((thrown: Error) => thrown)
        if (error) expect(error.message, `at ${point}`).toMatch(/storage/)
        const expected = error ? before : after
        expect((await contentOf(db.client)) === expected, `at ${point}`).toBe(true)
        expect([db.client.state.inTransaction, db.client.state.foreignKeys]).toEqual([false, true])
        // Export must work while the storage is still full.
        if (seen > point) expect(integrityOf(db.bytes())).toBe('ok')
        await db.client.close()
        store.fault = undefined
        expect((await recovered(store, db.path, driver)) === expected, `at ${point}`).toBe(true)
        countCases('Failed writes: I/O errors, short writes and a full quota')
      }
    },
  )
})

it('leaves both files sound wherever a commit across an attachment stops dead', async () => {
  const store = new FaultyStore()
  const engine = new TestEngine(store)
  const [holder, peer] = [
    await openTest({ sql: SCRIPT, engine }),
    await openTest({ sql: SCRIPT, engine }),
  ]
  await holder.client.request('connection.attach', { connection: peer.client.id, as: 'p' })
  const before = await contentOf(holder.client)
  const moments: ReturnType<FaultyStore['moment']>[] = []
  store.fault = (operation) => void (operation.kind === 'sync' && moments.push(store.moment()))
  const script = [
    'BEGIN',
    'DELETE FROM item WHERE id % 2',
    'DELETE FROM p.item WHERE id % 2',
    'COMMIT',
  ]
  for (const text of script) await rowsOf(holder.client, text)
  const after = await contentOf(holder.client)
  const random = seeded('attachment')
  for (const restore of moments) {
    const found = await restore(() => random(2) === 0)
    for (const { path } of [holder, peer]) {
      expect([before, after].includes(await recovered(found, path, 'sqlite-wasm'))).toBe(true)
    }
  }
})
