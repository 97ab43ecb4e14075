import { isCancelled, toError } from '@/sql/error'
import type { SaveTarget } from '@/sql/protocol/files'
import { downloadFile, removeIfEmpty, saveBlob } from '../save-file'
import { betterDriver } from './choose-driver'
import { onWorkingCopy } from './connect'
import { differsFromOrigin, isWalFile, keepHandle, saveOverRefusal, stampOrigin } from './disk-file'
import { factsOf } from './entry'
import type { OpenDatabase } from './open-database'
import type { Target } from './pick-target'
import { replaceContent } from './reopen'
import { readDatabase } from './sort-files'
import { keepAsOpened } from './working-copy'

const SQLITE_TYPE = 'application/vnd.sqlite3'

/** Resolves to the revision that was written. */
async function write(database: OpenDatabase, target: SaveTarget): Promise<number> {
  const { connection, entry, owner } = database
  await owner.tasks.run(entry.id, `Exporting ${entry.name}`, (options) =>
    connection.request('files.export', target, options),
  )
  const { revision } = database
  if (target.kind === 'handle' && (await database.status.handle?.isSameEntry(target.handle))) {
    await stampOrigin(database, target.handle)
  }
  return revision
}

function markExported(database: OpenDatabase, revision: number | undefined): void {
  if (revision === database.revision) database.remember({ unexported: false })
}

export async function downloadDatabase(database: OpenDatabase): Promise<void> {
  const { name } = database.entry
  const { dropped } = database.status
  if (dropped) {
    // A download of a file that has since changed would fail where the page cannot see it.
    await readDatabase(dropped.file)
    return saveBlob(new Blob([dropped.file], { type: SQLITE_TYPE }), name)
  }
  let revision: number | undefined
  await downloadFile({ name, type: SQLITE_TYPE }, async (target) => {
    revision = await write(database, target)
  })
  markExported(database, revision)
}

function leftEmpty({ name }: FileSystemFileHandle, cause: unknown): Error {
  const reason = isCancelled(cause) ? 'It was cancelled.' : toError(cause).message
  return new Error(
    `${reason} The save dialog had already emptied “${name}”. The database is whole in this ` +
      'browser: save it again.',
    { cause },
  )
}

/** Writes a file that the user has picked. An original that is intact takes `saveOverOriginal`. */
export async function saveTo(database: OpenDatabase, { handle, kind }: Target): Promise<void> {
  const { origin } = database.entry
  try {
    markExported(database, await write(database, { kind: 'handle', handle }))
  } catch (error) {
    if (kind === 'other') {
      await Promise.allSettled([removeIfEmpty(handle)])
      throw error
    }
    database.remember({ unexported: true })
    throw leftEmpty(handle, error)
  }
  if (kind !== 'other' && origin?.sidecar !== 'none') {
    database.setStatus({ savedBesideSidecar: handle.name })
  }
}

/** From now on this file counts as the original. */
export async function takeAsOriginal(
  database: OpenDatabase,
  handle: FileSystemFileHandle,
): Promise<void> {
  await stampOrigin(database, handle)
  await keepHandle(database, handle)
}

async function readOriginal(
  handle: FileSystemFileHandle,
  mode: 'read' | 'readwrite',
): Promise<File> {
  if ((await handle.requestPermission({ mode })) !== 'granted') {
    throw new Error(`The browser was not given permission for “${handle.name}”.`)
  }
  return handle.getFile().catch((cause: unknown) => {
    throw new Error(`“${handle.name}” has been moved or deleted. Use Save as instead.`, { cause })
  })
}

async function checkedOriginal(database: OpenDatabase): Promise<[FileSystemFileHandle, File]> {
  const { handle } = database.status
  const refusal = saveOverRefusal(database)
  if (refusal || !handle) throw new Error(refusal)
  const file = await readOriginal(handle, 'readwrite')
  if (differsFromOrigin(database, file)) {
    database.setStatus({ changedOnDisk: file.lastModified, changeDismissed: undefined })
    throw new Error(
      `“${handle.name}” has changed on disk since Litedesk read it, so it was left as it is. ` +
        'Use Save as to keep both, or reload it.',
    )
  }
  return [handle, file]
}

/** Resolves to false if the original is a WAL database, and the user would not risk it. */
export async function saveOverOriginal(
  database: OpenDatabase,
  confirmWal: (name: string) => Promise<boolean>,
): Promise<boolean> {
  const [handle, file] = await checkedOriginal(database)
  if (await isWalFile(file)) {
    if (!(await confirmWal(handle.name))) return false
    // It may have been written while the question stood.
    await checkedOriginal(database)
  }
  markExported(database, await write(database, { kind: 'handle', handle }))
  return true
}

/** Replaces the working copy with what the original holds now. */
export async function reloadFromDisk(database: OpenDatabase): Promise<void> {
  const { connection, status } = database
  if (!status.handle) return
  const dropped = await readDatabase(await readOriginal(status.handle, 'read'))
  const { file, header } = dropped
  if (header.utf16 !== database.entry.utf16) {
    throw new Error('Its text encoding has changed. Open it as a new database instead.')
  }
  await replaceContent(database, { kind: 'dropped', file })
  await database.update(factsOf(dropped))
  const driver = betterDriver(connection, file.size) ?? connection.state.driver
  await connection.reopen(onWorkingCopy(database.entry, driver))
  await keepAsOpened(database)
  database.setStatus({ changedOnDisk: undefined })
}
