import type { Effect } from '@/sql/engine/effect'
import type { SqlError } from '@/sql/error'
import type { TableRef } from '@/sql/schema'
import type { Field, Parameters } from '@/sql/statement'
import type { Cell, Value } from '@/sql/value'
import {
  BLOB,
  DONE,
  INTEGER,
  OK,
  REAL,
  ROW,
  TEXT,
  type Build,
  type CApi,
  type Pointer,
} from './c-api'
import type { Statement, StatementObserver, ValueReceiver } from '../driver'
import type { Heap } from './heap'
import { refusal } from '../result-codes'

/** Makes SQLite copy a bound value. */
const TRANSIENT = -1

/** What a statement needs of the handle that compiled it. */
interface Owner {
  readonly build: Build
  readonly observer?: StatementObserver
  starting(statement: Statement): void
  step(statement: PreparedStatement, pointer: Pointer): number
  lastError(statement?: string): SqlError
  forget(statement: Statement): void
}

function isList(parameters: Parameters): parameters is readonly Value[] {
  return Array.isArray(parameters)
}

/** A statement of either build. Every row of the product passes through here, on the raw exports. */
export class PreparedStatement implements Statement {
  readonly readOnly: boolean
  private readonly api: CApi
  private readonly heap: Heap
  private running = false
  private width = 0
  /** How many positions may still hold a value. */
  private bound = 0
  private knownFields?: readonly Field[]

  constructor(
    private readonly handle: Owner,
    private pointer: Pointer,
    readonly text: string,
    readonly effect: Effect,
    readonly targets: Map<string, TableRef> | undefined,
  ) {
    this.api = handle.build.api
    this.heap = handle.build.heap
    this.readOnly = effect !== 'rows' && effect !== 'schema'
  }

  get fields(): readonly Field[] {
    if (this.knownFields) return this.knownFields
    const pointer = this.open()
    const length = this.api.sqlite3_column_count(pointer)
    return (this.knownFields = Array.from({ length }, (_, column) => ({
      name: this.heap.text(this.api.sqlite3_column_name(pointer, column)),
      declaredType: '',
      ...this.handle.build.describeField?.(pointer, column),
    })))
  }

  bind(parameters: Parameters): void {
    const pointer = this.open()
    this.reset()
    const count = isList(parameters) ? parameters.length : -1
    if (count < this.bound) this.api.sqlite3_clear_bindings(pointer)
    this.bound = Infinity
    if (isList(parameters)) {
      for (let index = 0; index < count; index++) this.bindAt(index + 1, parameters[index] ?? null)
      this.bound = count
    } else {
      for (const [name, value] of Object.entries(parameters)) {
        this.heap.stage(name)
        const index = this.api.sqlite3_bind_parameter_index(pointer, this.heap.staged)
        if (index > 0) this.bindAt(index, value)
      }
    }
    this.heap.unstage()
  }

  step(): boolean {
    const first = !this.running
    if (first) {
      this.handle.starting(this)
      this.open()
      this.running = true
    }
    const result = this.handle.step(this, this.pointer)
    if (result === ROW) {
      if (first) this.measure()
      return true
    }
    const error = result === DONE ? undefined : this.handle.lastError(this.text)
    this.api.sqlite3_reset(this.pointer)
    this.finish(error)
    return false
  }

  value(column: number): Value {
    return this.read(column, Infinity) as Value
  }

  send(column: number, receiver: ValueReceiver): void {
    const { api, pointer } = this
    const type = api.sqlite3_column_type(pointer, column)
    if (type === TEXT) {
      const at = api.sqlite3_column_text(pointer, column)
      if (at === 0) throw this.handle.lastError(this.text)
      const end = at + api.sqlite3_column_bytes(pointer, column)
      return receiver.text(this.heap.bytes, at, end)
    }
    if (type === REAL) return receiver.real(api.sqlite3_column_double(pointer, column))
    const integer = type === INTEGER ? api.sqlite3_column_double(pointer, column) : NaN
    if (Number.isSafeInteger(integer)) receiver.integer(integer)
    else receiver.value(this.value(column))
  }

