import type { Connection, RequestOptions } from '@/client/connection'
import { Observable } from '@/client/observable'
import { records } from '@/client/records'
import { databaseFolder, openedCopyPath } from '@/client/registry/paths'

/** A stored state of a database, which can be compared with and restored. */
export interface SavedState {
  readonly id: string
  readonly name: string
  readonly path: string
  readonly bytes: number
  /** Absent for the file as it was opened. */
  readonly takenAt?: number
}

/** Written before its file is, so that a file whose writer died can be found and removed. */
interface CheckpointRecord {
  readonly id: string
  readonly name: string
  readonly takenAt: number
  readonly complete: boolean
}

const stored = records<CheckpointRecord>('checkpoint', 'strict')

export class Checkpoints extends Observable {
  /** Newest first. */
  taken: readonly SavedState[] = []
  /** Absent where the file was too large to keep, or there was none. */
  opened: SavedState | undefined
  loaded = false
  private readonly writing = new Set<string>()

  constructor(private readonly connection: Connection) {
    super()
  }

  /** Also clears away what a crash left half made. */
  async load(): Promise<void> {
    await this.connection.whenCopied()
    const taken: SavedState[] = []
    const busy = new Set(this.writing)
    for (const { id, name, takenAt, complete } of await stored.list(this.connection.id)) {
      if (busy.has(id) || this.writing.has(id)) continue
      const state = complete ? await this.measure(id, name, this.pathOf(id)) : undefined
      if (state) taken.push({ ...state, takenAt })
      else await this.erase(id)
    }
    this.taken = taken.sort((a, b) => (b.takenAt ?? 0) - (a.takenAt ?? 0))
    this.opened = await this.measure('opened', 'As opened', openedCopyPath(this.connection.id))
    this.loaded = true
    this.notify()
  }

  /** No transaction may be open. */
  async take(name: string, options?: RequestOptions): Promise<void> {
    await this.withFile(name, async (path, record) => {
      await this.connection.request('files.export', { kind: 'stored', path }, options)
      await stored.put(this.connection.id, record.id, { ...record, complete: true })
    })
    await this.load()
  }

  async remove(id: string): Promise<void> {
    const record = await stored.get(this.connection.id, id)
    if (record) await stored.put(this.connection.id, id, { ...record, complete: false })
    await this.load()
  }

  /** Lends `work` a path in the database's folder. The file goes unless its record is completed. */
  async withFile<Result>(
    name: string,
    work: (path: string, record: CheckpointRecord) => Promise<Result>,
  ): Promise<Result> {
    const record = { id: crypto.randomUUID(), name, takenAt: Date.now(), complete: false }
    this.writing.add(record.id)
    try {
      await stored.put(this.connection.id, record.id, record)
      return await work(this.pathOf(record.id), record)
    } finally {
      this.writing.delete(record.id)
      if (!(await stored.get(this.connection.id, record.id))?.complete) await this.erase(record.id)
    }
  }

  private pathOf(id: string): string {
    return `${databaseFolder(this.connection.id)}/checkpoint-${id}.db`
  }

  private async measure(id: string, name: string, path: string): Promise<SavedState | undefined> {
    const bytes = await this.connection.request('structure.storedSize', path)
    return bytes === undefined ? undefined : { id, name, path, bytes }
  }

  private async erase(id: string): Promise<void> {
    await this.connection.request('files.remove', this.pathOf(id))
    await stored.delete(this.connection.id, id)
  }
}
