// The ways in which a database comes to be open. Each leaves it active.
import type { Connection } from '../connection'
import { openConnection } from '../open-connection'
import { blank, connectEarly, connectInPlace, connectStored, onWorkingCopy } from './connect'
import { recallHandle } from './disk-file'
import { eraseDatabase, factsOf, newEntry, readEntry, type Entry } from './entry'
import type { OpenDatabase } from './open-database'
import { lockDatabase } from './other-tabs'
import { workingCopyPath } from './paths'
import type { Registry } from './registry'
import { needsRecovery, type DroppedDatabase } from './sort-files'
import { hasFileStorage, storedFile } from './stored-files'
import type { TabLock } from './tab-lock'
import { makeWorkingCopy } from './working-copy'

/** The connection does not wait for the lock: no other tab knows a new id. */
async function connect(
  registry: Registry,
  entry: Entry,
  connecting: Promise<Connection>,
): Promise<OpenDatabase> {
  const locking = lockDatabase(entry.id)
  try {
    const [connection, lock] = await Promise.all([connecting, locking])
    return registry.adopt(entry, connection, lock)
  } catch (error) {
    using _held = await locking
    throw error
  }
}

function show(registry: Registry, database: OpenDatabase): OpenDatabase {
  registry.add(database)
  registry.activate(database)
  return database
}

/** A file whose copy was interrupted gets its old entry back, and with it the edits staged on it. */
function entryFor(registry: Registry, source: DroppedDatabase): Entry {
  const { name, size } = source.file
  const earlier = [...registry.interrupted].find((id) => {
    const origin = registry.entryOf(id)?.origin
    return origin?.name === name && origin.size === size
  })
  const entry = { ...newEntry(registry.freeName(name), 'unfinished'), ...factsOf(source) }
  return earlier ? { ...entry, id: earlier } : entry
}

/** Resolves as soon as there are rows to show, and to nothing if the user cancels before that. */
export async function openDropped(
  registry: Registry,
  source: DroppedDatabase,
): Promise<OpenDatabase | undefined> {
  const stranded = registry.open.find(
    ({ entry, situation }) => situation.copyFailure && entry.origin?.name === source.file.name,
  )
  if (stranded && !needsRecovery(source) && stranded.entry.utf16 === source.header.utf16) {
    registry.activate(stranded)
    void makeWorkingCopy(stranded, source)
    return stranded
  }
  const entry = entryFor(registry, source)
  const database = await connect(registry, entry, connectEarly(entry.id, source))
  const copy = makeWorkingCopy(database, source)
  if (database.connection.previewing) return show(registry, database)
  await copy
  const { copyFailure } = database.situation
  const readable = copyFailure && database.connection.state.location === 'dropped'
  if (database.mode !== 'in-place' || readable) return show(registry, database)
  await registry.release(database, true)
  if (copyFailure) throw copyFailure
  return undefined
}

/** Read-only and with no copy, so a file larger than the storage quota can be browsed. */
export async function openInPlace(
  registry: Registry,
  source: DroppedDatabase,
): Promise<OpenDatabase> {
  const entry = entryFor(registry, source)
  const database = await connect(registry, entry, connectInPlace(entry.id, source))
  database.note({ source })
  return show(registry, database)
}

export async function createDatabase(
  registry: Registry,
  name: string,
  kind: 'lasting' | 'temporary',
): Promise<OpenDatabase> {
  const entry = newEntry(registry.freeName(name), kind === 'lasting' ? 'unfinished' : kind)
  const options = kind === 'lasting' ? onWorkingCopy(entry, 'sqlite-wasm') : blank('sqlite-wasm')
  const database = await connect(registry, entry, openConnection(entry.id, options))
  try {
    if (kind === 'lasting' && (await hasFileStorage())) await database.update({ keeping: 'stored' })
  } catch (error) {
    await registry.release(database, true)
    throw error
  }
  return show(registry, database)
}

/** Opens a database of this browser under a lock that is already this tab's. */
export async function openLocked(
  registry: Registry,
  id: string,
  lock: TabLock,
): Promise<OpenDatabase> {
  try {
    const [entry, file] = await Promise.all([readEntry(id), storedFile(workingCopyPath(id))])
    if (entry && file) {
      const database = registry.adopt(entry, await connectStored(entry, file.size), lock)
      registry.inBackground('look at the original file', recallHandle(database))
      return database
    }
    await eraseDatabase(id)
    registry.entryWritten()
    throw new Error(
      'Its working copy is no longer in this browser: it was removed, or the site’s data was ' +
        'cleared. Open the file, or your last export of it, again.',
    )
  } catch (error) {
    using _held = lock
    throw error
  }
}

/** If another tab has the database, it is marked `elsewhere`, unless `takeOver` is set. */
export function openStored(registry: Registry, id: string, takeOver = false): Promise<void> {
  return registry.exclusively(id, async () => {
    const open = registry.find(id)
    if (open) return registry.activate(open)
    const lock = await (takeOver ? registry.otherTabs.takeOver(id) : registry.otherTabs.claim(id))
    if (lock) show(registry, await openLocked(registry, id, lock))
    else registry.elsewhere.add(id)
  })
}
