import type { BufferedFile } from './buffered-file'
import type { Mount } from './mounts'
import * as SQLITE from './vfs-codes'

const SECTOR_BYTES = 4096
const JOURNAL_HEADER_BYTES = 28

/** Where SQLite keeps a journal's file, in PERSIST or exclusive mode, this write is the commit. */
function voidsJournal(bytes: Uint8Array, at: number): boolean {
  return at === 0 && bytes.length === JOURNAL_HEADER_BYTES && bytes.every((byte) => byte === 0)
}

/**
 * One open `sqlite3_file`, with the methods of `sqlite3_io_methods`. A method that returns nothing
 * has succeeded, and one that throws has met a failure of the storage.
 */
export class VfsFile {
  constructor(
    /** Tells this handle's locks from those of others on the same mount. */
    private readonly id: number,
    private readonly file: BufferedFile,
    /** Left out for a temporary file. */
    private readonly mount?: Mount,
  ) {}

  get isDatabase(): boolean {
    return this.file === this.mount?.main
  }

  private get isJournal(): boolean {
    return this.file === this.mount?.journal
  }

  xClose(): void {
    const { file, mount } = this
    if (!mount) return file.close()
    mount.locks.lower(this.id, SQLITE.LOCK_NONE)
    try {
      file.drain()
    } finally {
      // Journal records that could not be stored are of pages that were never overwritten.
      if (this.isJournal) file.discard()
    }
  }

  xRead(into: Uint8Array, at: number): number {
    return this.file.read(into, { at }) === into.length ? SQLITE.OK : SQLITE.IOERR_SHORT_READ
  }

  xWrite(bytes: Uint8Array, at: number): void {
    // Unlike a write, emptying neither waits in a buffer nor fails halfway.
    if (this.isJournal && voidsJournal(bytes, at)) return this.mount?.empty(this.file)
    this.beforeChange()
    if (this.mount && !this.isJournal) this.mount.written = true
    this.file.write(bytes, at)
  }

  xTruncate(size: number): void {
    if (this.isJournal && size === 0) return this.mount?.empty(this.file)
    this.beforeChange()
    this.file.truncate(size)
    this.file.drain()
  }

  xSync(): void {
    // An empty journal was flushed as it was emptied, where a failure cannot fail the commit.
    if (!this.isJournal || this.file.size > 0) this.file.sync()
  }

  xFileSize(): number {
    return this.file.size
  }

  xLock(level: number): number {
    return this.mount?.locks.raise(this.id, level) === false ? SQLITE.BUSY : SQLITE.OK
  }

  xUnlock(level: number): void {
    this.mount?.locks.lower(this.id, level)
  }

  xCheckReservedLock(): boolean {
    return this.mount?.locks.reserved ?? false
  }

  xFileControl(operation: number): number {
    const { file, mount } = this
    if (!mount) return SQLITE.NOTFOUND
    const committed = operation === SQLITE.FCNTL_COMMIT_PHASETWO
    const checkpointed = operation === SQLITE.FCNTL_CKPT_DONE
    if (committed && mount.written) mount.commits++
    if (committed || checkpointed) mount.written = false
    // These come even with syncing off, when no `xSync` would hand on the pending bytes.
    if (operation === SQLITE.FCNTL_SYNC || checkpointed) file.drain()
    return SQLITE.NOTFOUND
  }

  xSectorSize(): number {
    return SECTOR_BYTES
  }

  xDeviceCharacteristics(): number {
    return SQLITE.IOCAP_POWERSAFE_OVERWRITE | SQLITE.IOCAP_SUBPAGE_READ
  }

  /**
   * The address of a region of the WAL index, or 0 where there is none. `allocate` is given where
   * the index may grow, and gives 0 if it is out of memory.
   */
  xShmMap(region: number, allocate?: () => number): number {
    const index = this.mount?.walIndex
    if (!index) throw new Error('A temporary file has no WAL.')
    index.join(this.id)
    while (allocate && index.regions.length <= region) {
      const address = allocate()
      if (!address) break
      index.regions.push(address)
    }
    return index.regions[region] ?? 0
  }

  xShmLock(first: number, count: number, flags: number): number | void {
    const index = this.mount?.walIndex
    const slots = ((1 << count) - 1) << first
    if (flags & SQLITE.SHM_UNLOCK) return index?.unlock(this.id, slots)
    const mode = flags & SQLITE.SHM_SHARED ? 'shared' : 'exclusive'
    return index?.lock(this.id, slots, mode) ? SQLITE.OK : SQLITE.BUSY
  }

  /** Gives the addresses to free. */
  xShmUnmap(): number[] {
    return this.mount?.walIndex.leave(this.id) ?? []
  }

  /** A page is overwritten only after its journal record is stored, even with syncing off. */
  private beforeChange(): void {
    if (this.isDatabase) this.mount?.journal.drain()
  }
}
