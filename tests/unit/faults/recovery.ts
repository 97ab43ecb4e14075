import { expect } from 'vitest'
import type { Connection } from '@/client/connection'
import type { DriverName } from '@/sql/drivers'
import type { FileStore } from '@workers/storage/file-store'
import { readStored, TestEngine } from '../../support/engine'
import { integrityOf } from '../../support/second-sqlite'

export const rowsOf = async (connection: Connection, text: string) =>
  (await connection.request('connection.execute', { text })).rows

/** A rebuild changes no row, but does move its table. */
export async function contentOf(connection: Connection) {
  const schema = await rowsOf(connection, 'SELECT name, rootpage, sql FROM sqlite_master')
  return [...schema, ...(await rowsOf(connection, 'SELECT * FROM item'))].join('\n')
}

/** What the next start finds, checked by a second SQLite. */
export async function recovered(store: FileStore, path: string, driver: DriverName) {
  const location = { kind: 'stored', path } as const
  const connection = await new TestEngine(store).open('next', { driver, location, readOnly: false })
  const content = await contentOf(connection)
  await connection.close()
  expect(integrityOf(await readStored(store, path))).toBe('ok')
  return content
}
