import type { Converter } from '@/sql/dumps/rows/convert'
import type { Row, RowsHead } from '@/sql/dumps/rows/read-rows'
import type { DumpColumn, DumpName } from '@/sql/dumps/schema/model'
import { insertRow } from '@/sql/dumps/sqlite/statements'
import { toError } from '@/sql/error'
import { plural } from '@/sql/quantities'
import type { Value } from '@/sql/value'
import type { Statement } from '../../../drivers/driver'
import type { Destination } from './destination'

export interface RowTarget {
  readonly source: DumpName
  readonly table: string
  /** One for each field of a row. That of a column which SQLite computes is undefined. */
  readonly columns: readonly (DumpColumn | undefined)[]
  readonly duplicates: RowsHead['duplicates']
  /** A number that the column cannot hold. The row is not written. */
  onTooWide(column: DumpColumn): void
}

/** Writes rows of one shape into one table. */
export class RowWriter implements Disposable {
  private readonly converters: readonly (Converter | undefined)[]
  /** By the fields that are left to their defaults. */
  private readonly inserts = new Map<string, Statement>()

  constructor(
    private readonly destination: Destination,
    readonly target: RowTarget,
  ) {
    this.converters = target.columns.map(
      (column) => column && destination.converterOf(target.source, column),
    )
  }

  /** Undefined where a number does not fit. */
  convert(row: Row): Value[] | undefined {
    const { converters, target } = this
    if (row.length !== converters.length) {
      const [has, needs] = [plural(row.length, 'value'), plural(converters.length, 'column')]
      throw new Error(`A row of ${target.table} has ${has} for ${needs}`)
    }
    const values: Value[] = []
    let fits = true
    let index = 0
    try {
      for (; index < row.length; index++) {
        const field = row[index]
        const convert = converters[index]
        if (field === undefined || !convert) continue
        const value = convert(field)
        if (value !== undefined) values.push(value)
        else {
          fits = false
          const column = target.columns[index]
          if (column) target.onTooWide(column)
        }
      }
    } catch (cause) {
      const place = `${target.table}.${target.columns[index]?.name}`
      throw new Error(`${place}: ${toError(cause).message}`, { cause })
    }
    return fits ? values : undefined
  }

  /** Tells whether the row went in. */
  write(row: Row, values: readonly Value[]): boolean {
    const shape = row.includes(undefined) ? row.map((field) => +(field === undefined)).join('') : ''
    const insert = this.inserts.get(shape) ?? this.prepare(row, shape)
    insert.bind(values)
    insert.step()
    return this.destination.connection.database.changes > 0
  }

  [Symbol.dispose](): void {
    for (const insert of this.inserts.values()) insert[Symbol.dispose]()
    this.inserts.clear()
  }

  private prepare(row: Row, shape: string): Statement {
    const { table, columns, duplicates } = this.target
    if (this.inserts.size >= 64) this[Symbol.dispose]()
    const names = columns.flatMap((column, index) =>
      column && row[index] !== undefined ? column.name : [],
    )
    const insert = this.destination.connection.prepare(insertRow(table, names, duplicates))
    this.inserts.set(shape, insert)
    return insert
  }
}
