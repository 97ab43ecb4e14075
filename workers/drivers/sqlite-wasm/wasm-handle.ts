import type { TableRef } from '@/sql/schema'
import type { Pointer } from '../c-api/c-api'
import type { Statement } from '../driver'
import { Handle } from '../c-api/handle'
import type { PreparedStatement } from '../c-api/prepared-statement'
import type { WasmBuild } from './wasm-build'

const DBCONFIG_ENABLE_FKEY = 1002

export class WasmHandle extends Handle {
  constructor(
    override readonly build: WasmBuild,
    name: string,
    readOnly: boolean,
  ) {
    super(build, build.open(name, readOnly), readOnly)
  }

  get inTransaction(): boolean {
    return this.build.api.sqlite3_get_autocommit(this.pointer) === 0
  }

  get lastInsertId(): bigint {
    return this.build.api.sqlite3_last_insert_rowid(this.pointer)
  }

  get totalChanges(): bigint {
    return this.build.api.sqlite3_total_changes64(this.pointer)
  }

  enforceForeignKeys(on: boolean): void {
    this.build.api.sqlite3__wasm_db_config_ip(this.pointer, DBCONFIG_ENABLE_FKEY, Number(on), 0)
  }

  override step(statement: PreparedStatement, pointer: Pointer): number {
    const { build } = this
    build.statement = statement
    build.statementPointer = pointer
    // A step compiles the statement anew after a change of schema, such as a new trigger.
    build.targets = statement.targets
    const result = super.step(statement, pointer)
    build.statement = build.targets = undefined
    build.statementPointer = 0
    return result
  }

  protected override compile(text: string): Statement {
    const targets = new Map<string, TableRef>()
    this.build.targets = targets
    try {
      return super.compile(text, targets)
    } finally {
      this.build.targets = undefined
    }
  }

  protected close(pointer: Pointer): void {
    this.build.api.sqlite3_close_v2(pointer)
    // A checkpoint that found no room leaves its WAL, which the next opening applies.
    this.build.takeFailure()
  }
}
