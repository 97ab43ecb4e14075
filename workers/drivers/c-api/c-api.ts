import type { SqlError } from '@/sql/error'
import type { Field } from '@/sql/statement'
import type { Allocator, Heap, Pointer } from './heap'

export type { Pointer }

export const OK = 0
export const ROW = 100
export const DONE = 101
export const INTEGER = 1
export const REAL = 2
export const TEXT = 3
export const BLOB = 4
export const NULL = 5

/** The part of SQLite's C interface that both builds export, or that sql.js can make up for. */
export interface CApi extends Allocator {
  sqlite3_close_v2(db: Pointer): number
  sqlite3_errmsg(db: Pointer): Pointer
  sqlite3_extended_errcode(db: Pointer): number
  sqlite3_changes(db: Pointer): number
  sqlite3_prepare_v2(db: Pointer, text: Pointer, bytes: number, out: Pointer, tail: Pointer): number
  sqlite3_step(statement: Pointer): number
  sqlite3_reset(statement: Pointer): number
  sqlite3_finalize(statement: Pointer): number
  sqlite3_clear_bindings(statement: Pointer): number
  sqlite3_bind_parameter_index(statement: Pointer, name: Pointer): number
  sqlite3_bind_null(statement: Pointer, index: number): number
  sqlite3_bind_int64(statement: Pointer, index: number, value: bigint): number
  sqlite3_bind_double(statement: Pointer, index: number, value: number): number
  sqlite3_bind_text: BindBytes
  sqlite3_bind_blob: BindBytes
  sqlite3_column_count(statement: Pointer): number
  sqlite3_column_name(statement: Pointer, column: number): Pointer
  sqlite3_column_type(statement: Pointer, column: number): number
  sqlite3_column_int64(statement: Pointer, column: number): bigint
  sqlite3_column_double(statement: Pointer, column: number): number
  sqlite3_column_text(statement: Pointer, column: number): Pointer
  sqlite3_column_blob(statement: Pointer, column: number): Pointer
  sqlite3_column_bytes(statement: Pointer, column: number): number
  sqlite3_create_function_v2(db: Pointer, name: Pointer, ...rest: number[]): number
  sqlite3_value_type(value: Pointer): number
  sqlite3_value_text(value: Pointer): Pointer
  sqlite3_value_blob(value: Pointer): Pointer
  sqlite3_value_bytes(value: Pointer): number
  sqlite3_result_int(context: Pointer, value: number): void
  sqlite3_result_double(context: Pointer, value: number): void
  sqlite3_result_text(context: Pointer, text: Pointer, bytes: number, destructor: number): void
  sqlite3_result_error(context: Pointer, message: Pointer, bytes: number): void
}

export type BindBytes = (
  statement: Pointer,
  index: number,
  bytes: Pointer,
  length: number,
  destructor: number,
) => number

/** A SQL function of ours, as a C function pointer. */
export interface InstalledFunction {
  readonly name: string
  readonly arity: number
  readonly pointer: Pointer
}

/** One loaded build of SQLite. The optional parts are those that sql.js lacks. */
export interface Build {
  readonly api: CApi
  readonly heap: Heap
  readonly functions: readonly InstalledFunction[]
  /** The handle that is taking a step. */
  handle?: { shouldInterrupt(): boolean }
  /** In bytes; negative where the last error has none. */
  errorOffset?(db: Pointer): number
  /** The failure of the storage behind the last error, if that was its cause. */
  takeFailure?(): SqlError | undefined
  describeField?(statement: Pointer, column: number): Omit<Field, 'name'>
}
