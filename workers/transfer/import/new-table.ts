import type { TableRef } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import { createTable, insertRows } from '@/sql/transfer/import-statements'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import type { Statement } from '../../drivers/driver'
import type { PlannedColumn } from '../plan/plan'
import type { RowSink } from '../read-table'

/** Values bound in one statement. No single row of a new table is skipped or merged. */
const VALUES_AT_ONCE = 480

export class NewTable implements RowSink {
  written = 0
  private readonly names: string[]
  private readonly rowsAtOnce: number
  private readonly inserts = new Map<number, Statement>()

  constructor(
    private readonly connection: Connection,
    private readonly table: TableRef,
    private readonly columns: readonly Pick<PlannedColumn, 'target' | 'declaredType'>[],
    /** Where it has more than names and types. */
    definition?: Sql,
  ) {
    this.names = columns.map(({ target }) => target ?? '')
    this.rowsAtOnce = Math.ceil(VALUES_AT_ONCE / columns.length)
    if (table.name === '') throw new Error('Give the table a name.')
    if (this.names.includes('')) throw new Error('Give every column a name.')
    connection.run(
      definition ??
        createTable(
          table,
          columns.map((c) => ({ ...c, name: c.target ?? '' })),
        ),
    )
  }

  write(values: readonly Value[]): void {
    const width = this.columns.length
    for (let start = 0; start < values.length;) {
      const rows = start + this.rowsAtOnce * width <= values.length ? this.rowsAtOnce : 1
      const insert = this.inserts.get(rows) ?? this.prepare(rows)
      insert.bind(values.slice(start, (start += rows * width)))
      insert.step()
      this.written += rows
    }
  }

  [Symbol.dispose](): void {
    for (const insert of this.inserts.values()) insert[Symbol.dispose]()
  }

  private prepare(rows: number): Statement {
    const insert = this.connection.prepare(insertRows(this.table, this.names, rows))
    this.inserts.set(rows, insert)
    return insert
  }
}
