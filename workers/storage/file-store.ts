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
    size: file.getSize(),
    read(into, at) {
      if (file.read(into, { at }) !== into.length) throw new Error('The file ended early.')
    },
  }
}

/** A browser that is out of room may write a part and say so only by the count. */
export function writeAll(file: SyncFile, bytes: Uint8Array, at: number): void {
  if (file.write(bytes, { at }) === bytes.length) return
  throw new DOMException('Only a part of the bytes could be stored.', 'QuotaExceededError')
}

/** Emptying a journal is the commit. An error after it must not say that the commit failed. */
export function flushEmptied(journal: SyncFile): void {
  try {
    journal.flush()
  } catch (error) {
    console.warn('A commit is stored, but may not yet be on the disk.', error)
  }
}
