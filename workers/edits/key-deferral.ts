import { deferral, deferredKeys } from '@/sql/edits/foreign-keys'
import type { Reach } from '@/sql/edits/reach'
import { savepointStatements } from '@/sql/engine/statements'
import { SqlError } from '@/sql/error'
import { countOrphans } from '@/sql/maintenance/orphans'
import type { ForeignKey } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import type { WriteWatch } from './write-watch'

export const CANNOT_DEFER =
  'Your open transaction has rows without a parent, and SQLite would lose count of them if this ' +
  'were written now. Fix those rows or end the transaction, and try again.'

export function breaksForeignKey(error: unknown): boolean {
  return error instanceof SqlError && error.message.startsWith('FOREIGN KEY constraint failed')
}

/** A connection numbers its own savepoints from 1. */
const KEEPER = savepointStatements(0)

/**
 * Postpones SQLite's check of foreign keys, inside a savepoint and under a watch that makes the
 * check itself. Switching the pragma off clears SQLite's count of violations, among them those for
 * which the user's own COMMIT must fail.
 */
export class KeyDeferral implements Disposable {
  private switched = false
  /** The keys under which the user's transaction can have violations. */
  private usersKeys: ForeignKey[] = []
  /** The other keys within reach, with their orphans. One that is fixed takes 1 from the count. */
  private readonly oldOrphans = new Map<ForeignKey, number>()

  constructor(
    private readonly connection: Connection,
    private readonly watch: Pick<WriteWatch<unknown>, 'expectDeferral' | 'rewroteOrphan'>,
    private readonly reach: Reach,
    private readonly inUsersTransaction: boolean,
  ) {}

  /** False where it would change nothing. */
  begin(): boolean {
    const { connection } = this
    if (!connection.state.foreignKeys || connection.first(deferral.read)?.[0] === 1n) return false
    if (this.inUsersTransaction) this.takeStock()
    this.watch.expectDeferral()
    this.switched = true
    connection.run(deferral.on)
    return true
  }

  /** Once the watch has found no key broken. False where the user's violations cannot be kept. */
  end(): boolean {
    const { connection } = this
    if (!this.switched) return true
    const keepsCount = this.usersKeys.some((key) => this.orphans(key) > 0)
    if (keepsCount && this.isMiscounted()) return false
    // Rolling back to a savepoint restores the count, and leaves the pragma as it is.
    const { off } = deferral
    const statements = keepsCount ? [KEEPER.begin, off, KEEPER.undo, KEEPER.release] : [off]
    for (const statement of statements) connection.run(statement)
    this.switched = false
    return true
  }

  /** After a failure, the rollback of the caller's savepoint restores the count. */
  [Symbol.dispose](): void {
    if (this.switched) this.connection.run(deferral.off)
  }

  private takeStock(): void {
    const { catalog } = this.connection
    this.usersKeys = catalog
      .objects()
      .filter(({ kind, sql }) => kind === 'table' && /deferred/i.test(sql))
      .flatMap((table) => deferredKeys(catalog.table(table)))
      .filter((key) => this.orphans(key) > 0)
    if (this.usersKeys.length === 0) return
    const children = [...this.reach.tables.keys()].flatMap((table) => [
      table,
      ...table.referencedBy.map((key) => catalog.table(key.child)),
    ])
    for (const child of new Set(children)) {
      const deferred = deferredKeys(child)
      for (const key of child.foreignKeys)
        if (!key.malformed && !deferred.includes(key)) this.oldOrphans.set(key, this.orphans(key))
    }
  }

  private isMiscounted(): boolean {
    const fixed = [...this.oldOrphans].some(
      ([key, count]) => count > 0 && this.orphans(key) < count,
    )
    return fixed || this.watch.rewroteOrphan()
  }

  private orphans(key: ForeignKey): number {
    return Number(this.connection.first(countOrphans(key))?.[0])
  }
}
