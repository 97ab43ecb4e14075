import { readEntry } from './entry'
import type { OpenDatabase } from './open-database'
import { workingCopyPath } from './paths'
import { storedFile } from './stored-files'

let persistenceAsked = false

/** Asks, once a page, that the browser not evict our files. Firefox puts the question to the user. */
export async function askForPersistence(): Promise<void> {
  if (persistenceAsked) return
  persistenceAsked = true
  await navigator.storage.persist?.()
}

/** Nothing tells a page that its storage was cleared, and an open handle may go on working. */
export async function checkStillStored(database: OpenDatabase): Promise<void> {
  if (database.mode !== 'stored' || database.status.storageLost) return
  if (!(await storedFile(workingCopyPath(database.id)))) database.setStatus({ storageLost: true })
  else if (!(await readEntry(database.id))) await database.update({})
}
