import { HEADER_BYTES, parseHeader } from '@/sql/files/header'
import { records } from '../records'
import { originOf } from './entry'
import type { OpenDatabase } from './open-database'

// Apart from the entry, so that listing databases never depends on reviving a handle.
const handles = records<FileSystemFileHandle>('file-handle')

/** Ties a database to its file on disk, for saving over it and for noticing changes to it. */
export async function keepHandle(
  database: OpenDatabase,
  handle: FileSystemFileHandle,
): Promise<void> {
  database.setStatus({ handle })
  await handles.put(database.id, 'origin', handle)
}

export async function recallHandle(database: OpenDatabase): Promise<void> {
  const handle = await handles.get(database.id, 'origin')
  database.setStatus({ handle })
  await checkDiskFile(database)
}

export function differsFromOrigin({ entry: { origin } }: OpenDatabase, file: File): boolean {
  return file.size !== origin?.size || file.lastModified !== origin.lastModified
}

/** Any program that opens such a file may leave a `-wal` file beside it. */
export async function isWalFile(file: File): Promise<boolean> {
  return parseHeader(new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer()))?.wal ?? false
}

/** Takes the file as it is now for the original. */
export async function stampOrigin(
  database: OpenDatabase,
  handle: FileSystemFileHandle,
): Promise<void> {
  const { origin } = database.entry
  const same = await database.status.handle?.isSameEntry(handle)
  const file = await handle.getFile()
  const known = same && origin?.sidecar !== 'none' ? origin?.sidecar : undefined
  const sidecar = known ?? ((await isWalFile(file)) ? 'unseen' : 'none')
  await database.update({ origin: originOf(file, sidecar) })
  database.setStatus({ changedOnDisk: undefined })
}

/** Looks only where the browser allows it without asking the user. */
export async function checkDiskFile(database: OpenDatabase): Promise<void> {
  const { handle } = database.status
  if (!handle || database.mode === 'copying') return
  if ((await handle.queryPermission({ mode: 'read' })) !== 'granted') return
  // A file that has been moved away offers nothing to reload. Saving over it says that it is gone.
  const file = await handle.getFile().catch(() => undefined)
  const changed = file !== undefined && differsFromOrigin(database, file)
  database.setStatus({ changedOnDisk: changed ? file.lastModified : undefined })
}

/** Why the database cannot be saved over its original, if there is a reason. */
export function saveOverRefusal({ entry, status }: OpenDatabase): string | undefined {
  if (entry.origin?.sidecar === 'given') {
    return 'It came with a -wal or -journal file, which would damage a file saved beside it.'
  }
  if (!status.handle) return 'The browser gave no way back to a file on disk.'
  return status.dropped && 'It has no working copy, so it has no changes.'
}
