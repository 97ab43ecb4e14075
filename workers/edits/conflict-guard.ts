import { declaresConflictClause, guardSwitch, guardTriggers } from '@/sql/edits/conflicts'
import { GUARD_SWITCH, temporaryTable, temporaryTrigger } from '@/sql/edits/temporary'
import { SqlError } from '@/sql/error'
import type { TableInfo } from '@/sql/schema'
import type { Connection } from '../connections/connection'
import type { StatementCache } from '../rows/statement-cache'
import { TemporaryObjects } from './temporary-objects'

/** The failures that a conflict clause could have settled. OR ABORT undoes the whole statement. */
const CONFLICT = /^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID|NOTNULL|CHECK)$/

/**
 * OR ABORT stops a table's own REPLACE or IGNORE from losing a row, but it also overrides the
 * clauses inside the table's triggers. So where it fails, the write is tried without it, while
 * temporary triggers refuse a conflict of the row itself.
 */
export class ConflictGuard {
  private readonly guarded: ReadonlySet<TableInfo>
  private readonly objects: TemporaryObjects

  constructor(
    private readonly connection: Connection,
    private readonly statements: StatementCache,
    tables: readonly TableInfo[],
  ) {
    const guarded = tables.filter(
      (table) =>
        table.kind === 'table' && table.triggers.length > 0 && declaresConflictClause(table),
    )
    this.guarded = new Set(guarded)
    this.objects = new TemporaryObjects(connection)
    if (guarded.length === 0) return
    this.objects.create([
      temporaryTable(GUARD_SWITCH, ['on']),
      ...guarded.flatMap(guardTriggers).map(temporaryTrigger),
    ])
  }

  /** `write` runs one statement: with OR ABORT if it is `overriding` and the table has a clause. */
  run<Result>(table: TableInfo, write: (overriding: boolean) => Result): Result {
    try {
      return write(true)
    } catch (error) {
      const isConflict = error instanceof SqlError && CONFLICT.test(error.extendedCode)
      if (!isConflict || !this.guarded.has(table)) throw error
      return this.runGuarded(write, error)
    }
  }

  finish(): void {
    this.objects.drop()
  }

  private runGuarded<Result>(write: (overriding: boolean) => Result, first: SqlError): Result {
    this.statements.all(guardSwitch.on)
    try {
      return write(false)
    } catch (error) {
      if (!(error instanceof SqlError)) throw error
      if (this.connection.database.inTransaction) this.statements.all(guardSwitch.off)
      // The first has SQLite's own code for it.
      throw error.message === first.message ? first : error
    }
  }
}
