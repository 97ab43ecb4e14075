import { CancelledWithRollback, type Connection, type RequestOptions } from '@/client/connection'
import { betterDriver, driversForMissingModules } from '@/client/registry/choose-driver'
import { isCancelled, toError } from '@/sql/error'
import type { FileImport, ImportReport } from '@/sql/protocol/transfer'

/** A dump can bring FTS3 or FTS4 tables, which only another driver reads. */
async function followTables(connection: Connection, path: string): Promise<void> {
  const { location, inTransaction } = connection.state
  if (location !== 'stored' || inTransaction) return
  if (driversForMissingModules(connection).length === 0) return
  const { bytes } = await connection.request('connection.details', undefined)
  const driver = betterDriver(connection, bytes)
  if (!driver) return
  await connection.reopen({ driver, location: { kind: 'stored', path }, readOnly: false })
}

interface Import {
  readonly files: readonly FileImport[]
  /** Where the connection's working copy is. */
  readonly path: string
}

export async function importFile(
  connection: Connection,
  { files, path }: Import,
  options: RequestOptions = {},
): Promise<ImportReport> {
  await connection.whenCopied(options.signal)
  const { readOnly, inTransaction } = connection.state
  if (readOnly) {
    throw new Error('This database is open read-only. Open or create another one to import into.')
  }
  const report = await connection
    .request('transfer.import', { files }, options)
    .catch((error: unknown) => {
      if (!inTransaction || connection.state.inTransaction) throw error
      const cancelled = isCancelled(error) || error instanceof CancelledWithRollback
      const reason = cancelled ? 'The import was cancelled.' : toError(error).message
      throw new Error(`${reason} That also rolled back your open transaction.`, { cause: error })
    })
  await followTables(connection, path)
  return report
}
