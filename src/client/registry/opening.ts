// The ways in which a file or a new database comes to be open. Each leaves it active.
import { DEFAULT_DRIVER } from '@/sql/drivers'
import type { Connection } from '../connection'
import { openConnection } from '../open-connection'
import { blank, connectEarly, connectInPlace, onWorkingCopy } from './connect'
import { factsOf, newEntry, readEntry, type Entry } from './entry'
import type { OpenDatabase } from './open-database'
import { lockDatabase } from './other-tabs'
import type { Registry } from './registry'
import { needsRecovery, type DroppedDatabase } from './sort-files'
import type { TabLock } from './tab-lock'
import { makeWorkingCopy, storesFiles } from './working-copy'

/** The connection does not wait for the lock: no other tab knows a new id. */
async function connect(
  registry: Registry,
  entry: Entry,
  connecting: Promise<Connection>,
  held?: TabLock,
): Promise<OpenDatabase> {
  const locking = held ?? lockDatabase(entry.id)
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

/** The entry of an interrupted copy of this file, with its lock, unless a tab has taken it up. */
async function earlierCopy(
  registry: Registry,
  { name, size }: File,
): Promise<{ id: string; lock: TabLock } | undefined> {
  for (const id of registry.interrupted) {
    const origin = registry.entryOf(id)?.origin
    if (origin?.name !== name || origin.size !== size) continue
    const lock = await lockDatabase(id, { ifAvailable: true })
    if (lock && (await readEntry(id))?.keeping === 'unfinished') return { id, lock }
    lock?.[Symbol.dispose]()
  }
  return undefined
}

/** A file whose copy was interrupted gets its old id back, and with it the edits staged on it. */
async function connectFile(
  registry: Registry,
  dropped: DroppedDatabase,
  open: typeof connectEarly,
): Promise<OpenDatabase> {
  const earlier = await earlierCopy(registry, dropped.file)
  const fresh = newEntry(registry.freeName(dropped.file.name), 'unfinished')
  const entry = { ...fresh, ...factsOf(dropped), id: earlier?.id ?? fresh.id }
  return connect(registry, entry, open(entry.id, dropped), earlier?.lock)
}

/** Resolves as soon as there are rows to show, and to nothing if the user cancels before that. */
export async function openDropped(
  registry: Registry,
  dropped: DroppedDatabase,
): Promise<OpenDatabase | undefined> {
  const stranded = registry.open.find(
    ({ entry, status }) => status.copyFailure && entry.origin?.name === dropped.file.name,
  )
  if (stranded && !needsRecovery(dropped) && stranded.entry.utf16 === dropped.header.utf16) {
    registry.activate(stranded)
    void makeWorkingCopy(stranded, dropped)
    return stranded
  }
  const database = await connectFile(registry, dropped, connectEarly)
  if (database.connection.previewing) {
    // Shown first, so that what the first rows need from storage is not queued behind the copy.
    show(registry, database)
    void makeWorkingCopy(database, dropped)
    return database
  }
  await makeWorkingCopy(database, dropped)
  const { copyFailure } = database.status
  const readable = copyFailure && database.connection.state.location === 'dropped'
  if (database.mode !== 'in-place' || readable) return show(registry, database)
  await registry.release(database, true)
  if (copyFailure) throw copyFailure
  return undefined
}

/** Read-only and with no copy, so a file larger than the storage quota can be browsed. */
export async function openInPlace(
  registry: Registry,
  dropped: DroppedDatabase,
): Promise<OpenDatabase> {
  const database = await connectFile(registry, dropped, connectInPlace)
  database.setStatus({ dropped })
  return show(registry, database)
}

export async function createDatabase(
  registry: Registry,
  name: string,
  kind: 'lasting' | 'temporary',
): Promise<OpenDatabase> {
  const entry = newEntry(registry.freeName(name), kind === 'lasting' ? 'unfinished' : kind)
  const options = kind === 'lasting' ? onWorkingCopy(entry, DEFAULT_DRIVER) : blank(DEFAULT_DRIVER)
  const database = await connect(registry, entry, openConnection(entry.id, options))
  try {
    if (kind === 'lasting' && storesFiles(database.connection)) {
      await database.update({ keeping: 'stored' })
    }
  } catch (error) {
    await registry.release(database, true)
    throw error
  }
  return show(registry, database)
}
