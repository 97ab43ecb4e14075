import { SqlError } from '@/sql/error'
import { insertWriter } from '@/sql/formats/insert'
import type { DumpContent } from '@/sql/protocol/transfer'
import type { SchemaObject } from '@/sql/schema'
import {
  closed,
  comment,
  declareVirtualTable,
  DUMP_END,
  DUMP_START,
  emptyTable,
  HEADER_NUMBERS,
  hiddenRowid,
  MAKE_STATISTICS,
  SCHEMA_ROWS,
  selectStored,
  setSequence,
  withoutCollations,
  withoutSchemaName,
} from '@/sql/transfer/dump-statements'
import { SEQUENCES } from '@/sql/transfer/import-statements'
import type { RequestContext } from '../../connections/request'

const ROWS_BETWEEN_REPORTS = 512
const TABLE_KINDS = ['table', 'shadow', 'virtual']

/** The main database as a script. Indexes and triggers come last, so that loading fires none. */
export class Dump {
  rows = 0
  readonly warnings: string[] = []
  private readonly objects: readonly SchemaObject[]

  constructor(
    private readonly content: DumpContent,
    private readonly context: RequestContext,
  ) {
    const { connection } = context
    // A trigger may have the name of a table.
    const keyOf = (type: unknown, name: unknown): string => `${type === 'trigger'} ${name}`
    const known = new Map(
      connection.catalog
        .objects()
        .filter(({ schema }) => schema === 'main')
        .map((object) => [keyOf(object.kind, object.name), object]),
    )
    this.objects = connection
      .all(SCHEMA_ROWS)
      .flatMap(([type, name]) => known.get(keyOf(type, name)) ?? [])
  }

  *script(): Generator<string> {
    const { connection } = this.context
    const schema = this.content !== 'data'
    const data = this.content !== 'schema'
    const tables = this.objects.filter(({ kind }) => TABLE_KINDS.includes(kind))
    const missing = schema ? this.missingCollations() : []
    yield DUMP_START
    for (const { read, write } of schema ? HEADER_NUMBERS : []) {
      const value = connection.first(read)?.[0]
      if (value) yield write(value)
    }
    for (const table of tables) {
      if (schema) yield* this.definition(table, missing)
      if (data && table.kind !== 'virtual') yield* this.rowsOf(table)
      if (table.missingModule) {
        yield this.warn(
          `“${table.name}” needs the module ${table.missingModule}. Its definition and the tables that it keeps in this file are in the dump, but nothing that it keeps elsewhere.`,
        )
      }
    }
    if (data) yield* this.sequences(tables)
    for (const kind of schema ? ['index', 'view', 'trigger'] : []) {
      for (const object of this.objects)
        if (object.kind === kind) yield* this.definition(object, missing)
    }
    const statistics = this.objects.find(({ name }) => name === 'sqlite_stat1')
    if (statistics && schema && data) {
      yield MAKE_STATISTICS
      yield* this.rowsOf(statistics)
    }
    yield DUMP_END
  }

  private missingCollations(): string[] {
    const { catalog } = this.context.connection
    return this.objects
      .filter(
        ({ kind, sql, owner }) =>
          /collate/i.test(sql) && (kind === 'table' || (kind === 'index' && owner)),
      )
      .flatMap(
        ({ schema, name, owner }) =>
          catalog.table({ schema, name: owner ?? name }).missingCollations,
      )
      .map(({ name }) => name)
  }

  private *definition(object: SchemaObject, missing: readonly string[]): Generator<string> {
    const { kind, name, owner, sql } = object
    // Without rows to copy, a virtual table's own module makes its shadow tables.
    const madeByModule = (table: SchemaObject | undefined): boolean =>
      this.content === 'schema' && table?.kind === 'virtual' && !table.missingModule
    if (kind === 'shadow' && madeByModule(this.objects.find((o) => o.name === owner))) return
    if (kind === 'virtual')
      return yield madeByModule(object) ? closed(sql) : declareVirtualTable(object)
    const { text, dropped } = withoutCollations(sql, missing)
    if (dropped.length > 0) {
      yield this.warn(
        `“${name}” is dumped without the collation ${dropped.join(', ')}, since no SQLite that lacks it could load the dump.`,
      )
    }
    yield closed(kind === 'trigger' ? withoutSchemaName(text) : text)
  }

  private *rowsOf(table: SchemaObject): Generator<string> {
    try {
      yield* this.inserts(table)
    } catch (error) {
      const unreadable = error instanceof SqlError && /^SQLITE_(?:ERROR|CORRUPT)$/.test(error.code)
      if (!unreadable) throw error
      yield this.warn(
        `Rows of “${table.name}” are missing, since it cannot be read (${error.message}).`,
      )
    }
  }

  private *inserts(table: SchemaObject): Generator<string> {
    const { connection, job } = this.context
    const info = connection.catalog.table(table)
    const names = info.columns.filter(({ generated }) => !generated).map(({ name }) => name)
    const rowid = table.kind === 'internal' ? undefined : hiddenRowid(info)
    const selected = rowid ? [...names, rowid] : names
    const plain = insertWriter(table.name, names.length < info.columns.length ? names : undefined)
    const numbered = insertWriter(table.name, selected)
    if (table.kind === 'shadow' && this.content === 'data') yield emptyTable(table.name)
    let next = 1n
    for (const row of connection.rows(selectStored(info, selected))) {
      if (this.rows++ % ROWS_BETWEEN_REPORTS === 0) {
        job.checkCancelled()
        job.report({ done: this.rows - 1, unit: 'rows', label: table.name })
      }
      // A rowid is spelled out only where SQLite would choose another.
      const id = rowid ? (row.at(-1) as bigint) : next
      yield id === next ? plain.row(rowid ? row.slice(0, -1) : row) : numbered.row(row)
      next = id + 1n
    }
  }

  private *sequences(tables: readonly SchemaObject[]): Generator<string> {
    if (!this.objects.some(({ name }) => name === 'sqlite_sequence')) return
    for (const [name = null, value = null] of this.context.connection.all(SEQUENCES)) {
      const counts = tables.some((table) => table.name === name && /autoincrement/i.test(table.sql))
      if (counts) yield setSequence(name, value)
    }
  }

  private warn(warning: string): string {
    this.warnings.push(warning)
    return comment(warning)
  }
}
