import type { CApi, Pointer } from './c-api'
import type { Heap } from './heap'

/** The exports of a build that we instantiate ourselves, and that can therefore take our VFS. */
export interface WasmApi extends CApi {
  readonly __indirect_function_table: WebAssembly.Table
  __wasm_call_ctors(): void
  sqlite3_vfs_find(name: Pointer): Pointer
  sqlite3_vfs_register(vfs: Pointer, asDefault: number): number
  sqlite3_open_v2(name: Pointer, out: Pointer, flags: number, vfs: Pointer): number
  sqlite3__wasm_db_config_ip(db: Pointer, option: number, value: number, out: Pointer): number
  sqlite3_progress_handler(db: Pointer, period: number, handler: Pointer, data: number): void
  sqlite3_set_authorizer(db: Pointer, authorizer: Pointer, data: number): number
  sqlite3_collation_needed(db: Pointer, data: number, callback: Pointer): number
  sqlite3_create_collation(
    db: Pointer,
    name: Pointer,
    encoding: number,
    data: number,
    compare: Pointer,
  ): number
  sqlite3_txn_state(db: Pointer, schema: Pointer): number
  sqlite3_stmt_busy(statement: Pointer): number
  sqlite3_get_autocommit(db: Pointer): number
  sqlite3_last_insert_rowid(db: Pointer): bigint
  sqlite3_total_changes64(db: Pointer): bigint
  sqlite3_error_offset(db: Pointer): number
  sqlite3_column_decltype(statement: Pointer, column: number): Pointer
  sqlite3_column_database_name(statement: Pointer, column: number): Pointer
  sqlite3_column_table_name(statement: Pointer, column: number): Pointer
  sqlite3_column_origin_name(statement: Pointer, column: number): Pointer
}

export type Callback = (...args: never[]) => unknown

export interface WasmInstance {
  readonly api: WasmApi
  readonly heap: Heap
  /**
   * Makes a C function pointer. `signature` is the result and then the parameters, as `i` for 32
   * bits, `j` for 64 and `v` for no result.
   */
  install(signature: string, callback: Callback): Pointer
}
