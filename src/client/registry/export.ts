import type { SaveTarget } from '@/sql/protocol/files'
import { saveBlob, saveFile } from '../save-file'
import { betterDriver } from './choose-driver'
import { onWorkingCopy } from './connect'
import { differsFromOrigin, keepHandle, saveOverRefusal, stampOrigin } from './disk-file'
import { factsOf } from './entry'
import type { OpenDatabase } from './open-database'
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

/** Resolves to false if the user backed out. */
export async function exportDatabase(database: OpenDatabase): Promise<boolean> {
  const { name } = database.entry
  // A picker empties the file that is picked, which could be the very one that is being read.
  await database.status.copy
  const { dropped } = database.status
  if (dropped) {
    // A download of a file that has since changed would fail where the page cannot see it.
    await readDatabase(dropped.file)
    saveBlob(new Blob([dropped.file], { type: SQLITE_TYPE }), name)
    return true
  }
  let revision: number | undefined
  const saved = await saveFile({ name, type: SQLITE_TYPE }, async (target) => {
    revision = await write(database, target)
  })
  markExported(database, revision)
  return saved
}

/** Writes to a file that from now on counts as the original. */
export async function saveTo(database: OpenDatabase, handle: FileSystemFileHandle): Promise<void> {
  const revision = await write(database, { kind: 'handle', handle })
  await stampOrigin(database, handle)
  await keepHandle(database, handle)
  markExported(database, revision)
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

export async function saveOverOriginal(database: OpenDatabase): Promise<void> {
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
  markExported(database, await write(database, { kind: 'handle', handle }))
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
