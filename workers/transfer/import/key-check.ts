import { deferral, deferredKeys } from '@/sql/edits/foreign-keys'
import type { TableInfo } from '@/sql/schema'
import type { Connection } from '../../connections/connection'
import { breaksForeignKey, CANNOT_DEFER, KeyDeferral } from '../../edits/key-deferral'
import { emptyReach, linksWithin } from '../../edits/schema-reach'
import { WriteWatch, type BrokenKey } from '../../edits/write-watch'
import type { StatementCache } from '../../rows/statement-cache'
import { counted } from '../limits'

function explain({ link, end, rows }: BrokenKey<number>, table: TableInfo): string {
  const { child, parent } = link
  if (end === 'parent')
    return `Rows of ${child.name} still refer to a row of ${parent.name} that this would change or remove.`
  if (child === table)
    return `A foreign key has no parent row in ${counted(rows, 'row')} of the file.`
  return `Through a trigger or a cascade, this would leave rows of ${child.name} that refer to a missing parent in ${parent.name}.`
}

/** Checks an import's foreign keys as a submit's are. A row may come before its parent in the file. */
export class KeyCheck implements Disposable {
  private readonly watch: WriteWatch<number>
  private readonly deferral: KeyDeferral
  private readonly isRecursive: boolean

  /** `updated` has the columns that a duplicate overwrites. */
  constructor(
    private readonly connection: Connection,
    statements: StatementCache,
    private readonly table: TableInfo,
    updated: readonly string[],
    inUsersTransaction: boolean,
  ) {
    const reach = emptyReach(connection)
    reach.add(table, 'insert')
    // Only the log can tell which row a duplicate has updated.
    if (updated.length > 0) reach.add(table, 'update', updated, true)
    const links = linksWithin(connection, reach)
    this.isRecursive = links.some(({ parent, child }) => parent === table && child === table)
    // SQLite's own check is exact for a lone insert whose keys are immediate.
    const needsWatch =
      this.isRecursive ||
      updated.length > 0 ||
      table.triggers.length > 0 ||
      deferredKeys(table).length > 0 ||
      connection.first(deferral.read)?.[0] === 1n
    this.watch = new WriteWatch(connection, statements, reach, needsWatch ? links : [], new Set())
    this.deferral = new KeyDeferral(connection, this.watch, reach, inUsersTransaction)
  }

  write(line: number, insert: () => void): void {
    try {
      insert()
    } catch (error) {
      const mayBeOrder =
        this.isRecursive && breaksForeignKey(error) && this.connection.database.inTransaction
      if (!mayBeOrder || !this.deferral.begin()) throw error
      insert()
    }
    this.watch.afterWrite(line)
  }

  finish(place: string): void {
    const broken = this.watch.brokenKey(() => false)
    if (broken) throw new Error(`${place} ${broken.cause}: ${explain(broken, this.table)}`)
    if (!this.deferral.end()) throw new Error(CANNOT_DEFER)
    this.watch.finish()
  }

  [Symbol.dispose](): void {
    this.deferral[Symbol.dispose]()
  }
}
