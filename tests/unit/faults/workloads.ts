import type { Connection } from '@/client/connection'
import type { RowChange } from '@/sql/edit'
import { packChanges } from '@/sql/edits/packed-changes'

/** Small pages and a small cache, so that little work spills to the file before its commit. */
export const SMALL_CACHE = 'PRAGMA cache_size = 10'
export const SCRIPT = `
  PRAGMA page_size = 1024;
  CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT);
  CREATE INDEX item_name ON item (name);
  WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 200)
    INSERT INTO item SELECT n, printf('%060d', n) FROM c;`

const table = { schema: 'main', name: 'item' }
const nameOf = (id: number) => String(id).padStart(60, '0')

function changeOf(id: number): RowChange {
  const cells = new Map([['name', `edited ${nameOf((id * 7) % 200)}`]])
  const original = { key: [BigInt(id)], columns: ['id', 'name'], cells: [BigInt(id), nameOf(id)] }
  if (id % 3 === 0) return { kind: 'insert', cells }
  return id % 3 === 1 ? { kind: 'update', original, cells } : { kind: 'delete', original }
}

/** Each resolves once its one commit is acknowledged, and throws what the user would be told. */
export const WORKLOADS: Readonly<Record<string, (connection: Connection) => Promise<void>>> = {
  async submit(connection) {
    const overlay = new Map(Array.from({ length: 120 }, (_, n) => [`row ${n}`, changeOf(n + 1)]))
    const outcome = await connection.request('edits.submit', {
      changes: [packChanges({ table, overlay })],
      wanted: [],
    })
    if ('failure' in outcome) throw new Error(`${outcome.failure.reason} ${outcome.failure.sqlite}`)
  },

  async import(connection) {
    const lines = Array.from({ length: 200 }, (_, n) => `new ${nameOf((n * 7) % 200)}\n`)
    const file = new File(['name\n', ...lines], 'items.csv')
    const tables = [{ into: table, settings: { format: 'csv', header: true } }] as const
    await connection.request('transfer.import', { files: [{ file, name: file.name, tables }] })
  },

  async rebuild(connection) {
    const change = { kind: 'rebuild table', table } as const
    const { script } = await connection.request('structure.review', change)
    const refusal = await connection.request('structure.apply', { change, script, insist: false })
    if (refusal) throw new Error(refusal.problems.join(' '))
  },
}
