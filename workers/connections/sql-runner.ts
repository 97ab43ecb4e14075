import type { RunResult, Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { Database, Statement } from '../drivers/driver'

/** Rolls back when disposed, unless it was released. It nests inside any open transaction. */
export interface Savepoint extends Disposable {
  release(): void
}

/** The SQL API over one database handle. */
export interface SqlRunner {
  readonly database: Database
  /** The statement comes with its values bound, if it has any. */
  prepare(statement: Sql): Statement
  /** Throws what preparing would throw. It passes over a PRAGMA, which could act when compiled. */
  check(text: string): void
  run(statement: Sql): RunResult
  /** Runs one statement once for each set of values. */
  batch(statement: Sql, values: Iterable<readonly Value[]>): RunResult
  all(statement: Sql): Value[][]
  first(statement: Sql): Value[] | undefined
  /** Forward only. Leaving the loop finalizes the statement. */
  rows(statement: Sql): Generator<Value[]>
  savepoint(): Savepoint
}
