import type { FileStore, SyncFile } from './file-store'
import { MemoryStore } from './memory-store'
import { randomName } from './storage'
import { isWorkerAlive, workerLock } from './worker-lock'

const TEMPORARY_FOLDER = 'temporary'
/** A dead worker's handles stay locked for about two seconds. */
const LOCK_PATIENCE_MS = 10_000
const RETRY_MS = 50

interface SharedHandle {
  readonly handle: Promise<FileSystemSyncAccessHandle>
  users: number
}

function isNamed(error: unknown, ...names: string[]): boolean {
  return error instanceof DOMException && names.includes(error.name)
}

async function whenUnlocked<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + LOCK_PATIENCE_MS
  for (;;) {
    try {
      return await attempt()
    } catch (error) {
      const locked = isNamed(error, 'NoModificationAllowedError', 'InvalidModificationError')
      if (!locked || performance.now() > deadline) throw error
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
    }
  }
}

/** The folder that holds `path`, and the last name in it. */
async function parentOf(
  path: string,
  create: boolean,
): Promise<[FileSystemDirectoryHandle, string]> {
  const names = path.split('/').filter(Boolean)
  const last = names.pop() ?? ''
  // Asked for each time, since a root handle does not outlive the clearing of the site's data.
  let folder = await navigator.storage.getDirectory()
  for (const name of names) folder = await folder.getDirectoryHandle(name, { create })
  return [folder, last]
}

async function openHandle(path: string): Promise<FileSystemSyncAccessHandle> {
  const [folder, name] = await parentOf(path, true)
  const file = await folder.getFileHandle(name, { create: true })
  return whenUnlocked(() => file.createSyncAccessHandle())
}

class OpfsStore implements FileStore {
  readonly kind = 'opfs'
  /** OPFS allows one access handle on a file, so this worker's users share it. */
  private readonly handles = new Map<string, SharedHandle>()

  async open(path: string): Promise<SyncFile> {
    const shared = this.handles.get(path) ?? { handle: openHandle(path), users: 0 }
    this.handles.set(path, shared)
    shared.users++
    const handle = await shared.handle.catch((error: unknown) => {
      this.handles.delete(path)
      throw error
    })
    let open = true
    return {
      read: (into, options) => handle.read(into, options),
      write: (from, options) => handle.write(from, options),
      truncate: (size) => handle.truncate(size),
      getSize: () => handle.getSize(),
      flush: () => handle.flush(),
      close: () => {
        const last = open && --shared.users === 0
        open = false
        if (!last) return
        this.handles.delete(path)
        handle.close()
      },
    }
  }

  async exists(path: string): Promise<boolean> {
    try {
      const [folder, name] = await parentOf(path, false)
      await folder.getFileHandle(name)
      return true
    } catch (error) {
      if (isNamed(error, 'NotFoundError')) return false
      if (isNamed(error, 'TypeMismatchError')) return true
      throw error
    }
  }

  async remove(path: string): Promise<void> {
    try {
      const [folder, name] = await parentOf(path, false)
      await whenUnlocked(() => folder.removeEntry(name, { recursive: true }))
    } catch (error) {
      if (!isNamed(error, 'NotFoundError')) throw error
    }
  }
}

async function hasOpfs(): Promise<boolean> {
  if (typeof FileSystemSyncAccessHandle === 'undefined') return false
  // A private window has the functions, and refuses the call.
  return navigator.storage.getDirectory().then(Boolean, () => false)
}

let opened: Promise<FileStore> | undefined

/** This worker's store. Its `kind` tells whether it had to fall back on memory. */
export function openFileStore(): Promise<FileStore> {
  return (opened ??= hasOpfs().then((found) => (found ? new OpfsStore() : new MemoryStore())))
}

/** A new path, in a folder that is named after this worker's lock. */
export async function temporaryPath(): Promise<string> {
  const { kind } = await openFileStore()
  const owner = kind === 'opfs' ? await workerLock() : 'memory'
  return `${TEMPORARY_FOLDER}/${owner}/${randomName()}`
}

/** Removes the temporary files of workers that are gone, and leaves those of other tabs. */
export async function sweepTemporaryFiles(): Promise<void> {
  const store = await openFileStore()
  if (store.kind !== 'opfs' || !(await store.exists(TEMPORARY_FOLDER))) return
  const [folder] = await parentOf(`${TEMPORARY_FOLDER}/any`, false)
  const owners: string[] = []
  for await (const owner of folder.keys()) owners.push(owner)
  await Promise.all(
    owners.map(async (owner) => {
      if (!(await isWorkerAlive(owner))) await store.remove(`${TEMPORARY_FOLDER}/${owner}`)
    }),
  )
}
