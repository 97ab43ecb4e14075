import {
  effectOf,
  fileRefusal,
  holdsStatement,
  journalRefusal,
  pragmaOf,
} from '@/sql/engine/effect'
import { SqlError } from '@/sql/error'
import { namingSpatiaLite } from '@/sql/geometry/spatialite-functions'
import type { TableRef } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import { decodeText, encodeText } from '@/sql/text-bytes'
import type { Value } from '@/sql/value'
import { OK, type Build, type Pointer } from './c-api'
import type { Database, Statement, StatementObserver } from '../driver'
import { PreparedStatement } from './prepared-statement'
import { codeNames, refusal } from '../result-codes'
import { MATCH_INTERRUPTED } from './regexp-function'

const UTF8_DETERMINISTIC_INNOCUOUS = 0x1 | 0x800 | 0x200000
const FROM_STORAGE = ['SQLITE_FULL', 'SQLITE_IOERR', 'SQLITE_CANTOPEN']

/** What a database handle is in both builds. */
export abstract class Handle implements Database {
  shouldInterrupt: () => boolean = () => false
  observer?: StatementObserver
  writesStarted = 0
  private readonly statements = new Set<Statement>()

  abstract readonly inTransaction: boolean
  abstract readonly lastInsertId: bigint
  abstract readonly totalChanges: bigint

  constructor(
    readonly build: Build,
    private address: Pointer,
    protected readonly readOnly: boolean,
  ) {
    const { api, heap, functions } = build
    // A trigger may call an innocuous function even where `trusted_schema` is off.
    const flags = UTF8_DETERMINISTIC_INNOCUOUS
    for (const { name, arity, pointer } of functions) {
      heap.stage(name)
      api.sqlite3_create_function_v2(address, heap.staged, arity, flags, 0, pointer, 0, 0, 0)
    }
  }

  protected get pointer(): Pointer {
    if (this.address === 0) throw refusal('SQLITE_MISUSE', 'The database is closed.')
    return this.address
  }

  get changes(): number {
    return this.build.api.sqlite3_changes(this.pointer)
  }

  prepare(text: string): Statement {
    const unreachable = fileRefusal(text)
    if (unreachable) throw refusal('SQLITE_CANTOPEN', unreachable, text)
    const unsafe = journalRefusal(text)
    if (unsafe) throw refusal('SQLITE_ERROR', unsafe, text)
    const pragma = this.readOnly ? pragmaOf(text) : undefined
    if (pragma?.name === 'query_only' && pragma.hasArgument) {
      throw refusal('SQLITE_READONLY', 'This database is open read-only.', text)
    }
    return this.compile(text)
  }

  /** Runs a statement of the driver's own, and gives the first value of its result. */
  evaluate({ text, values }: Sql): Value {
    using statement = this.compile(text)
    statement.bind(values)
    return statement.step() ? statement.value(0) : null
  }

  starting(statement: Statement): void {
    if (!statement.readOnly) this.writesStarted++
    this.observer?.starting(statement)
  }

  step(_statement: PreparedStatement, pointer: Pointer): number {
    const { build } = this
    build.handle = this
    const result = build.api.sqlite3_step(pointer)
    build.handle = undefined
    return result
  }

  forget(statement: Statement): void {
    this.statements.delete(statement)
  }

  lastError(statement?: string): SqlError {
    const { api, heap } = this.build
    const names = codeNames(api.sqlite3_extended_errcode(this.pointer))
    const failure = this.build.takeFailure?.()
    const explained = FROM_STORAGE.includes(names.code) ? failure?.message : undefined
    const message = explained ?? namingSpatiaLite(heap.text(api.sqlite3_errmsg(this.pointer)))
    if (names.code === 'SQLITE_ERROR' && message === MATCH_INTERRUPTED) {
      return refusal('SQLITE_INTERRUPT', message, statement)
    }
    return new SqlError({ ...names, message, statement, offset: this.errorOffset(statement) })
  }

  /** Rolls back an open transaction. */
  [Symbol.dispose](): void {
    if (this.address === 0) return
    this.observer = undefined
    try {
      for (const statement of this.statements) statement[Symbol.dispose]()
    } finally {
      const { address } = this
      this.address = 0
      this.close(address)
    }
  }

  protected abstract close(pointer: Pointer): void

  /** `targets` is where the driver gathers the tables that the statement writes. */
  protected compile(text: string, targets?: Map<string, TableRef>): Statement {
    const { api, heap } = this.build
    if (text.includes('\0')) {
      throw refusal('SQLITE_ERROR', 'SQL text cannot hold a NUL character.', text)
    }
    const length = heap.stage(text)
    const { staged, out } = heap
    const result = api.sqlite3_prepare_v2(this.pointer, staged, length + 1, out, out + 4)
    const pointer = heap.getInt(out)
    const rest = result === OK ? heap.text(heap.getInt(out + 4)) : ''
    heap.unstage()
    if (result !== OK) throw this.lastError(text)
    if (pointer === 0) throw refusal('SQLITE_MISUSE', 'There is no statement to run.', text)
    if (holdsStatement(rest)) {
      api.sqlite3_finalize(pointer)
      throw refusal('SQLITE_MISUSE', 'Only one statement can be run here.', text)
    }
    const statement = new PreparedStatement(this, pointer, text, effectOf(text), targets)
    this.statements.add(statement)
    return statement
  }

  private errorOffset(statement: string | undefined): number | undefined {
    const bytes = this.build.errorOffset?.(this.pointer) ?? -1
    if (statement === undefined || bytes < 0) return undefined
    const encoded = encodeText(statement)
    return bytes > encoded.length ? undefined : decodeText(encoded.subarray(0, bytes)).length
  }
}
