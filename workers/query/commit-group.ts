import { DEFERS_FOREIGN_KEYS } from '@/sql/query/editor-statements'
import type { Connection } from '../connections/connection'
import type { Savepoint } from '../connections/sql-runner'

const GROUP_MS = 200
/** A deferred key is checked only at a commit, and a ROLLBACK clause undoes all since the last. */
const SEES_COMMITS = /\b(deferred|rollback)\b/i
const OWN_CONFLICT_CLAUSE = /\bor\b[^(]*\brollback\b/i

/**
 * Lets a run of autocommit writes share one synced commit, which is what makes a script of many
 * thousand INSERTs quick. It is used only where no statement could tell the difference.
 */
export class CommitGroup implements Disposable {
  private savepoint: Savepoint | undefined
  private openedAt = 0
  private allowed: boolean | undefined
  /** The position in the script of the first statement that is not committed yet. */
  first: number | undefined

  constructor(private readonly connection: Connection) {}

  /** Takes in the INSERT, UPDATE or DELETE that is about to run, if it can. */
  admit(statement: string, position: number): void {
    const fits = !OWN_CONFLICT_CLAUSE.test(statement)
    if (!fits || performance.now() - this.openedAt > GROUP_MS) this.commit()
    if (!fits || this.connection.database.inTransaction) return
    if (!(this.allowed ??= this.schemaAllows())) return
    this.savepoint = this.connection.savepoint()
    this.openedAt = performance.now()
    this.first = position
  }

  /** Called before any other kind of statement, which may change the schema or begin a transaction. */
  close(): void {
    this.commit()
    this.allowed = undefined
  }

  [Symbol.dispose](): void {
    this.savepoint?.[Symbol.dispose]()
  }

  private commit(): void {
    this.savepoint?.release()
    this.savepoint = undefined
    this.first = undefined
  }

  private schemaAllows(): boolean {
    const { connection } = this
    if (connection.first(DEFERS_FOREIGN_KEYS)?.[0] !== 0n) return false
    return !connection.catalog.objects().some((object) => SEES_COMMITS.test(object.sql))
  }
}
