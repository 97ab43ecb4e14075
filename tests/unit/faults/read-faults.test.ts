import { beforeAll, describe, expect, it, vi } from 'vitest'
import type { Connection } from '@/client/connection'
import type { DriverName } from '@/sql/drivers'
import { copyFiles } from '@workers/files/copy-files'
import { countCases } from '../../support/case-counts'
import { openTest, readStored, TestEngine } from '../../support/engine'
import { integrityOf, queryFile } from '../../support/second-sqlite'
import { FaultyStore, type Access, type AccessFault } from './faulty-store'
import { contentOf, recovered, rowsOf } from './recovery'
import { exhaustive, pointsAmong, seeded } from './seeded'
import { SCRIPT, SMALL_CACHE, WORKLOADS } from './workloads'

const QUICK_POINTS = 2
const TIMEOUT = exhaustive ? 0 : undefined

beforeAll(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

function fail(): never {
  throw new DOMException('The disk failed.', 'InvalidStateError')
}

/** A browser reports a failed read by its count. All else that fails throws. */
const FAULTS: Record<string, AccessFault> = {
  'gives nothing': (access) => (access.kind === 'read' ? 0 : fail()),
  'comes up short': (access) => (access.kind === 'read' ? access.length >> 1 : fail()),
}

/** Strikes at the nth access: once, or from then on. */
function strikeAt(point: number, fault: AccessFault, lasting: boolean): AccessFault {
  let seen = 0
  return (access: Access) =>
    seen++ === point || (lasting && seen > point) ? fault(access) : undefined
}

/** Runs `attempt` without a fault to count its accesses, then with a fault at each of them. */
async function atEachAccess(seed: string, attempt: (fault: AccessFault, at: string) => unknown) {
  let accesses = 0
  await attempt(() => void accesses++, 'no fault')
  expect(accesses).toBeGreaterThan(0)
  const random = seeded(seed)
  for (const [name, fault] of Object.entries(FAULTS)) {
    for (const point of pointsAmong(accesses, QUICK_POINTS, random)) {
      await attempt(strikeAt(point, fault, name === 'gives nothing'), `access ${point} ${name}`)
      countCases('Failed reads and openings')
    }
  }
}

async function failureOf(store: FaultyStore, fault: AccessFault, work: () => Promise<unknown>) {
  store.accessFault = fault
  try {
    await work()
    return undefined
  } catch (error) {
    expect((error as Error).message).toMatch(/storage/)
    return error
  } finally {
    store.accessFault = undefined
  }
}

const SETUPS = [
  { driver: 'sqlite-wasm', mode: 'DELETE' },
  { driver: 'sqlite-wasm', mode: 'WAL' },
  { driver: 'sql.js', mode: 'DELETE' },
] as const

describe.each(SETUPS)('on $driver in $mode mode', { timeout: TIMEOUT }, ({ driver, mode }) => {
  let file: Uint8Array
  let before: string

  beforeAll(async () => {
    await using original = await openTest({ sql: `${SCRIPT} PRAGMA journal_mode = ${mode}` })
    ;[file, before] = [original.bytes(), await contentOf(original.client)]
  })

  async function open() {
    const store = new FaultyStore()
    const db = await openTest({ file, driver, engine: new TestEngine(store) })
    await rowsOf(db.client, SMALL_CACHE)
    return { db, store }
  }

  it.each(Object.entries(WORKLOADS))(
    '%s is whole or absent if a read fails',
    async (name, work) => {
      let after: string | undefined
      await atEachAccess(name + driver + mode, async (fault, at) => {
        const { db, store } = await open()
        const failure = await failureOf(store, fault, () => work(db.client))
        const found = await contentOf(db.client)
        after ??= found
        expect(found === (failure ? before : after), at).toBe(true)
        await db.client.close()
        expect((await recovered(store, db.path, driver)) === found, at).toBe(true)
      })
    },
  )

  it('an export or a checkpoint is exact, or fails and leaves no file', async () => {
    const expected = queryFile(file, "SELECT id, name || '!' FROM item")
    const exports = {
      async download(connection: Connection) {
        const image = await connection.request('files.image', undefined)
        return new Uint8Array(await image.arrayBuffer())
      },
      checkpoint: (connection: Connection) =>
        connection.request('files.export', { kind: 'stored', path: 'checkpoint' }),
    }
    for (const [name, write] of Object.entries(exports)) {
      await atEachAccess(name + driver + mode, async (fault, at) => {
        const { db, store } = await open()
        await rowsOf(db.client, "UPDATE item SET name = name || '!'")
        let bytes: Uint8Array | void
        const failure = await failureOf(store, fault, async () => (bytes = await write(db.client)))
        if (failure) expect(await store.exists('checkpoint'), at).toBe(false)
        if (failure) bytes = await write(db.client)
        bytes ??= await readStored(store, 'checkpoint')
        expect(integrityOf(bytes), at).toBe('ok')
        expect(queryFile(bytes, 'SELECT * FROM item'), at).toEqual(expected)
        await db.client.close()
      })
    }
  })

  it('restoring a checkpoint is whole or absent if a read fails', async () => {
    await atEachAccess(`restore ${driver} ${mode}`, async (fault, at) => {
      const { db: checkpoint, store } = await open()
      const working = await openTest({ file, driver, engine: checkpoint.engine })
      await rowsOf(working.client, 'DELETE FROM item WHERE id % 2')
      const edited = await contentOf(working.client)
      await working.client.close()
      const failure = await failureOf(store, fault, () =>
        checkpoint.client.request('files.overwrite', working.path),
      )
      await checkpoint.client.close()
      const found = await recovered(store, working.path, driver)
      expect(found === (failure ? edited : before), at).toBe(true)
      expect(store.openHandles, at).toBe(0)
    })
  })
})

/** The files of a writer that stopped dead: a hot journal, or commits that are only in the WAL. */
async function leftByCrash(mode: string) {
  const store = new FaultyStore()
  const sql = `${SCRIPT} PRAGMA journal_mode = ${mode}`
  const { client, path } = await openTest({ sql, engine: new TestEngine(store) })
  await rowsOf(client, SMALL_CACHE)
  await rowsOf(client, 'DELETE FROM item WHERE id % 9 = 0')
  const committed = await contentOf(client)
  await rowsOf(client, 'BEGIN')
  await rowsOf(client, "UPDATE item SET name = 'never committed ' || name")
  const files = await Promise.all(
    ['', '-journal', '-wal'].map(
      async (end) => [end, await readStored(store, path + end)] as const,
    ),
  )
  expect(files.filter(([, bytes]) => bytes.length > 0)).toHaveLength(2)
  return { files, committed }
}

it.each(['sqlite-wasm', 'sql.js'].flatMap((driver) => ['DELETE', 'WAL'].map((m) => [driver, m])))(
  'opening on %s after a crash in %s mode gives the last commit or an error, and can be tried again',
  { timeout: TIMEOUT },
  async (name, mode) => {
    const driver = name as DriverName
    const { files, committed } = await leftByCrash(mode)
    const options = { driver, location: { kind: 'stored', path: 'db' }, readOnly: false } as const
    await atEachAccess(`open ${driver} ${mode}`, async (fault, at) => {
      const store = new FaultyStore()
      for (const [end, bytes] of files) (await store.open(`db${end}`)).write(bytes, { at: 0 })
      store.openHandles = 0
      const engine = new TestEngine(store)
      const read = async () => {
        const connection = await engine.open('db', options)
        await using _closing = { [Symbol.asyncDispose]: () => connection.close() }
        expect((await contentOf(connection)) === committed, at).toBe(true)
      }
      if (await failureOf(store, fault, read)) await read()
      expect(store.openHandles, at).toBe(0)
      expect((await recovered(store, 'db', driver)) === committed, at).toBe(true)
    })
  },
)

it('the copy of a file is exact, or fails and leaves nothing', { timeout: TIMEOUT }, async () => {
  const bytes = Uint8Array.from({ length: 70_001 }, (_, at) => at % 251)
  const files = ['copy', 'copy-wal'].map((to) => ({ from: new Blob([bytes]), to }))
  const job = { checkCancelled() {}, report() {} }
  await atEachAccess('copy', async (fault, at) => {
    const store = new FaultyStore()
    const failure = await failureOf(store, fault, () => copyFiles(files, { store, job }))
    expect(store.openHandles, at).toBe(0)
    for (const { to } of files) {
      if (failure) expect(await store.exists(to), at).toBe(false)
      else expect(Buffer.compare(await readStored(store, to), bytes), at).toBe(0)
    }
  })

  const short = new Blob([bytes])
  short.slice = (start, end) => {
    const piece = Blob.prototype.slice.call(short, start, end)
    return Object.assign(piece, { arrayBuffer: () => piece.slice(1).arrayBuffer() })
  }
  const store = new FaultyStore()
  await expect(copyFiles([{ from: short, to: 'copy' }], { store, job })).rejects.toThrow('changed')
  expect(await store.exists('copy')).toBe(false)
})

describe('temporary files', { timeout: TIMEOUT }, () => {
  const FILL = `CREATE TEMP TABLE big AS
    WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 30)
    SELECT n, printf('%.*c', 100000, 'x') AS text FROM c`
  const CHECK = "SELECT count(*) FROM big WHERE text = printf('%.*c', 100000, 'x')"

  async function fill(connection: Connection) {
    await rowsOf(connection, 'PRAGMA temp.cache_size = 10')
    await rowsOf(connection, FILL)
  }

  it('give what was written, or an error', async () => {
    const store = new FaultyStore()
    await using db = await openTest({ engine: new TestEngine(store) })
    await fill(db.client)
    const check = async () => expect(await rowsOf(db.client, CHECK)).toEqual([[30n]])
    await check()
    await atEachAccess('spill', async (fault) => {
      if (await failureOf(store, fault, check)) await check()
    })
  })

  it('work once the storage does, though it failed as the engine started', async () => {
    const store = new FaultyStore()
    store.accessFault = fail
    const location = { kind: 'temporary' } as const
    const options = { driver: 'sqlite-wasm', location, readOnly: false } as const
    const connection = await new TestEngine(store).open('early', options)
    await expect(fill(connection)).rejects.toThrow('The disk failed.')
    store.accessFault = undefined
    await expect(fill(connection)).rejects.toThrow('The disk failed.')
    await fill(connection)
    expect(await rowsOf(connection, CHECK)).toEqual([[30n]])
  })
})
