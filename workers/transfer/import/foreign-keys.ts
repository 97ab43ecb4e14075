import { tableId, type TableInfo } from '@/sql/schema'
import { countOrphans, readSwitch, setSwitch } from '@/sql/transfer/import-statements'
import type { Connection } from '../../connections/connection'
import { counted } from '../limits'

function deferForeignKeys(connection: Connection): Disposable {
  const deferred = connection.first(readSwitch('defer_foreign_keys'))?.[0] === 1n
  connection.run(setSwitch('defer_foreign_keys', true))
  // Switching it off also forgets the violations that it let through.
  return { [Symbol.dispose]: () => connection.run(setSwitch('defer_foreign_keys', deferred)) }
}

/** Lets a row come before its parent in the same table, and checks them all at the end. */
export async function withParentsInAnyOrder<Result>(
  connection: Connection,
  table: TableInfo | undefined,
  fill: () => Promise<Result>,
): Promise<Result> {
  const recursive = table?.foreignKeys.some(({ parent }) => tableId(parent) === tableId(table))
  if (!table || !recursive || !connection.state.foreignKeys) return fill()
  const orphans = (): number => Number(connection.first(countOrphans(table))?.[0])
  const before = orphans()
  using _deferred = deferForeignKeys(connection)
  const result = await fill()
  const added = orphans() - before
  if (added <= 0) return result
  throw new Error(`A foreign key has no parent row in ${counted(added, 'row')} of the file.`)
}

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
