import type { SqlError } from '@/sql/error'
import type { WasmInstance } from '../drivers/sqlite-wasm/wasm-instance'
import type { BufferedFile } from './buffered-file'
import type { Mount, Mounts } from './mounts'
import { storageError } from './storage-error'

const OK = 0
const BUSY = 5
const INTERRUPT = 9
const IOERR = 10
const NOTFOUND = 12
const FULL = 13
const CANTOPEN = 14
const IOERR_SHORT_READ = 522
const IOERR_NOMEM = 3082

const OPEN_SUPER_JOURNAL = 0x4000
const FCNTL_SYNC = 21
const FCNTL_COMMIT_PHASETWO = 22
const FCNTL_CKPT_DONE = 37
const SHM_UNLOCK = 1
const SHM_SHARED = 4
const POWERSAFE_OVERWRITE = 0x1000
const SUBPAGE_READ = 0x8000
const SECTOR_BYTES = 4096
const MAX_NAME_BYTES = 512
const READS_PER_POLL = 64

interface OpenFile {
  readonly file: BufferedFile
  /** Left out for a temporary file. */
  readonly mount?: Mount
}

/** SQLite's file system interface over our mounts. Addresses are those of the wasm heap. */
export class Vfs {
  /** Asked during reads, since `count(*)` is one instruction that no progress handler can stop. */
  shouldStop: () => boolean = () => false
  private failure?: SqlError
  private readonly files = new Map<number, OpenFile>()
  private readonly superJournals = new Set<string>()
  private readonly ioMethods: number
  private reads = 0

  constructor(
    private readonly wasm: WasmInstance,
    private readonly mounts: Mounts,
  ) {
    this.ioMethods = this.installIoMethods()
    this.register()
  }

  /** The cause of the last error, which a result code cannot carry through SQLite. */
  takeFailure(): SqlError | undefined {
    const { failure } = this
    this.failure = undefined
    return failure
  }

  /** An exception must never unwind through SQLite. */
  private method<Args extends never[]>(
    parameters: string,
    run: (...args: Args) => number | void,
  ): number {
    return this.wasm.install(`i${parameters}`, (...args: Args) => {
      try {
        return run(...args) ?? OK
      } catch (thrown) {
        this.failure = storageError(thrown)
        return this.failure.code === 'SQLITE_FULL' ? FULL : IOERR
      }
    })
  }

  /** The fields of `sqlite3_vfs`, version 2, in their order. */
  private register(): void {
    const { heap, api } = this.wasm
    const stockClock = heap.getInt(api.sqlite3_vfs_find(0) + 16 * 4)
    const stockExactClock = heap.getInt(api.sqlite3_vfs_find(0) + 18 * 4)
    const vfs = heap.allocateInts([
      ...[2, 4, MAX_NAME_BYTES, 0, heap.allocateText('litedesk'), 0],
      this.method('iiiii', (_: number, name: number, id: number, flags: number, out: number) => {
        if (out) heap.setInt(out, flags)
        return this.open(id, heap.text(name), flags)
      }),
      this.method('iii', (_: number, name: number) => this.delete(heap.text(name))),
      this.method('iiii', (_: number, name: number, _flags: number, out: number) =>
        heap.setInt(out, Number(this.exists(heap.text(name)))),
      ),
      this.method('iiii', (_: number, name: number, room: number, out: number) => {
        const end = heap.bytes.indexOf(0, name) + 1
        if (end - name > room) return CANTOPEN
        heap.bytes.copyWithin(out, name, end)
      }),
      ...[0, 0, 0, 0],
      this.method('iii', (_: number, length: number, out: number) => {
        heap.bytes.set(crypto.getRandomValues(new Uint8Array(length)), out)
        return length
      }),
      // Whoever holds a lock is on this thread, so sleeping cannot help: claim to have slept.
      this.method('ii', (_: number, microseconds: number) => microseconds),
      stockClock,
      0,
      stockExactClock,
    ])
    api.sqlite3_vfs_register(vfs, 1)
  }

