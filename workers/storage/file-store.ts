import { inStorage, storageError } from './storage-error'

/** Random access to one file. It has the shape of an OPFS sync access handle. */
export interface SyncFile {
  read(into: Uint8Array, options: { at: number }): number
  write(from: Uint8Array, options: { at: number }): number
  truncate(size: number): void
  getSize(): number
  flush(): void
  close(): void
}

/** Plain files by path, with `/` between folders: in OPFS, or in memory where there is none. */
export interface FileStore {
  readonly kind: 'opfs' | 'memory'
  /** Creates the file and its folders if need be. Handles on one path share its bytes. */
  open(path: string): Promise<SyncFile>
  exists(path: string): Promise<boolean>
  /** Removes a file or a whole folder; a missing one is no error. */
  remove(path: string): Promise<void>
}

/** The bytes of a whole database file. */
export interface Image {
  readonly size: number
  /** Fills `into`, which must not reach past the end. */
  read(into: Uint8Array, at: number): void
}

export function imageOf(file: Pick<SyncFile, 'getSize' | 'read'>): Image {
  return {
    size: inStorage(() => file.getSize()),
    read: (into, at) => inStorage(() => readAll(file, into, at)),
  }
}

/** Reads bytes that the file is known to have. A browser says that a read failed only by its count. */
export function readAll(file: Pick<SyncFile, 'read'>, into: Uint8Array, at: number): void {
  if (into.length === 0 || file.read(into, { at }) === into.length) return
  throw storageError(new Error('A part of a file could not be read.'))
}

/** A browser that is out of room may write a part and say so only by the count. */
export function writeAll(file: SyncFile, bytes: Uint8Array, at: number): void {
  if (file.write(bytes, { at }) === bytes.length) return
  throw new DOMException('Only a part of the bytes could be stored.', 'QuotaExceededError')
}

/** Emptying a journal is the commit. An error after it must not say that the commit failed. */
export function flushEmptied(journal: Pick<SyncFile, 'flush'>): void {
  try {
    journal.flush()
  } catch (error) {
    console.warn('A commit is stored, but may not yet be on the disk.', error)
  }
}

/** Opens a file for the length of a scope. */
export async function openClosing(
  store: FileStore,
  path: string,
): Promise<{ readonly file: SyncFile } & Disposable> {
  const file = await store.open(path).catch((error: unknown) => {
    throw storageError(error)
  })
  return { file, [Symbol.dispose]: () => file.close() }
}
