import type { Location } from '@/sql/protocol/connection'
import { BufferedFile, type Buffering } from './buffered-file'
import type { FileStore, SyncFile } from './file-store'
import { FileLocks, WalIndex } from './locks'
import { Spill } from './spill'
import { SpillBacking } from './spill-backing'
import { randomName, type Storage } from './storage'

const KB = 1024
const STORED: Buffering = { maxRead: 512 * KB, maxWrite: 512 * KB }
const DROPPED: Buffering = { maxRead: 4096 * KB, maxWrite: 0 }
/** A WAL commit need not sync, so nothing would mark the moment when its bytes must be stored. */
const WAL: Buffering = { ...STORED, maxWrite: 0 }

const PREFIX = '/litedesk/'
type Files = readonly [main: SyncFile, journal: SyncFile, wal: SyncFile]

/** A database with its sidecars, opened ahead of time because SQLite opens files synchronously. */
export class Mount {
  /** What SQLite calls the file. */
  readonly name = PREFIX + randomName()
  readonly main: BufferedFile
  readonly journal: BufferedFile
  readonly wal: BufferedFile
  readonly locks = new FileLocks()
  readonly walIndex = new WalIndex()
  /** How many transactions have changed the database. */
  commits = 0
  /** The running transaction has written to the database or its WAL. */
  written = false
  users = 0

  constructor([main, journal, wal]: Files, buffering: Buffering) {
    this.main = new BufferedFile(main, buffering)
    this.journal = new BufferedFile(journal, STORED)
    this.wal = new BufferedFile(wal, WAL)
  }

  /** What deleting a sidecar comes to. The pages that it could restore are stored first. */
  empty(sidecar: BufferedFile): void {
    this.main.drain()
    sidecar.empty()
  }
}

/** Opens all of these files or none. */
async function openFiles(store: FileStore, path: string): Promise<Files> {
  const main = store.open(path)
  const journal = store.open(`${path}-journal`)
  const wal = store.open(`${path}-wal`)
  const outcomes = await Promise.allSettled([main, journal, wal])
  if (outcomes.some((outcome) => outcome.status === 'rejected')) {
    for (const outcome of outcomes) if (outcome.status === 'fulfilled') outcome.value.close()
  }
  return Promise.all([main, journal, wal])
}

/** Every file that SQLite can reach. Handles on one stored path share a mount, and so its locks. */
export class Mounts {
  private readonly byName = new Map<string, Mount>()
  private readonly byPath = new Map<string, Mount>()
  private readonly spill = new Spill(() => this.backing.file())

  private constructor(
    private readonly storage: Storage,
    private readonly backing: SpillBacking,
  ) {}

  static async create(storage: Storage): Promise<Mounts> {
    const backing = new SpillBacking(storage)
    await backing.open()
    return new Mounts(storage, backing)
  }

  /** Each call needs its `release`. */
  async acquire(location: Location): Promise<Mount> {
    await this.backing.open()
    return this.use(await this.mountOf(location))
  }

  /** As `acquire`, for a caller that cannot wait. */
  acquireTemporary(): Mount {
    return this.use(this.spillMount(this.spill.createFile(), STORED))
  }

  release(mount: Mount): void {
    if (--mount.users > 0) return
    this.byName.delete(mount.name)
    for (const [path, each] of this.byPath) if (each === mount) this.byPath.delete(path)
    for (const file of [mount.main, mount.journal, mount.wal]) file.close()
  }

  /** The mount that a file name belongs to, and what follows the mount's own name. */
  find(name: string): { mount?: Mount; suffix: string } | undefined {
    if (!name.startsWith(PREFIX)) return undefined
    const [base = ''] = name.split('-')
    return { mount: this.byName.get(base), suffix: name.slice(base.length) }
  }

  createTemporary(): BufferedFile {
    return new BufferedFile(this.spill.createFile(), STORED)
  }

  private async mountOf(location: Location): Promise<Mount> {
    if (location.kind === 'stored') return this.storedMount(location.path)
    if (location.kind === 'temporary') return this.spillMount(this.spill.createFile(), STORED)
    return this.spillMount(await this.storage.openBlob(location.file), DROPPED)
  }

  /** A mount whose sidecars are temporary. */
  private spillMount(main: SyncFile, buffering: Buffering): Mount {
    return new Mount([main, this.spill.createFile(), this.spill.createFile()], buffering)
  }

  private use(mount: Mount): Mount {
    this.byName.set(mount.name, mount)
    mount.users++
    return mount
  }

  private async storedMount(path: string): Promise<Mount> {
    const files = await openFiles(this.storage.store, path)
    let created: Mount | undefined
    try {
      const mount = this.byPath.get(path) ?? (created = new Mount(files, STORED))
      this.byPath.set(path, mount)
      return mount
    } finally {
      if (!created) for (const file of files) file.close()
    }
  }
}
