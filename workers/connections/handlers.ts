import { traitsOf } from '@/sql/drivers'
import {
  COMMIT,
  readSetting,
  ROLLBACK,
  setForeignKeys,
  SQLITE_VERSION,
} from '@/sql/engine/statements'
import type { ConnectionService } from '@/sql/protocol/connection'
import { foldName } from '@/sql/quote'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import { refusal } from '../drivers/result-codes'
import type { OpenConnection } from './open-connection'
import type { Handlers, RequestContext } from './request'

/** The engine's own service sees more of a connection than the others do. */
export interface EngineContext extends RequestContext {
  readonly connection: OpenConnection
  peer(id: string): OpenConnection | undefined
}

export const handlers: Handlers<ConnectionService, EngineContext> = {
  'connection.execute'({ text, values = [] }, { connection: { database } }) {
    using statement = database.prepare(text)
    statement.bind(values)
    const rows: Value[][] = []
    while (statement.step()) rows.push(statement.row())
    const changes = statement.effect === 'rows' ? database.changes : 0
    return { fields: statement.fields, rows, changes, lastInsertId: database.lastInsertId }
  },

  'connection.table': (table, { connection }) => connection.catalog.table(table),

  'connection.details'(_, { connection }) {
    const read = (statement: Sql): string => String(connection.first(statement)?.[0])
    const pageSize = Number(read(readSetting('page_size')))
    return {
      sqliteVersion: read(SQLITE_VERSION),
      bytes: pageSize * Number(read(readSetting('page_count'))),
      pageSize,
      // A build without UTF-16 does not have this PRAGMA.
      encoding: String(connection.first(readSetting('encoding'))?.[0] ?? 'UTF-8'),
      journalMode: read(readSetting('journal_mode')),
      heapBytes: connection.driver.heapBytes,
    }
  },

  'connection.endTransaction'(how, { connection }) {
    // With none open a rollback has nothing left to do, but a commit must not seem to have worked.
    if (how === 'commit') connection.run(COMMIT)
    else if (connection.database.inTransaction) connection.run(ROLLBACK)
  },

  'connection.undoneTables'(savepoints, { connection }) {
    const names = new Set(savepoints.flatMap((each) => connection.log.redefinedSince(each)))
    if (names.size === 0) return []
    return connection.catalog
      .objects()
      .filter(({ name }) => names.has(foldName(name)))
      .map(({ schema, name }) => ({ schema, name }))
  },

  'connection.setForeignKeys'(on, { connection }) {
    if (connection.database.inTransaction) {
      const message = 'Foreign keys cannot be switched in a transaction. Commit or roll back first.'
      throw refusal('SQLITE_ERROR', message)
    }
    connection.run(setForeignKeys(on))
  },

  'connection.attach'({ connection: id, as }, { connection, peer }) {
    const other = traitsOf(connection.state.driver).attach ? peer(id) : undefined
    if (other) return connection.attach(other, as)
    const message =
      'Both databases must be open on the default driver: a UTF-16 or FTS3/4 file cannot take part.'
    throw refusal('SQLITE_CANTOPEN', message)
  },

  'connection.detach': (schema, { connection }) => connection.detach(schema),
}
