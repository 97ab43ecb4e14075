import type { FileStore, SyncFile } from '@workers/storage/file-store'
import { eachBlock, MemoryFile, MemoryStore } from '@workers/storage/memory-store'

const SECTOR_BYTES = 4096

export type Operation =
  | { readonly kind: 'write'; readonly bytes: Uint8Array; readonly at: number }
  | { readonly kind: 'truncate'; readonly size: number }
  | { readonly kind: 'sync' }

/** Sees each operation first. It may throw, or return how many bytes of a write get through. */
export type Fault = (operation: Operation, file: SyncFile) => number | void

export type Access =
  { readonly kind: 'read'; readonly length: number } | { readonly kind: 'open' | 'exists' | 'size' }

/** Sees all that changes nothing. It may throw, or return how many bytes of a read come back. */
export type AccessFault = (access: Access) => number | void

interface Tracked {
  readonly file: MemoryFile
  /** Everything that was done to it; the first `synced` operations are on the disk. */
  readonly history: Operation[]
  synced: number
}

function apply(file: SyncFile, operation: Operation) {
  if (operation.kind === 'write') file.write(operation.bytes, { at: operation.at })
  if (operation.kind === 'truncate') file.truncate(operation.size)
}

/** A store that can fail, and that knows what a crash would leave of it. */
export class FaultyStore implements FileStore {
  readonly kind = 'opfs'
  fault?: Fault
  accessFault?: AccessFault
  /** A handle that is left open would keep its file locked. */
  openHandles = 0
  private readonly files = new Map<string, Tracked>()

  async open(path: string): Promise<SyncFile> {
    this.accessFault?.({ kind: 'open' })
    const tracked = this.files.get(path) ?? { file: new MemoryFile(), history: [], synced: 0 }
    this.files.set(path, tracked)
    const { file, history } = tracked
    const record = (operation: Operation) =>
      apply(file, history[history.push(operation) - 1] as Operation)
    const attempt = (operation: Operation) => {
      this.fault?.(operation, file)
      record(operation)
    }
    // The spill file is open for as long as its worker lives.
    let open = !path.startsWith('temporary/')
    if (open) this.openHandles++
    return {
      read: (into, options) => {
        const length = this.accessFault?.({ kind: 'read', length: into.length }) ?? into.length
        return file.read(into.subarray(0, length), options)
      },
      getSize: () => {
        this.accessFault?.({ kind: 'size' })
        return file.getSize()
      },
      close: () => {
        if (open) this.openHandles--
        open = false
      },
      write: (bytes, { at }) => {
        const length = this.fault?.({ kind: 'write', bytes, at }, file) ?? bytes.length
        if (length > 0)
          record({ kind: 'write', bytes: new Uint8Array(bytes.subarray(0, length)), at })
        return length
      },
      truncate: (size) => attempt({ kind: 'truncate', size }),
      flush() {
        attempt({ kind: 'sync' })
        tracked.synced = history.length
      },
    }
  }

  async exists(path: string) {
    this.accessFault?.({ kind: 'exists' })
    return this.files.has(path)
  }

  async remove(path: string) {
    this.files.delete(path)
  }

  /** Marks this moment. `survives` decides the fate of each sector that was not yet synced. */
  moment(): (survives: () => boolean) => Promise<FileStore> {
    const marks = [...this.files].map(([path, { history, synced }]) => ({
      path,
      synced,
      done: history.slice(),
    }))
    return async (survives) => {
      const store = new MemoryStore()
      for (const { path, synced, done } of marks) {
        const file = await store.open(path)
        done.forEach((operation, index) => {
          if (index < synced) apply(file, operation)
          else if (operation.kind !== 'write') void (survives() && apply(file, operation))
          else {
            eachBlock(operation.bytes, operation.at, SECTOR_BYTES, (part, sector, offset) => {
              if (survives()) file.write(part, { at: sector * SECTOR_BYTES + offset })
            })
          }
        })
      }
      return store
    }
  }
}
