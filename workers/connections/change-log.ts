import { Redefinitions } from '@/sql/engine/redefinitions'
import { isOwnTable } from '@/sql/edits/temporary'
import type { Change } from '@/sql/protocol/connection'
import type { TableRef } from '@/sql/schema'
import type { Database, Statement } from '../drivers/driver'

export type Written = Pick<Change, 'tables' | 'schema'>

/** Gathers what the statements of a request wrote or undid. It does no work for each row. */
export class ChangeLog {
  private readonly tables = new Map<string, TableRef>()
  private wroteRows = false
  private everything = false
  private schema = false
  /** What a rollback of the open transaction would undo. */
  private transaction?: { rows: boolean; schema: boolean; redefined: Redefinitions }
  private totalChanges = 0n

  constructor(
    private readonly database: Database,
    private readonly onSchemaChange: () => void,
  ) {}

  finished(statement: Statement, failed: boolean): void {
    const { effect } = statement
    if (effect === 'rows') this.noteRows(statement)
    else if (effect === 'schema' && !failed) this.noteSchema()
    else if (effect === 'begin' && !failed) {
      this.transaction ??= { rows: false, schema: false, redefined: new Redefinitions() }
    }

    const { transaction } = this
    if (!failed) transaction?.redefined.note(statement.text, effect)
    if (!transaction || !(failed || effect === 'commit' || effect === 'rollback')) return
    const ended = !this.database.inTransaction
    if (failed ? ended : effect === 'rollback') {
      this.everything ||= transaction.rows
      if (transaction.schema) this.noteSchema()
    }
    if (ended) this.transaction = undefined
  }

  /** The folded names of what was made or altered since a savepoint, or in the whole transaction. */
  redefinedSince(savepoint: string | undefined): string[] {
    return this.transaction?.redefined.since(savepoint) ?? []
  }

  /** What has happened since the last call, if anything. */
  take(): Written | undefined {
    const { wroteRows, everything, schema, totalChanges } = this
    if (!wroteRows && !everything) return undefined
    const tables = [...this.tables.values()].filter((table) => !isOwnTable(table))
    this.tables.clear()
    this.wroteRows = this.everything = this.schema = false
    this.totalChanges = this.database.totalChanges
    if (everything) return { tables: 'all', schema }
    if (this.totalChanges === totalChanges) return undefined
    return { tables: tables.length > 0 ? tables : 'all', schema }
  }

  private noteRows({ targets }: Statement): void {
    this.wroteRows = true
    if (this.transaction) this.transaction.rows = true
    if (targets) for (const [key, table] of targets) this.tables.set(key, table)
  }

  private noteSchema(): void {
    this.everything = this.schema = true
    if (this.transaction) this.transaction.schema = true
    this.onSchemaChange()
  }
}
