import type { Connection } from '../connection'
import { writeEntry, type Attachment, type Entry } from './entry'
import type { DroppedDatabase } from './sort-files'
import type { TabLock } from './tab-lock'
import type { Tasks } from './tasks'

/** What an open database needs of the registry. */
export interface Owner {
  readonly tasks: Tasks
  changed(): void
  entryOf(id: string): Entry | undefined
  /** An entry was written, so the list of databases is out of date in every tab. */
  entryWritten(): Promise<void>
  committed(database: OpenDatabase): void
  report(error: unknown, whatFailed: string): void
}

/** Where an open database's bytes are, in the user's terms. */
export type Mode = 'copying' | 'in-place' | 'stored' | 'memory' | 'temporary'

/** An attachment that could not be restored. */
export interface Unattached {
  readonly attachment: Attachment
  readonly error: Error
}

/** What is known about an open database for as long as it is open, and not stored. */
interface DatabaseStatus {
  /** The user's file, for as long as there is no working copy. */
  readonly dropped?: DroppedDatabase
  /** The file as the user last gave it. It can be read only for as long as it is unchanged. */
  readonly given?: File
  /** The copy under way. It never rejects. */
  readonly copy?: Promise<unknown>
  readonly copyFailure?: Error
  /** The way back to the file on disk, where the browser gave one. */
  readonly handle?: FileSystemFileHandle
  /** When the original was changed by another program, and the change that the user let pass. */
  readonly changedOnDisk?: number
  readonly changeDismissed?: number
  /** The name of a file that was saved where a stale `-wal` or `-journal` may lie beside it. */
  readonly savedBesideSidecar?: string
  /** The browser removed the working copy from under the open connection. */
  readonly storageLost?: boolean
  readonly unattached?: readonly Unattached[]
}

/** A connection, with its entry and the lock that keeps other tabs away from its files. */
export class OpenDatabase {
  status: DatabaseStatus = {}
  /** Counts commits, so that an export can tell whether it still holds the latest. */
  revision = 0
  private retired = false

  constructor(
    public entry: Entry,
    readonly connection: Connection,
    readonly lock: TabLock | undefined,
    readonly owner: Owner,
  ) {
    connection.subscribe(() => owner.changed())
    connection.onChange(({ committed }) => committed && this.markChanged())
  }

  get id(): string {
    return this.entry.id
  }

  get mode(): Mode {
    if (this.status.dropped) return this.status.copy ? 'copying' : 'in-place'
    if (this.entry.keeping === 'stored') return 'stored'
    return this.entry.keeping === 'temporary' ? 'temporary' : 'memory'
  }

  /** Closing the tab now would lose commits. */
  get atRisk(): boolean {
    return this.entry.unexported && (this.mode !== 'stored' || this.status.storageLost === true)
  }

  setStatus(patch: DatabaseStatus): void {
    this.status = { ...this.status, ...patch }
    this.owner.changed()
  }

  async update(patch: Partial<Entry>): Promise<void> {
    if (this.retired) return
    this.entry = { ...this.entry, ...patch }
    this.owner.changed()
    // An entry would list a working copy that is not there.
    if (this.status.storageLost) return
    await writeEntry(this.entry)
    await this.owner.entryWritten()
  }

  /** For a change that nothing waits for. A failure to store it is reported. */
  remember(patch: Partial<Entry>): void {
    this.update(patch).catch((error: unknown) =>
      this.owner.report(error, `Could not store the details of ${this.entry.name}`),
    )
  }

  markChanged(): void {
    this.revision++
    if (!this.entry.unexported) this.remember({ unexported: true })
    this.owner.committed(this)
  }

  /** From here on its entry may be another tab's, or gone. */
  retire(): void {
    this.retired = true
  }
}
