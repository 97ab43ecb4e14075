import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { SqlRunner } from '../connections/sql-runner'
import type { Statement } from '../drivers/driver'

/** Prepares each text once, for work that runs a few statements many times within one request. */
export class StatementCache implements Disposable {
  private readonly statements = new Map<string, Statement>()

  constructor(private readonly runner: SqlRunner) {}

  bound({ text, values }: Sql): Statement {
    let statement = this.statements.get(text)
    if (!statement) {
      statement = this.runner.database.prepare(text)
      this.statements.set(text, statement)
    }
    statement.bind(values)
    return statement
  }

  first(sql: Sql): Value[] | undefined {
    const statement = this.bound(sql)
    if (!statement.step()) return undefined
    const row = statement.row()
    statement.reset()
    return row
  }

  all(sql: Sql): Value[][] {
    const statement = this.bound(sql)
    const rows: Value[][] = []
    while (statement.step()) rows.push(statement.row())
    return rows
  }

  [Symbol.dispose](): void {
    for (const statement of this.statements.values()) statement[Symbol.dispose]()
  }
}
