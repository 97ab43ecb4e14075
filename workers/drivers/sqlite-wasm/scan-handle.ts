import { SqlError } from '@/sql/error'
import type { Pointer } from '../c-api/c-api'
import type { Statement } from '../driver'
import type { PreparedStatement } from '../c-api/prepared-statement'
import type { WasmBuild } from './wasm-build'
import { WasmHandle } from './wasm-handle'

const FAILED = 1

function missingCollation(name: string, statement?: string): SqlError {
  const codes = { code: 'SQLITE_ERROR', extendedCode: 'SQLITE_ERROR_MISSING_COLLSEQ' }
  return new SqlError({ ...codes, message: `no such collation sequence: ${name}`, statement })
}

/**
 * Under an unknown collation SQLite will neither scan a WITHOUT ROWID table nor count the entries
 * of an index, though neither compares anything.
 */
export function mayBeScanned({ message, extendedCode, statement = '' }: SqlError): boolean {
  if (message === 'no query solution') return true
  return extendedCode === 'SQLITE_ERROR_MISSING_COLLSEQ' && /\bcount\s*\(\s*\*/i.test(statement)
}

/**
 * A second, read-only handle on which unknown collations have stand-ins. Reading a table from end
 * to end compares nothing; a statement that does compare fails before it gives another row.
 */
export class ScanHandle extends WasmHandle {
  private readonly unknown: readonly string[]
  private compared?: string

  constructor(build: WasmBuild, name: string) {
    super(build, name, true)
    this.unknown = build.standIns.supply(this.pointer)
  }

  /** Takes on a statement that failed with `error`, or else names the collation behind that. */
  prepareFor(text: string, error: SqlError, mayRun: boolean): Statement {
    let statement: Statement
    try {
      statement = this.prepare(text)
    } catch (failure) {
      // It needs a temporary or an attached table, which this handle does not have.
      throw failure instanceof SqlError ? error : failure
    }
    if (mayRun) return statement
    statement[Symbol.dispose]()
    throw this.unknown.length > 0 ? missingCollation(this.unknown.join(', '), text) : error
  }

  override step(statement: PreparedStatement, pointer: Pointer): number {
    const { standIns } = this.build
    const result = super.step(statement, pointer)
    this.compared = standIns.used
    standIns.used = undefined
    return this.compared === undefined ? result : FAILED
  }

  override lastError(statement?: string): SqlError {
    const { compared } = this
    this.compared = undefined
    return compared === undefined
      ? super.lastError(statement)
      : missingCollation(compared, statement)
  }
}
