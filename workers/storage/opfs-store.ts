import {
  atPath,
  findFolder,
  IN_MEMORY_WORKER,
  namesIn,
  removePath,
  whenUnlocked,
} from '@/sql/files/opfs'
import type { FileStore, SyncFile } from './file-store'
import { MemoryStore } from './memory-store'
import { randomName } from './storage'
import { storageError } from './storage-error'
import { isWorkerAlive, workerLock } from './worker-lock'

const TEMPORARY_FOLDER = 'temporary'

interface SharedHandle {
  readonly handle: Promise<FileSystemSyncAccessHandle>
  users: number
}

function rethrow(error: unknown): never {
  throw storageError(error)
}

async function openHandle(path: string): Promise<FileSystemSyncAccessHandle> {
  const names = path.split('/').filter(Boolean)
  const name = names.pop() ?? ''
  let folder = await navigator.storage.getDirectory()
  for (const each of names) folder = await folder.getDirectoryHandle(each, { create: true })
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
      return rethrow(error)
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
    const found = atPath(path, (folder, name) => folder.getFileHandle(name))
    return (await found.catch(rethrow)) !== undefined
  }

  remove(path: string): Promise<void> {
    return removePath(path).catch(rethrow)
  }
}

/** A worker never asks the storage itself: it would take one refusal for a lack of storage. */
function hasOpfs(): boolean {
  return self.name !== IN_MEMORY_WORKER && typeof FileSystemSyncAccessHandle !== 'undefined'
}

let opened: FileStore | undefined

/** This worker's store. Its `kind` tells whether it is in memory. */
export async function openFileStore(): Promise<FileStore> {
  return (opened ??= hasOpfs() ? new OpfsStore() : new MemoryStore())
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
  if (store.kind !== 'opfs') return
  const owners = await namesIn(await findFolder(TEMPORARY_FOLDER))
  await Promise.all(
    owners.map(async (owner) => {
      if (!(await isWorkerAlive(owner))) await store.remove(`${TEMPORARY_FOLDER}/${owner}`)
    }),
  )
}
