// Opens the databases of this browser, each with its settings and with those that it had attached.
import { toError } from '@/sql/error'
import { connectStored } from './connect'
import { storeSettings } from './connection-settings'
import { recallHandle } from './disk-file'
import { readEntry, type Attachment } from './entry'
import type { OpenDatabase, Unattached } from './open-database'
import { workingCopyPath } from './paths'
import type { Registry } from './registry'
import { hasFileStorage, storedFile } from './stored-files'
import type { TabLock } from './tab-lock'

/** Databases that are connected and not yet shown, by id. */
type Group = Map<string, OpenDatabase>

/** Openings run one at a time under this key, since two databases may have attached each other. */
const ANY_OPENING = 'opening'

const NO_STORAGE = 'This window gives Litedesk no file storage, which is where it is kept.'
const MISSING =
  'Its working copy is not in this browser: it was removed, or the site’s data was cleared. ' +
  'Open the file, or your last export of it, again.'

/** A failure frees the lock and erases nothing, even where the working copy seems to be gone. */
async function openLocked(registry: Registry, id: string, lock: TabLock): Promise<OpenDatabase> {
  try {
    const [entry, file] = await Promise.all([readEntry(id), storedFile(workingCopyPath(id))])
    if (!entry || !file) throw new Error((await hasFileStorage()) ? MISSING : NO_STORAGE)
    const database = registry.adopt(entry, await connectStored(entry, file.size), lock)
    registry.inBackground('look at the original file', recallHandle(database))
    return database
  } catch (error) {
    using _held = lock
    throw error
  }
}

async function openAttached(registry: Registry, id: string, group: Group): Promise<void> {
  if (registry.find(id) || group.has(id)) return
  if (registry.entryOf(id)?.keeping !== 'stored') {
    throw new Error('It is not stored in this browser. Open it, and attach it again.')
  }
  const lock = await registry.otherTabs.claim(id)
  if (!lock) {
    registry.elsewhere.add(id)
    throw new Error('Another tab has it. Use it here, then try again.')
  }
  const database = await openLocked(registry, id, lock)
  group.set(id, database)
  await attachAll(registry, database, database.entry.attached ?? [], group)
}

/** Those that fail are left in the database's status, for the user to try again or give up. */
async function attachAll(
  registry: Registry,
  database: OpenDatabase,
  attachments: readonly Attachment[],
  group: Group,
): Promise<void> {
  const unattached: Unattached[] = []
  for (const attachment of attachments) {
    const { id, schema } = attachment
    try {
      await openAttached(registry, id, group)
      await database.connection.request('connection.attach', { connection: id, as: schema })
    } catch (error) {
      unattached.push({ attachment, error: toError(error) })
    }
  }
  database.setStatus({ unattached })
}

/**
 * Opens a database without bringing it to the front, unless nothing is there. Its attachments come
 * first, since its tabs and pending changes may be of their tables. Resolves to false if `lock`
 * gives none. A failure to open it is kept in the registry's `unopened`.
 */
export function openBehind(
  registry: Registry,
  id: string,
  lock: () => Promise<TabLock | undefined>,
): Promise<boolean> {
  const open = async (): Promise<boolean> => {
    if (registry.find(id)) return true
    const held = await lock()
    if (!held) return false
    try {
      const database = await openLocked(registry, id, held)
      const group: Group = new Map([[id, database]])
      await attachAll(registry, database, database.entry.attached ?? [], group)
      registry.active ??= database
      for (const each of group.values()) registry.add(each)
    } catch (error) {
      registry.unopened.set(id, toError(error))
    }
    return true
  }
  return registry.exclusively(id, () => registry.exclusively(ANY_OPENING, open))
}

/** If another tab has the database, it is marked `elsewhere`, unless `takeOver` is set. */
export async function openStored(registry: Registry, id: string, takeOver = false): Promise<void> {
  const { otherTabs } = registry
  const lock = (): Promise<TabLock | undefined> =>
    takeOver ? otherTabs.takeOver(id) : otherTabs.claim(id)
  registry.unopened.delete(id)
  if (!(await openBehind(registry, id, lock))) registry.elsewhere.add(id)
  const database = registry.find(id)
  if (database) registry.activate(database)
  else registry.changed()
}

/** Tries once more the attachments that could not be restored. */
export function attachAgain(registry: Registry, database: OpenDatabase): Promise<void> {
  return registry.exclusively(ANY_OPENING, async () => {
    const group: Group = new Map()
    const attachments = (database.status.unattached ?? []).map(({ attachment }) => attachment)
    await attachAll(registry, database, attachments, group)
    for (const each of group.values()) registry.add(each)
    storeSettings(database)
    registry.saveOpenList()
  })
}
