// The page's view of the file store: it lists, measures and removes. Only workers write.
import { toError } from '@/sql/error'
import { atPath, findFolder, namesIn, removePath, unlessMissing } from '@/sql/files/opfs'
import { listEntries } from './entry'

const TRIES = 3
const RETRY_MS = 40

async function probe(): Promise<boolean> {
  if (typeof navigator.storage?.getDirectory !== 'function') return false
  for (let tries = 0; tries < TRIES; tries++) {
    if (await navigator.storage.getDirectory().then(Boolean, () => false)) return true
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
  }
  // A private window refuses under the same names as a failing disk. It has never stored a file.
  return (await listEntries()).some(({ keeping }) => keeping === 'stored')
}

let available: Promise<boolean> | undefined

/**
 * False in some private windows. Databases then live in memory. It is decided once for the page
 * and its workers, and where it is true, a refusal by the storage is an error.
 */
export function hasFileStorage(): Promise<boolean> {
  return (available ??= probe().catch((error: unknown) => {
    available = undefined
    throw error
  }))
}

/** Resolves to nothing in a browser that has no file storage. */
async function inFileStorage<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  if (!(await hasFileStorage())) return undefined
  return work().catch((cause: unknown) => {
    throw new Error(`The browser’s storage failed: ${toError(cause).message}`, { cause })
  })
}

/** A live view of the file, not a snapshot: a later write changes or breaks it. */
export function storedFile(path: string): Promise<File | undefined> {
  return inFileStorage(() =>
    atPath(path, async (folder, name) => (await folder.getFileHandle(name)).getFile()),
  )
}

export async function storedNames(folderPath: string): Promise<string[]> {
  return (await inFileStorage(() => findFolder(folderPath).then(namesIn))) ?? []
}

async function sizeOf(handle: FileSystemHandleUnion | undefined): Promise<number> {
  if (!handle) return 0
  if (handle.kind === 'file') return (await handle.getFile()).size
  let bytes = 0
  for await (const child of handle.values()) {
    bytes += (await unlessMissing(handle, child.name, () => sizeOf(child))) ?? 0
  }
  return bytes
}

export async function folderBytes(folderPath: string): Promise<number> {
  return (await inFileStorage(() => findFolder(folderPath).then(sizeOf))) ?? 0
}

/** Removes a file or a whole folder; a missing one is no error. */
export function removeStored(path: string): Promise<void> {
  return inFileStorage(() => removePath(path))
}
