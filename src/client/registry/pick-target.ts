// The browser's save dialog empties the file that is picked before the page hears of it. So all
// that protects a database's original must be found out, and kept, before the dialog opens.
import { pickSaveFile, saveBlob } from '../save-file'
import { differsFromOrigin, isWalFile, keepHandle, stampOrigin } from './disk-file'
import { unusedName } from './entry'
import type { OpenDatabase } from './open-database'

/** The dialog opens only within a few seconds of a click, which limits what can be read first. */
const KEEP_BYTES = 64 * 1024 * 1024

/** A database's original, as it is before the dialog opens. */
export interface OriginalState {
  /** Absent where the browser does not let it be read now. */
  readonly file?: File
  /** Absent too for a large file. */
  readonly content?: ArrayBuffer
  /** Another program has written it. */
  readonly changed: boolean
  /** A `-wal` or `-journal` file lies beside it, or may. */
  readonly sidecar: boolean
}

export interface Target {
  readonly handle: FileSystemFileHandle
  /**
   * `original`: the database's original, with its content as it was.
   * `emptied`: the original, or a file that cannot be told from it, whose content is gone.
   */
  readonly kind: 'other' | 'original' | 'emptied'
}

/** Chromium fails the read of a `File` that has been written or moved since it was given. */
function isReadable(file: File): Promise<boolean> {
  const reading = file.slice(0, 1).arrayBuffer()
  return reading.then(Boolean, () => false)
}

async function originalFile({ status }: OpenDatabase): Promise<File | undefined> {
  const { handle, given } = status
  if (!handle) return given && (await isReadable(given)) ? given : undefined
  if ((await handle.queryPermission({ mode: 'read' })) !== 'granted') return undefined
  // A file that has been moved away cannot be picked under this handle.
  return handle.getFile().catch(() => undefined)
}

export async function inspectOriginal(database: OpenDatabase): Promise<OriginalState> {
  const sidecar = (database.entry.origin?.sidecar ?? 'none') !== 'none'
  const file = await originalFile(database)
  if (!file) return { changed: false, sidecar }
  try {
    return {
      file,
      content: file.size <= KEEP_BYTES ? await file.arrayBuffer() : undefined,
      changed: differsFromOrigin(database, file),
      sidecar: sidecar || (await isWalFile(file)),
    }
  } catch {
    // It was readable a moment ago, so it is being written.
    return { changed: true, sidecar }
  }
}

/** The original's own name is offered only where saving over it is known to be harmless. */
function suggestedName({ entry }: OpenDatabase, before: OriginalState): string {
  const harmless = before.file && !before.changed && !before.sidecar
  return harmless || !entry.origin ? entry.name : unusedName(entry.name, [entry.origin.name])
}

/** Undefined where there is no telling. */
async function isOriginal(
  { entry, status }: OpenDatabase,
  { file }: OriginalState,
  picked: FileSystemFileHandle,
): Promise<boolean | undefined> {
  if (status.handle) return status.handle.isSameEntry(picked)
  if (picked.name !== entry.origin?.name) return false
  return file && !(await isReadable(file))
}

async function putBack(handle: FileSystemFileHandle, content: ArrayBuffer): Promise<void> {
  try {
    const stream = await handle.createWritable()
    await stream.write(content)
    await stream.close()
  } catch (cause) {
    saveBlob(new Blob([content]), handle.name)
    throw new Error(
      `The save dialog emptied “${handle.name}”, and it could not be written again. What it held ` +
        'is in your downloads.',
      { cause },
    )
  }
}

/** Resolves to nothing if the user backs out. An original that is picked is put back at once. */
export async function pickTarget(
  database: OpenDatabase,
  before: OriginalState,
): Promise<Target | undefined> {
  const handle = await pickSaveFile(suggestedName(database, before))
  if (!handle) return undefined
  const original = await isOriginal(database, before, handle)
  if (original === false) return { handle, kind: 'other' }
  if (!original) return { handle, kind: 'emptied' }
  const emptied = (await handle.getFile()).size === 0
  const { content } = before
  if (emptied && content) await putBack(handle, content)
  await keepHandle(database, handle)
  // What the dialog and the putting back did to the file is no other program's change.
  if (emptied && !(content && before.changed)) await stampOrigin(database, handle)
  return { handle, kind: emptied && !content ? 'emptied' : 'original' }
}