  /** The fields of `sqlite3_io_methods`, version 2, in their order. */
  private installIoMethods(): number {
    const { heap, api } = this.wasm
    return heap.allocateInts([
      2,
      this.method('i', (id: number) => this.close(id)),
      this.method('iiij', (id: number, into: number, length: number, at: bigint) =>
        this.read(id, heap.bytes.subarray(into, into + length), Number(at)),
      ),
      this.method('iiij', (id: number, from: number, length: number, at: bigint) =>
        this.write(id, heap.bytes.subarray(from, from + length), Number(at)),
      ),
      this.method('ij', (id: number, size: bigint) => {
        const { file } = this.beforeChange(id)
        file.truncate(Number(size))
        file.drain()
      }),
      this.method('ii', (id: number) => this.opened(id).file.sync()),
      this.method('ii', (id: number, out: number) => heap.setLong(out, this.opened(id).file.size)),
      this.method('ii', (id: number, level: number) =>
        this.opened(id).mount?.locks.raise(id, level) === false ? BUSY : OK,
      ),
      this.method('ii', (id: number, level: number) =>
        this.opened(id).mount?.locks.lower(id, level),
      ),
      this.method('ii', (id: number, out: number) =>
        heap.setInt(out, Number(this.opened(id).mount?.locks.reserved ?? false)),
      ),
      this.method('iii', (id: number, operation: number) => this.control(id, operation)),
      this.method('i', () => SECTOR_BYTES),
      this.method('i', () => POWERSAFE_OVERWRITE | SUBPAGE_READ),
      this.method('iiiii', (id: number, region: number, size: number, grow: number, out: number) =>
        this.mapWalIndex(id, region, grow ? size : 0, out),
      ),
      this.method('iiii', (id: number, first: number, count: number, flags: number) => {
        const index = this.opened(id).mount?.walIndex
        const slots = ((1 << count) - 1) << first
        if (flags & SHM_UNLOCK) return index?.unlock(id, slots)
        return index?.lock(id, slots, flags & SHM_SHARED ? 'shared' : 'exclusive') ? OK : BUSY
      }),
      this.wasm.install('vi', () => {}),
      this.method('ii', (id: number) => {
        for (const region of this.opened(id).mount?.walIndex.leave(id) ?? []) api.free(region)
      }),
    ])
  }

  private opened(id: number): OpenFile {
    const open = this.files.get(id)
    if (!open) throw new Error('SQLite used a file that is not open.')
    return open
  }

  private named(name: string): OpenFile | undefined {
    const { mount, suffix } = this.mounts.find(name) ?? {}
    if (!mount) return undefined
    if (suffix === '') return { mount, file: mount.main }
    if (suffix === '-journal') return { mount, file: mount.journal }
    return suffix === '-wal' ? { mount, file: mount.wal } : undefined
  }

  private open(id: number, name: string, flags: number): number {
    const isSuperJournal = (flags & OPEN_SUPER_JOURNAL) !== 0
    const open =
      name === '' || isSuperJournal ? { file: this.mounts.createTemporary() } : this.named(name)
    this.wasm.heap.setInt(id, open ? this.ioMethods : 0)
    if (!open) return CANTOPEN
    if (isSuperJournal) this.superJournals.add(name)
    this.files.set(id, open)
    return OK
  }

  private close(id: number): void {
    const { file, mount } = this.opened(id)
    this.files.delete(id)
    if (!mount) return file.close()
    mount.locks.lower(id, 0)
    try {
      file.drain()
    } finally {
      // Journal records that could not be stored are of pages that were never overwritten.
      if (file === mount.journal) file.discard()
    }
  }

  /** Sidecars are always there, so an empty one stands for none. */
  private exists(name: string): boolean {
    const found = this.mounts.find(name)
    // SQLite takes a missing super-journal for proof of a commit. Ours do not outlive a crash, so
    // one of an earlier mount counts as present, and the journal that names it is rolled back.
    if (found?.suffix.startsWith('-mj')) return !found.mount || this.superJournals.has(name)
    return (this.named(name)?.file.size ?? 0) > 0
  }

  private delete(name: string): void {
    this.superJournals.delete(name)
    const file = this.named(name)?.file
    file?.empty()
  }

  private read(id: number, into: Uint8Array, at: number): number {
    const { file, mount } = this.opened(id)
    const polls = file === mount?.main && ++this.reads % READS_PER_POLL === 0
    if (polls && this.shouldStop()) return INTERRUPT
    return file.read(into, { at }) === into.length ? OK : IOERR_SHORT_READ
  }

  /** A page is overwritten only after its journal record is stored, even with syncing off. */
  private beforeChange(id: number): OpenFile {
    const open = this.opened(id)
    if (open.file === open.mount?.main) open.mount.journal.drain()
    return open
  }

  private write(id: number, bytes: Uint8Array, at: number): void {
    const { file, mount } = this.beforeChange(id)
    if (mount && file !== mount.journal) mount.written = true
    file.write(bytes, at)
  }

  private control(id: number, operation: number): number {
    const { file, mount } = this.opened(id)
    if (!mount) return NOTFOUND
    if (operation === FCNTL_COMMIT_PHASETWO && mount.written) mount.commits++
    if (operation === FCNTL_COMMIT_PHASETWO || operation === FCNTL_CKPT_DONE) mount.written = false
    // These come even with syncing off, when no `xSync` would hand on the pending bytes.
    if (operation === FCNTL_SYNC || operation === FCNTL_CKPT_DONE) file.drain()
    return NOTFOUND
  }

  private mapWalIndex(id: number, region: number, growBy: number, out: number): number {
    const { heap, api } = this.wasm
    const index = this.opened(id).mount?.walIndex
    if (!index) return CANTOPEN
    index.join(id)
    while (growBy > 0 && index.regions.length <= region) {
      const address = api.malloc(growBy)
      if (!address) return IOERR_NOMEM
      heap.bytes.fill(0, address, address + growBy)
      index.regions.push(address)
    }
    heap.setInt(out, index.regions[region] ?? 0)
    return OK
  }
}
