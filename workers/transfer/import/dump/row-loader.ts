import { copyFields } from '@/sql/dumps/postgres/escapes'
import { readHead, readRows, type Row, type RowsHead } from '@/sql/dumps/rows/read-rows'
import { idOf, Scope, type DumpColumn, type DumpName } from '@/sql/dumps/schema/model'
import { emptiedTables, followScope } from '@/sql/dumps/schema/read-statement'
import { deleteAll } from '@/sql/dumps/sqlite/statements'
import { Cursor } from '@/sql/dumps/syntax/cursor'
import {
  countLines,
  type CopyLines,
  type DumpStatement,
  type Piece,
} from '@/sql/dumps/syntax/splitter'
import { located } from '../located'
import type { MadeTables } from './create-objects'
import type { Destination } from './destination'
import { RowWriter, type RowTarget } from './row-writer'

/** Takes a dump's pieces in order, and writes its rows. */
export class RowLoader implements Disposable {
  /** Their numbers do not all fit. From the first on, rows are only looked through for more. */
  readonly tooWide = new Set<DumpColumn>()
  /** How many rows each table has been given. */
  readonly filled = new Map<string, number>()
  /** The database's own tables that the dump has emptied. */
  readonly emptied = new Set<string>()
  /** By table: the rows whose keys were taken, where the dump says to pass over those. */
  readonly skipped = new Map<string, number>()
  private readonly scope: Scope
  private ordinal = 0
  private current?: { readonly id: string; readonly writer?: RowWriter }

  constructor(
    private readonly destination: Destination,
    private readonly made: MadeTables,
  ) {
    this.scope = new Scope(destination.schema.dialect)
  }

  take(piece: Piece): void {
    if ('text' in piece) this.takeStatement(piece)
    else this.takeLines(piece)
  }

  [Symbol.dispose](): void {
    this.current?.writer?.[Symbol.dispose]()
    this.current = undefined
  }

  private takeStatement(statement: DumpStatement): void {
    this.ordinal++
    const lexer = this.destination.dump.lexer(statement)
    try {
      const head = readHead(lexer)
      if (!head) return this.follow(new Cursor(lexer.nodes(), lexer.dialect))
      const writer = this.writerFor(head)
      if (writer && !head.copy) for (const row of readRows(lexer, head)) this.add(writer, row)
    } catch (error) {
      const passed = lexer.text.slice(0, lexer.position).trimEnd()
      throw located(error, `Line ${statement.line + countLines(passed)}`)
    }
  }

  private takeLines({ lines, line }: CopyLines): void {
    const writer = this.current?.writer
    if (!writer) return
    // A carriage return in a value is always escaped, so a bare one is part of the line's end.
    for (const [index, text] of lines.split(/\r?\n/).slice(0, -1).entries()) {
      try {
        this.add(writer, copyFields(text))
      } catch (error) {
        throw located(error, `Line ${line + index}`)
      }
    }
  }

  private add(writer: RowWriter, row: Row): void {
    const values = writer.convert(row)
    if (!values || this.tooWide.size > 0) return
    const { table } = writer.target
    const counts = writer.write(row, values) ? this.filled : this.skipped
    counts.set(table, (counts.get(table) ?? 0) + 1)
  }

  private follow(cursor: Cursor): void {
    const { connection, schema, names } = this.destination
    this[Symbol.dispose]()
    followScope(cursor, this.scope)
    for (const source of emptiedTables(cursor, this.scope)) {
      const name = this.isDiscarded(source) ? undefined : names.of(source)
      if (name === undefined) continue
      const table = schema.table(source)
      if (table?.partitionOf) throw new Error('A single partition cannot be emptied')
      connection.run(deleteAll(name))
      if (!table || !this.made.has(table)) this.emptied.add(name)
    }
  }

  /** The dump goes on to drop the table, or SQLite cannot have it. */
  private isDiscarded(source: DumpName): boolean {
    const { schema } = this.destination
    const table = schema.table(source)
    if (!table) return schema.discarded.has(idOf(source))
    return table.since > this.ordinal || table.columns.length === 0
  }

  private writerFor(head: RowsHead): RowWriter | undefined {
    const id = JSON.stringify(head)
    if (id !== this.current?.id) {
      this[Symbol.dispose]()
      const target = this.targetOf(head)
      this.current = { id, writer: target && new RowWriter(this.destination, target) }
    }
    return this.current.writer
  }

  private targetOf({ path, columns: listed, duplicates }: RowsHead): RowTarget | undefined {
    const { destination } = this
    const { schema, names } = destination
    const source = this.scope.resolve(path)
    if (this.isDiscarded(source)) {
      schema.listing.leftOut('Rows of tables that the dump drops again', schema.label(source))
      return undefined
    }
    const table = names.of(source) ?? source.name
    const defined = schema.table(source)
    let home = defined
    while (home?.partitionOf) home = home.partitionOf
    const made = home && this.made.get(home)
    const own = made && home ? home.columns : destination.existingColumns(table, home)
    const columns = (listed ?? (defined?.columns ?? own).map(({ name }) => name)).map((name) => {
      const column =
        own.find((each) => each.name === name) ??
        own.find((each) => each.name.toLowerCase() === name.toLowerCase())
      if (!column) throw new Error(`The table ${table} has no column ${name}`)
      if (!made && column.type.remark) {
        schema.listing.changed(column.type.remark, schema.label(source, name))
      }
      return (made ? made.computed.has(column.name) : column.generated) ? undefined : column
    })
    this.filled.set(table, this.filled.get(table) ?? 0)
    const onTooWide = (column: DumpColumn): void => {
      if (made) this.tooWide.add(column)
      else throw new Error('A number has more digits than this column can hold. Make it TEXT')
    }
    return { source: home ?? source, table, columns, duplicates, onTooWide }
  }
}
