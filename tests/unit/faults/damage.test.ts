import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import type { Connection } from '@/client/connection'
import { Query } from '@/client/query'
import type { DriverName } from '@/sql/drivers'
import { SqlError } from '@/sql/error'
import { countCases } from '../../support/case-counts'
import { openTest, TestEngine } from '../../support/engine'
import { casePath } from '../../support/samples'
import { exhaustive, seeded } from './seeded'

const RUNS = exhaustive ? 400 : 8

const FILES: readonly [string, DriverName][] = [
  ['relations.sql', 'sqlite-wasm'],
  ['identity.sql', 'sqlite-wasm'],
  ['rebuild.sql', 'sqlite-wasm'],
  ['fts5-rtree.db', 'sqlite-wasm'],
  ['collation.db', 'sqlite-wasm'],
  ['utf16.db', 'sql.js'],
  ['fts4.db', 'sql.js'],
]

async function bytesOf(name: string) {
  if (name.endsWith('.db')) return new Uint8Array(readFileSync(casePath(name)))
  await using db = await openTest({
    sql: `PRAGMA page_size = 512; ${readFileSync(casePath(name))}`,
  })
  return db.bytes()
}

/** Most of a page is empty, so damage aims at the bytes that hold something. */
function damaged(sound: Uint8Array, random: (bound: number) => number) {
  if (random(8) === 0) return sound.slice(0, 1 + random(sound.length))
  const bytes = sound.slice()
  const used = [...sound.keys()].filter((at) => at < 100 || sound[at] !== 0 || sound[at + 1])
  for (let left = 1 + random(4); left > 0; left--)
    bytes[used[random(used.length)] ?? 0] = random(256)
  return bytes
}

/** Any other kind of error is a fault of ours, or a crash of the engine. */
function expectClear(error: unknown) {
  if (!(error instanceof SqlError)) throw error
  expect(error.message).not.toBe('')
}

async function useEverything(connection: Connection) {
  const execute = (text: string) =>
    connection.request('connection.execute', { text }).catch(expectClear)
  for (const table of connection.objects) {
    if (table.kind === 'index' || table.kind === 'trigger') continue
    using query = new Query(connection, { source: { kind: 'table', table } })
    await query.last().catch(expectClear)
    if (table.kind === 'table') await execute(`DELETE FROM "${table.name.replaceAll('"', '""')}"`)
  }
  await execute('PRAGMA integrity_check')
}

describe.each(FILES)('%s with damaged bytes', (name, driver) => {
  it(
    'opens or is refused, and every use gives rows or a clear error',
    { timeout: exhaustive ? 0 : undefined },
    async () => {
      const sound = await bytesOf(name)
      const engine = new TestEngine()
      for (let run = 0; run < RUNS; run++) {
        const file = damaged(sound, seeded(`${run} ${name}`))
        const db = await openTest({ file, driver, engine }).catch(expectClear)
        countCases('Files with damaged bytes')
        if (db) await useEverything(db.client)
        expect(db?.client.generation ?? 0, `run ${run}`).toBe(0)
        await db?.client.close()
      }
    },
  )
})
