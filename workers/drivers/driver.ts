import type { Effect } from '@/sql/engine/effect'
import type { Location } from '@/sql/protocol/connection'
import type { TableRef } from '@/sql/schema'
import type { Field, Parameters } from '@/sql/statement'
import type { Cell, Value } from '@/sql/value'
import type { Image } from '../storage/file-store'
import type { Storage } from '../storage/storage'

/** What each driver's folder gives. Its traits are in `src/sql/drivers.ts`, where the page sees them. */
export interface DriverLoader {
  readonly wasmUrl: string
  load(wasm: Promise<WebAssembly.Module>, context: DriverContext): Promise<Driver>
}

export interface DriverContext {
  readonly storage: Storage
  /** Applies a stored file's sidecars, for a driver that cannot see them. */
  recover(location: Location): Promise<void>
}

export interface Driver {
  /** The size of the wasm memory, which never shrinks. */
  readonly heapBytes: number
  /** Applies a `-wal` or a hot `-journal` that lies beside a stored file. */
  open(location: Location, readOnly: boolean): Promise<UserDatabase>
  /** A private database that is gone once it is closed. */
  openScratch(): Database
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
  /** Rises with every row that is changed, by a trigger or a cascade too. */
  readonly totalChanges: bigint
  /** How many statements that may write have been started. */
  readonly writesStarted: number
  /** Unlike the PRAGMA, this also works inside a transaction. Not every driver has it. */
  enforceForeignKeys?(on: boolean): void
  /** Asked now and then while a statement runs: by `REGEXP`, and by a driver that can interrupt. */
  shouldInterrupt: () => boolean
  observer?: StatementObserver
}

/** A handle on a user's database. */
export interface UserDatabase extends Database {
  /** Rises whenever a commit, through any handle, has changed the file. */
  readonly commits: number
  /** A commit may be in memory alone, until `save`. */
  readonly needsSave: boolean
  /** Makes what was committed durable. Where it throws, the handle is ahead of its file. */
  save(): void
  /** Needs the transaction ended. */
  image(): Image & Disposable
  attach(other: UserDatabase, schema: string): void
}

/** Hears of each run of a statement. */
export interface StatementObserver {
  starting(statement: Statement): void
  finished(statement: Statement, failed: boolean): void
}

/** Takes a value without a string or a bigint being made of it. */
export interface ValueReceiver {
  /** One that a `number` holds exactly. */
  integer(integer: number): void
  real(real: number): void
  /** The bytes are SQLite's memory, and are valid only during the call. */
  text(bytes: Uint8Array, start: number, end: number): void
  /** Any other. */
  value(value: Value): void
}

export interface Statement extends Disposable {
  readonly text: string
  readonly fields: readonly Field[]
  /** False where running it may write. */
  readonly readOnly: boolean
  readonly effect: Effect
  /** The tables that it, its triggers and its cascades may write, where the driver can tell. */
  readonly targets?: ReadonlyMap<string, TableRef>
  /** Resets the statement, then binds each value by its storage class. */
  bind(parameters: Parameters): void
  /** Moves to the next row; false at the end, which also resets the statement. */
  step(): boolean
  value(column: number): Value
  send(column: number, receiver: ValueReceiver): void
  row(): Value[]
  /** The row, with each text or blob over `limit` bytes clipped to about that many. */
  cells(limit: number): Cell[]
  reset(): void
}
