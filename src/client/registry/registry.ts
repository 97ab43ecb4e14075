import type { Connection } from '../connection'
import { Observable } from '../observable'
import { storeSettings } from './connection-settings'
import { listEntries, unusedName, type Entry } from './entry'
import { eraseDatabase } from './erase'
import { OpenDatabase, type Owner } from './open-database'
import { OtherTabs } from './other-tabs'
import { databaseFolder } from './paths'
import { askForPersistence, checkStillStored } from './eviction'
import { writeOpenList } from './open-list'
import type { TabLock } from './tab-lock'
import { Tasks } from './tasks'

/**
 * The named connections of this tab, one of them active, and the databases that the browser holds.
 * The ways in are in `opening.ts`, `open-stored.ts` and `restore.ts`.
 */
export class Registry extends Observable implements Owner {
  open: readonly OpenDatabase[] = []
  active: OpenDatabase | undefined
  /** Every tab's entries, as last read from storage. */
  entries: readonly Entry[] = []
  /** Databases that this tab wanted, and another tab has. */
  readonly elsewhere = new Set<string>()
  /** Databases that this tab wanted and could not open, with the reason. A reload tries again. */
  readonly unopened = new Map<string, Error>()
  /** Databases whose tab ended while they had no working copy. */
  readonly interrupted = new Set<string>()
  /** Databases on their way in or out: this tab has their lock, or is waiting for it. */
  readonly busy = new Map<string, Promise<unknown>>()
  readonly tasks = new Tasks(() => this.notify())
  private channel?: OtherTabs

  constructor(
    readonly report: Owner['report'],
    /** Resolves when the edits and submits that are queued on a connection have been done. */
    private readonly editsDone: (connection: Connection) => Promise<void>,
  ) {
    super()
  }

  get otherTabs(): OtherTabs {
    return (this.channel ??= new OtherTabs({
      holds: (id) => this.find(id) !== undefined,
      handOver: (id) => this.handOver(id),
      entriesChanged: () => this.inBackground('list the databases', this.readEntries()),
    }))
  }

  /** Most recently used first. */
  get stored(): Entry[] {
    const stored = this.entries.filter(({ keeping }) => keeping === 'stored')
    return stored.sort((a, b) => b.usedAt - a.usedAt)
  }

  find(id: string): OpenDatabase | undefined {
    return this.open.find((database) => database.id === id)
  }

  entryOf(id: string): Entry | undefined {
    return this.find(id)?.entry ?? this.entries.find((entry) => entry.id === id)
  }

  get names(): string[] {
    return [...this.stored, ...this.open.map(({ entry }) => entry)].map(({ name }) => name)
  }

  freeName(wanted: string): string {
    return unusedName(wanted, this.names)
  }

  changed(): void {
    this.notify()
  }

  inBackground(action: string, work: Promise<unknown>): void {
    work.catch((error: unknown) => this.report(error, `Could not ${action}`))
  }

  async readEntries(): Promise<void> {
    this.entries = await listEntries()
    this.notify()
  }

  entryWritten(): Promise<void> {
    this.otherTabs.announceEntries()
    return this.readEntries()
  }

  committed(database: OpenDatabase): void {
    if (database.mode !== 'stored') return
    this.inBackground('ask for persistent storage', askForPersistence())
    this.inBackground('check the browser’s storage', checkStillStored(database))
  }

  /** Runs work on one database after any other that opens, closes or removes it. */
  exclusively<Result>(id: string, work: () => Promise<Result>): Promise<Result> {
    const before = this.busy.get(id)
    const turn = (before ? before.then(work, work) : work()).finally(() => {
      if (this.busy.get(id) === turn) this.busy.delete(id)
      this.notify()
    })
    this.busy.set(id, turn)
    this.notify()
    return turn
  }

  /** Makes an open database of a connection. `add` then shows it. */
  adopt(entry: Entry, connection: Connection, lock: TabLock | undefined): OpenDatabase {
    return new OpenDatabase(entry, connection, lock, this)
  }

  add(database: OpenDatabase): void {
    this.open = [...this.open, database]
    this.elsewhere.delete(database.id)
    this.interrupted.delete(database.id)
    this.unopened.delete(database.id)
    database.connection.subscribe(() => storeSettings(database))
    this.notify()
  }

  activate(database: OpenDatabase): void {
    this.active = database
    database.remember({ usedAt: Date.now() })
    this.saveOpenList()
  }

  saveOpenList(): void {
    const open = [...this.open.map(({ id }) => id), ...this.unopened.keys()]
    const list = { open, active: this.active?.id }
    this.inBackground('remember the open databases', writeOpenList(list))
  }

  private async shut(database: OpenDatabase, erase: boolean): Promise<void> {
    this.open = this.open.filter((other) => other !== database)
    if (this.active === database) {
      this.active = this.open.toSorted((a, b) => a.entry.usedAt - b.entry.usedAt).at(-1)
      this.active?.remember({ usedAt: Date.now() })
    }
    this.saveOpenList()
    this.notify()
    await this.release(database, erase)
  }

  /** Ends a database that no view shows. One without a working copy leaves nothing behind. */
  async release(database: OpenDatabase, erase: boolean): Promise<void> {
    using _held = database.lock
    const { id, connection } = database
    this.tasks.cancelFor(id)
    await database.status.copy
    database.retire()
    if (connection.state.storage === 'memory') {
      await connection.request('files.remove', databaseFolder(id))
    }
    await connection.close()
    if (erase || database.mode !== 'stored' || database.status.storageLost) {
      await eraseDatabase(id)
    }
    await this.entryWritten()
  }

  /** Asks nothing: an open transaction is rolled back. */
  close(id: string): Promise<void> {
    return this.exclusively(id, async () => {
      const database = this.find(id)
      if (database) await this.shut(database, false)
    })
  }

  /** Removes a database from this browser, with all that is stored about it. */
  remove(id: string): Promise<void> {
    return this.exclusively(id, async () => {
      const database = this.find(id)
      if (database) return this.shut(database, true)
      using lock = await this.otherTabs.claim(id)
      if (!lock) throw new Error('It is open in another tab. Close it there first.')
      await eraseDatabase(id)
      this.unopened.delete(id)
      await this.entryWritten()
    })
  }

  private handOver(id: string): Promise<void> {
    return this.exclusively(id, async () => {
      const database = this.find(id)
      if (!database) return
      if (this.tasks.all.some((task) => task.database === id)) {
        throw new Error(
          'The other tab is still copying or exporting it. Try again when it is done.',
        )
      }
      await this.editsDone(database.connection)
      // Requests run in order, so this waits out a write that is under way.
      await database.connection.request('connection.details', undefined)
      if (database.connection.state.inTransaction) {
        throw new Error('The other tab has a transaction open. Commit it or roll it back there.')
      }
      await this.shut(database, false)
      this.elsewhere.add(id)
    })
  }
}
