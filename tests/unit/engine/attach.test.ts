import { setImmediate } from 'node:timers/promises'
import { describe, expect, it, vi } from 'vitest'
import type { Connection } from '@/client/connection'
import { raw } from '@/sql/build'
import { openTest } from '../../support/engine'

const SCRIPT = 'CREATE TABLE t (a); INSERT INTO t VALUES (1)'

async function run(connection: Connection, ...texts: string[]) {
  let rows
  for (const text of texts) ({ rows } = await connection.request('connection.execute', { text }))
  return rows
}

function noticesOf(connection: Connection) {
  const notices: unknown[] = []
  connection.onChange(({ tables, schema, committed }) =>
    notices.push({ tables, schema, committed }),
  )
  return notices
}

async function attached(mode = 'DELETE', readOnly = false) {
  const holder = await openTest({ sql: SCRIPT })
  const { engine } = holder
  const peer = await openTest({ sql: `PRAGMA journal_mode = ${mode}; ${SCRIPT}`, engine, readOnly })
  await holder.client.request('connection.attach', { connection: peer.client.id, as: 'p' })
  return { holder, peer }
}

describe.each(['DELETE', 'WAL'])('a database in %s mode that another has attached', (mode) => {
  it('is listed, joined and written in one transaction, and both connections hear of it', async () => {
    const { holder, peer } = await attached(mode)
    expect(holder.client.objects.map(({ schema }) => schema)).toEqual(['main', 'p'])
    expect(holder.client.state.attached).toEqual([{ schema: 'p', connection: peer.client.id }])
    const [atHolder, atPeer] = [noticesOf(holder.client), noticesOf(peer.client)]
    await run(holder.client, 'INSERT INTO p.t SELECT a + 1 FROM main.t')
    await run(peer.client, 'CREATE TABLE u (b)')
    expect(atHolder).toEqual([
      { tables: [{ schema: 'p', name: 't' }], schema: false, committed: false },
      { tables: 'all', schema: true, committed: false },
    ])
    expect(atPeer[0]).toEqual({ tables: 'all', schema: false, committed: true })
    expect(await holder.client.table({ schema: 'p', name: 'u' })).toMatchObject({ name: 'u' })
    await run(holder.client, 'BEGIN', 'DELETE FROM main.t', 'INSERT INTO p.t VALUES (3)', 'COMMIT')
    expect(await run(peer.client, 'SELECT sum(a) FROM t')).toEqual([[6n]])
  })

  it("never takes a live writer's journal for a hot one, and admits one writer", async () => {
    const { holder, peer } = await attached(mode)
    await run(peer.client, 'PRAGMA synchronous = OFF', 'BEGIN', 'UPDATE t SET a = 2')
    expect(await run(holder.client, 'SELECT a FROM p.t')).toEqual([[1n]])
    await expect(run(holder.client, 'DELETE FROM p.t')).rejects.toMatchObject({
      code: 'SQLITE_BUSY',
    })
    await run(peer.client, 'COMMIT')
    expect(await run(holder.client, 'SELECT a FROM p.t')).toEqual([[2n]])
  })
})

describe('an attachment', () => {
  it('releases the readers of the other connection before a write', async () => {
    const { holder, peer } = await attached()
    const reader = peer.worker.prepare(raw('SELECT * FROM t'))
    reader.step()
    const release = vi.fn(() => reader[Symbol.dispose]())
    peer.worker.holdReader(release)
    await run(holder.client, 'DELETE FROM p.t')
    expect(release).toHaveBeenCalledOnce()
  })

  it('cannot write a database that is open read-only', async () => {
    const { holder } = await attached('DELETE', true)
    await expect(run(holder.client, 'DELETE FROM p.t')).rejects.toMatchObject({
      code: 'SQLITE_READONLY',
    })
  })

  it('follows a reopening of either side, and ends when the attached database closes', async () => {
    const { holder, peer } = await attached()
    const options = { driver: 'sqlite-wasm', readOnly: false } as const
    await peer.client.reopen({ ...options, location: { kind: 'temporary' } })
    await holder.client.reopen({ ...options, location: holder.worker.location })
    await run(peer.client, 'CREATE TABLE fresh AS SELECT 7')
    expect(await run(holder.client, 'BEGIN', 'SELECT * FROM p.fresh')).toEqual([[7n]])
    await expect(peer.client.close()).rejects.toThrow('open transaction')
    await run(holder.client, 'COMMIT')
    await peer.client.close()
    expect([holder.client.state.attached, holder.client.objects.length]).toEqual([[], 1])
  })

  it('is made again after a restart, even where the attached database is slower to open', async () => {
    const { holder, peer } = await attached()
    const { store } = holder.engine
    const open = store.open.bind(store)
    const holderOpen = new Promise((resolve) => holder.client.onChange(resolve))
    store.open = async (path) => {
      if (path === peer.path)
        for (let turn = 0; turn < 5; turn++) await holderOpen.then(() => setImmediate())
      return open(path)
    }
    holder.engine.crash()
    expect(await run(holder.client, 'SELECT a FROM p.t')).toEqual([[1n]])
  })

  it('ends with a typed DETACH too', async () => {
    const { holder } = await attached()
    await run(holder.client, 'DETACH P')
    expect(holder.client.state.attached).toEqual([])
  })

  it('is refused across drivers, twice over and onto itself, with the reason', async () => {
    const { holder, peer } = await attached()
    const old = await openTest({ sql: SCRIPT, driver: 'sql.js', engine: holder.engine })
    const attach = (to: Connection, { id }: Connection) =>
      to.request('connection.attach', { connection: id, as: 'x' })
    await expect(attach(holder.client, old.client)).rejects.toThrow('default driver')
    await expect(attach(old.client, holder.client)).rejects.toThrow('default driver')
    await expect(attach(holder.client, peer.client)).rejects.toThrow('attached already')
    await expect(attach(holder.client, holder.client)).rejects.toThrow('to itself')
  })
})
