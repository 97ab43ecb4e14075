import type { DriverName, Feature, Location } from '@/sql/protocol/connection'
import type { Field, Parameters } from '@/sql/statement'
import type { Cell, Value } from '@/sql/value'

export interface Driver {
  readonly name: DriverName
  readonly features: readonly Feature[]
  open(location: Location, readOnly: boolean): Promise<Database>
}

/** One SQLite handle. Everything throws `SqlError`. `REGEXP` and double-quoted strings work. */
export interface Database extends Disposable {
  /** Prepares exactly one statement, and refuses text that holds a second. */
  prepare(text: string): Statement
  /** Asked of the engine each time. */
  readonly inTransaction: boolean
  /** Rows that the last INSERT, UPDATE or DELETE itself changed. */
  readonly changes: number
  readonly lastInsertId: bigint
}

export interface Statement extends Disposable {
  readonly text: string
  readonly fields: readonly Field[]
  /** False where running it may write. */
  readonly readOnly: boolean
  /** Resets the statement, then binds each value by its storage class. */
  bind(parameters: Parameters): void
  /** Moves to the next row; false at the end, which also resets the statement. */
  step(): boolean
  value(column: number): Value
  row(): Value[]
  /** The row, with each text or blob over `limit` bytes clipped to about that many. */
  cells(limit: number): Cell[]
  reset(): void
}
