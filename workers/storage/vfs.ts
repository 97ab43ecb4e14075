import type { SqlError } from '@/sql/error'
import type { WasmInstance } from '../drivers/c-api/wasm-api'
import type { BufferedFile } from './buffered-file'
import type { Mount, Mounts } from './mounts'
import { storageError } from './storage-error'
import { registerVfs, type VfsMethods } from './vfs-binding'
import * as SQLITE from './vfs-codes'
import { VfsFile } from './vfs-file'

const READS_PER_POLL = 64

/** SQLite's file system over our mounts. */
export class Vfs implements VfsMethods {
  /** Asked during reads, since `count(*)` is one instruction that no progress handler can stop. */
  shouldStop: () => boolean = () => false
  private failure?: SqlError
  private readonly superJournals = new Set<string>()
  private reads = 0

  constructor(
    wasm: WasmInstance,
    private readonly mounts: Mounts,
  ) {
    registerVfs(wasm, this)
  }

  xOpen(id: number, name: string, flags: number): VfsFile | undefined {
    const isSuperJournal = (flags & SQLITE.OPEN_SUPER_JOURNAL) !== 0
    if (isSuperJournal) this.superJournals.add(name)
    if (name === '' || isSuperJournal) return new VfsFile(id, this.mounts.createTemporary())
    const found = this.named(name)
    return found && new VfsFile(id, found.file, found.mount)
  }

  xDelete(name: string): void {
    this.superJournals.delete(name)
    const found = this.named(name)
    found?.mount.empty(found.file)
  }

  /** Sidecars are always there, so an empty one stands for none. */
  xAccess(name: string): boolean {
    const found = this.mounts.find(name)
    // SQLite takes a missing super-journal for proof of a commit. Ours do not outlive a crash, so
    // one of an earlier mount counts as present, and the journal that names it is rolled back.
    if (found?.suffix.startsWith('-mj')) return !found.mount || this.superJournals.has(name)
    return (this.named(name)?.file.size ?? 0) > 0
  }

  interrupts(file: VfsFile): boolean {
    return file.isDatabase && ++this.reads % READS_PER_POLL === 0 && this.shouldStop()
  }

  failed(thrown: unknown): number {
    this.failure = storageError(thrown)
    return this.failure.code === 'SQLITE_FULL' ? SQLITE.FULL : SQLITE.IOERR
  }

  /** The cause of the last error, which a result code cannot carry through SQLite. */
  takeFailure(): SqlError | undefined {
    const { failure } = this
    this.failure = undefined
    return failure
  }

  private named(name: string): { mount: Mount; file: BufferedFile } | undefined {
    const { mount, suffix } = this.mounts.find(name) ?? {}
    if (!mount) return undefined
    if (suffix === '') return { mount, file: mount.main }
    if (suffix === '-journal') return { mount, file: mount.journal }
    return suffix === '-wal' ? { mount, file: mount.wal } : undefined
  }
}
