import { pragmaOf } from '@/sql/engine/effect'
import { ROLLBACK, savepointStatements } from '@/sql/engine/statements'
import type { RunResult, Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { Database, Statement } from '../drivers/driver'
import type { Savepoint, SqlRunner } from './sql-runner'

export class DatabaseRunner<Handle extends Database = Database> implements SqlRunner {
  private savepoints = 0
  private openSavepoints = 0

  constructor(readonly database: Handle) {}

  prepare({ text, values }: Sql): Statement {
    const statement = this.database.prepare(text)
    try {
      if (values.length > 0) statement.bind(values)
      return statement
    } catch (error) {
      statement[Symbol.dispose]()
      throw error
    }
  }

  check(text: string): void {
    if (!pragmaOf(text)) this.database.prepare(text)[Symbol.dispose]()
  }

  run(sql: Sql): RunResult {
    return this.batch(sql, [sql.values])
  }

  batch({ text }: Sql, values: Iterable<readonly Value[]>): RunResult {
    using statement = this.database.prepare(text)
    let changes = 0
    for (const each of values) {
      statement.bind(each)
      while (statement.step());
      // After any other statement, SQLite still reports the last write's count.
      if (statement.effect === 'rows') changes += this.database.changes
    }
    return { changes, lastInsertId: this.database.lastInsertId }
  }

  all(sql: Sql): Value[][] {
    using statement = this.prepare(sql)
    const rows: Value[][] = []
    while (statement.step()) rows.push(statement.row())
    return rows
  }

  first(sql: Sql): Value[] | undefined {
    using statement = this.prepare(sql)
    return statement.step() ? statement.row() : undefined
  }

  *rows(sql: Sql): Generator<Value[]> {
    using statement = this.prepare(sql)
    while (statement.step()) yield statement.row()
  }

  savepoint(): Savepoint {
    const { database } = this
    const { begin, release, undo } = savepointStatements(++this.savepoints)
    const outermost = !database.inTransaction
    this.run(begin)
    const writesBefore = database.writesStarted
    const depth = this.openSavepoints++
    let open = true
    return {
      release: () => {
        this.run(release)
        open = false
        this.openSavepoints = depth
        if (depth === 0 && database.writesStarted > writesBefore) this.keptWrite()
      },
      [Symbol.dispose]: () => {
        if (open) this.openSavepoints = Math.min(depth, this.openSavepoints)
        // An interrupt, a full disk or RAISE(ROLLBACK) has ended the whole transaction already.
        if (!open || !database.inTransaction) return
        open = false
        if (outermost) return void this.run(ROLLBACK)
        if (database.writesStarted > writesBefore) this.run(undo)
        this.run(release)
      },
    }
  }

  /** Hears of a write that no savepoint of this runner can undo any more. */
  protected keptWrite(): void {}
}