  row(): Value[] {
    return this.cells(Infinity) as Value[]
  }

  cells(limit: number): Cell[] {
    const cells: Cell[] = []
    for (let column = 0; column < this.width; column++) cells.push(this.read(column, limit))
    return cells
  }

  /** A write that is left before its last row commits here, and so can fail here. */
  reset(): void {
    if (!this.running) return
    const failed = this.api.sqlite3_reset(this.pointer) !== OK && !this.readOnly
    this.finish(failed ? this.handle.lastError(this.text) : undefined)
  }

  [Symbol.dispose](): void {
    if (this.pointer === 0) return
    try {
      this.reset()
    } finally {
      this.api.sqlite3_finalize(this.pointer)
      this.pointer = 0
      this.handle.forget(this)
    }
  }

  private open(): Pointer {
    if (this.pointer === 0) throw refusal('SQLITE_MISUSE', 'The statement is closed.', this.text)
    return this.pointer
  }

  /** A change of schema makes SQLite compile the statement anew, perhaps with other columns. */
  private measure(): void {
    this.width = this.api.sqlite3_column_count(this.pointer)
    if (this.knownFields?.length !== this.width) this.knownFields = undefined
  }

  private finish(error: Error | undefined): void {
    this.running = false
    this.handle.observer?.finished(this, error !== undefined)
    if (error) throw error
  }

  private read(column: number, limit: number): Cell {
    const { api, pointer } = this
    switch (api.sqlite3_column_type(pointer, column)) {
      case INTEGER:
        return api.sqlite3_column_int64(pointer, column)
      case REAL:
        return api.sqlite3_column_double(pointer, column)
      case TEXT: {
        const at = api.sqlite3_column_text(pointer, column)
        if (at === 0) throw this.handle.lastError(this.text)
        const bytes = api.sqlite3_column_bytes(pointer, column)
        if (bytes <= limit) return this.heap.decode(at, bytes)
        return { prefix: this.heap.decode(at, this.characterStart(at, limit)), bytes }
      }
      case BLOB: {
        const at = api.sqlite3_column_blob(pointer, column)
        const bytes = api.sqlite3_column_bytes(pointer, column)
        if (at === 0 && bytes > 0) throw this.handle.lastError(this.text)
        const blob = this.heap.bytes.slice(at, at + Math.min(bytes, limit))
        return bytes <= limit ? blob : { prefix: blob, bytes }
      }
      default:
        return null
    }
  }

  /** Moves a cut back out of the middle of a UTF-8 sequence. */
  private characterStart(at: Pointer, cut: number): number {
    const earliest = Math.max(0, cut - 3)
    while (cut > earliest && ((this.heap.bytes[at + cut] ?? 0) & 0xc0) === 0x80) cut--
    return cut
  }

  private bindAt(index: number, value: Value): void {
    const { api, heap, pointer } = this
    let result: number
    if (value === null) result = api.sqlite3_bind_null(pointer, index)
    else if (typeof value === 'number') result = api.sqlite3_bind_double(pointer, index, value)
    else if (typeof value === 'bigint') {
      if (BigInt.asIntN(64, value) !== value) {
        throw refusal('SQLITE_RANGE', `${value} does not fit in a 64-bit integer.`, this.text)
      }
      result = api.sqlite3_bind_int64(pointer, index, value)
    } else {
      const length = heap.stage(value)
      result =
        typeof value === 'string'
          ? api.sqlite3_bind_text(pointer, index, heap.staged, length, TRANSIENT)
          : api.sqlite3_bind_blob(pointer, index, heap.staged, length, TRANSIENT)
    }
    if (result !== OK) throw this.handle.lastError(this.text)
  }
}
