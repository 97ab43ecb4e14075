import { setSwitch } from '@/sql/transfer/import-statements'
import type { Connection } from '../../connections/connection'

/** A dump fills its tables in any order. Call this outside the import's savepoint. */
export function suspendForeignKeys(connection: Connection): Disposable | undefined {
  if (!connection.state.foreignKeys) return undefined
  const { database } = connection
  // The pragma does nothing inside a transaction.
  if (database.inTransaction && !database.enforceForeignKeys) {
    throw new Error('Commit or roll back the open transaction first, or switch foreign keys off.')
  }
  function enforce(on: boolean): void {
    if (database.enforceForeignKeys) database.enforceForeignKeys(on)
    else connection.run(setSwitch('foreign_keys', on))
  }
  enforce(false)
  return { [Symbol.dispose]: () => enforce(true) }
}
