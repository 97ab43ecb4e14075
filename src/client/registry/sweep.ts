import { HEADER_BYTES, parseHeader } from '@/sql/files/header'
import { listEntries, newEntry, readEntry, unusedName, writeEntry } from './entry'
import { eraseDatabase } from './erase'
import { DATABASES_FOLDER, databaseFolder, DOWNLOADS_FOLDER, workingCopyPath } from './paths'
import { removeStored, storedFile, storedNames } from './stored-files'
import { takeLock, type TabLock } from './tab-lock'

/** A working copy without an entry outlived a partial clearing of storage. It may be the only one. */
async function adoptOrphan(id: string): Promise<void> {
  const file = await storedFile(workingCopyPath(id))
  const start = await file?.slice(0, HEADER_BYTES).arrayBuffer()
  const header = start && parseHeader(new Uint8Array(start))
  if (!header) return removeStored(databaseFolder(id))
  const taken = (await listEntries()).map((entry) => entry.name)
  const entry = newEntry(unusedName('Recovered.db', taken), 'stored')
  const { utf16, checksums } = header
  await writeEntry({ ...entry, id, utf16, checksums, unexported: true })
}

/**
 * Removes what tabs that ended left behind: half-made copies, temporary databases and downloads.
 * Resolves to the ids of the `unfinished` entries that no tab has.
 */
export async function sweep(
  claim: (id: string) => Promise<TabLock | undefined>,
): Promise<string[]> {
  const entries = await listEntries()
  const kept = entries.filter(({ keeping }) => keeping === 'stored').map(({ id }) => id)
  const found = new Set([...entries.map(({ id }) => id), ...(await storedNames(DATABASES_FOLDER))])
  const interrupted: string[] = []
  for (const id of [...found].filter((other) => !kept.includes(other))) {
    using lock = await claim(id)
    if (!lock) continue
    // Read again under the lock: its tab may have finished it since.
    const entry = await readEntry(id)
    if (!entry) await adoptOrphan(id)
    else if (entry.keeping === 'unfinished' && entry.origin) {
      await removeStored(databaseFolder(id))
      interrupted.push(id)
    } else if (entry.keeping !== 'stored') await eraseDatabase(id)
  }
  for (const name of await storedNames(DOWNLOADS_FOLDER)) {
    const path = `${DOWNLOADS_FOLDER}/${name}`
    using lock = await takeLock(path, { ifAvailable: true })
    if (lock) await removeStored(path)
  }
  return interrupted
}
