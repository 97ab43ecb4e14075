import type { SqlError } from '@/sql/error'
import type { TableRef } from '@/sql/schema'
import type { Field } from '@/sql/statement'
import type { Mounts } from '../../storage/mounts'
import { Vfs } from '../../storage/vfs'
import { OK, type Build, type Pointer } from '../c-api/c-api'
import type { Database, Statement } from '../driver'
import type { Heap } from '../c-api/heap'
import { installFunctions } from '../c-api/sql-functions'
import { codeNames, refusal } from '../result-codes'
import { StandIns } from './stand-ins'
import type { WasmApi, WasmInstance } from '../c-api/wasm-api'

const OPEN_READONLY = 0x1
const OPEN_READWRITE_CREATE = 0x6
const DBCONFIG_DQS_DML = 1013
const DBCONFIG_DQS_DDL = 1014
const AUTHORIZE_DELETE = 9
const AUTHORIZE_INSERT = 18
const AUTHORIZE_UPDATE = 23
/** About a tenth of a millisecond of work, against 50 ns for a look at the clock. */
const INSTRUCTIONS_PER_POLL = 5000

/** sqlite-wasm with our VFS and callbacks. Calls into it never nest, so one context serves all. */
export class WasmBuild implements Build {
  readonly api: WasmApi
  readonly heap: Heap
  readonly functions: Build['functions']
  /** The handle and the statement that are taking a step. */
  handle?: Database
  statement?: Statement
  statementPointer: Pointer = 0
  /** Where the authorizer notes the tables that the statement being compiled writes. */
  targets?: Map<string, TableRef>
  readonly standIns: StandIns
  private readonly vfs: Vfs
  private readonly progressHandler: Pointer
  private readonly authorizer: Pointer

  constructor(wasm: WasmInstance, mounts: Mounts) {
    this.api = wasm.api
    this.heap = wasm.heap
    this.vfs = new Vfs(wasm, mounts)
    this.standIns = new StandIns(wasm)
    const interrupted = (): boolean => this.handle?.shouldInterrupt() ?? false
    // A failed read does a reader no harm, but could break off a commit or a rollback.
    this.vfs.shouldStop = () => this.statement?.effect === 'read' && interrupted()
    this.progressHandler = wasm.install('ii', () => this.canBeUndone() && interrupted())
    this.functions = installFunctions(
      this.api,
      this.heap,
      (callback) => wasm.install('viii', callback),
      interrupted,
    )
    this.authorizer = wasm.install(
      'iiiiiii',
      (_: number, action: number, table: Pointer, _column: Pointer, schema: Pointer) => {
        const writes =
          action === AUTHORIZE_INSERT || action === AUTHORIZE_UPDATE || action === AUTHORIZE_DELETE
        if (writes) this.noteTarget(schema, table)
        return OK
      },
    )
  }

  open(name: string, readOnly: boolean): Pointer {
    const { api, heap } = this
    heap.stage(name)
    const flags = readOnly ? OPEN_READONLY : OPEN_READWRITE_CREATE
    const result = api.sqlite3_open_v2(heap.staged, heap.out, flags, 0)
    const db = heap.getInt(heap.out)
    if (result !== OK) {
      const message = heap.text(api.sqlite3_errmsg(db))
      api.sqlite3_close_v2(db)
      throw this.takeFailure() ?? refusal(codeNames(result).code, message)
    }
    api.sqlite3__wasm_db_config_ip(db, DBCONFIG_DQS_DML, 1, 0)
    api.sqlite3__wasm_db_config_ip(db, DBCONFIG_DQS_DDL, 1, 0)
    api.sqlite3_progress_handler(db, INSTRUCTIONS_PER_POLL, this.progressHandler, 0)
    return db
  }

  /** The authorizer sees triggers and cascades as they are compiled, and costs nothing per row. */
  watchTargets(db: Pointer): void {
    this.api.sqlite3_set_authorizer(db, this.authorizer, 0)
  }

  errorOffset(db: Pointer): number {
    return this.api.sqlite3_error_offset(db)
  }

  takeFailure(): SqlError | undefined {
    return this.vfs.takeFailure()
  }

  describeField(statement: Pointer, index: number): Omit<Field, 'name'> {
    const { api, heap } = this
    const declaredType = heap.text(api.sqlite3_column_decltype(statement, index))
    const table = api.sqlite3_column_table_name(statement, index)
    if (table === 0) return { declaredType }
    const origin = {
      schema: heap.text(api.sqlite3_column_database_name(statement, index)),
      table: heap.text(table),
      column: heap.text(api.sqlite3_column_origin_name(statement, index)),
    }
    return { declaredType, origin }
  }

  /**
   * SQLite also calls the progress handler once a statement has ended and committed, and would then
   * report an interrupt that undid nothing. One that begins or ends a transaction always finishes.
   */
  private canBeUndone(): boolean {
    const effect = this.statement?.effect
    if (effect === 'begin' || effect === 'commit' || effect === 'rollback') return false
    return this.api.sqlite3_stmt_busy(this.statementPointer) !== 0
  }

  private noteTarget(schema: Pointer, table: Pointer): void {
    const target = { schema: this.heap.text(schema), name: this.heap.text(table) }
    this.targets?.set(`${target.schema}\0${target.name}`, target)
  }
}
