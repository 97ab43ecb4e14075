// One worker holds all of a database's handles, so its locks are plain state in that worker.

import { LOCK_EXCLUSIVE, LOCK_NONE, LOCK_RESERVED, LOCK_SHARED } from './vfs-codes'

/** SQLite's lock levels on one database file. An owner is the address of its `sqlite3_file`. */
export class FileLocks {
  private readonly levels = new Map<number, number>()

  /** False where another handle is in the way. */
  raise(owner: number, level: number): boolean {
    const conflict =
      level === LOCK_SHARED ? LOCK_EXCLUSIVE : level === LOCK_RESERVED ? LOCK_RESERVED : LOCK_SHARED
    for (const [other, held] of this.levels) if (other !== owner && held >= conflict) return false
    this.levels.set(owner, Math.max(level, this.levels.get(owner) ?? 0))
    return true
  }

  lower(owner: number, level: number): void {
    if (level === LOCK_NONE) this.levels.delete(owner)
    else if (level < (this.levels.get(owner) ?? 0)) this.levels.set(owner, level)
  }

  /** Tells a live writer's journal from a dead one's, which must be rolled back. */
  get reserved(): boolean {
    return [...this.levels.values()].some((level) => level >= LOCK_RESERVED)
  }
}

/** What a `-shm` file is natively: regions of the wasm heap, and eight locks on them. */
export class WalIndex {
  readonly regions: number[] = []
  /** The locks of each handle that has mapped the index, as bit sets. */
  private readonly holders = new Map<number, { shared: number; exclusive: number }>()

  join(owner: number): void {
    if (!this.holders.has(owner)) this.holders.set(owner, { shared: 0, exclusive: 0 })
  }

  /** Returns the regions to free, which is all of them once the last handle has left. */
  leave(owner: number): number[] {
    this.holders.delete(owner)
    return this.holders.size === 0 ? this.regions.splice(0) : []
  }

  lock(owner: number, slots: number, mode: 'shared' | 'exclusive'): boolean {
    for (const [other, held] of this.holders) {
      const taken = held.exclusive | (mode === 'exclusive' ? held.shared : 0)
      if (other !== owner && (taken & slots) !== 0) return false
    }
    const own = this.holders.get(owner)
    if (own) own[mode] |= slots
    return own !== undefined
  }

  unlock(owner: number, slots: number): void {
    const own = this.holders.get(owner)
    if (!own) return
    own.shared &= ~slots
    own.exclusive &= ~slots
  }
}
