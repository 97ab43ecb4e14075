import type { Location } from '@/sql/protocol/connection'
import { onWorkingCopy } from './connect'
import type { OpenDatabase } from './open-database'
import { workingCopyPath } from './paths'

/** Makes the working copy equal to another database file, all or nothing. */
export async function replaceContent(database: OpenDatabase, replacement: Location): Promise<void> {
  const { connection, id } = database
  await database.status.copy
  if (database.mode === 'in-place') throw new Error('This database has no working copy to write.')
  if (connection.state.inTransaction) throw new Error('Commit or roll back the transaction first.')
  const { driver } = connection.state
  const path = workingCopyPath(id)
  if (connection.state.location === 'temporary') {
    // Reopening drops a temporary database, so it needs a file to come back to on a failure.
    await connection.request('files.export', { kind: 'stored', path })
  }
  // The working copy must be closed meanwhile, and views go on reading what it is about to hold.
  await connection.reopen({ driver, location: replacement, readOnly: true })
  try {
    await database.owner.tasks.run(
      id,
      `Replacing the content of ${database.entry.name}`,
      (options) => connection.request('files.overwrite', path, options),
    )
    database.markChanged()
  } finally {
    await connection.reopen(onWorkingCopy(database.entry, driver))
  }
}

/** The engine enforces it. A temporary database cannot be reopened, so it is always writable. */
export async function setReadOnly(database: OpenDatabase, readOnly: boolean): Promise<void> {
  const { connection } = database
  await connection.reopen(onWorkingCopy({ ...database.entry, readOnly }, connection.state.driver))
  await database.update({ readOnly })
}
