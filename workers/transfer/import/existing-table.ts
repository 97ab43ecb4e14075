import { SqlError } from '@/sql/error'
import type { Duplicates } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import { insertRow } from '@/sql/transfer/import-statements'
import type { Value } from '@/sql/value'
import type { Connection } from '../../connections/connection'
import type { Statement } from '../../drivers/driver'
import type { PlannedColumn } from '../plan/plan'
import type { RowSink } from '../read-table'
import { located } from './located'

function adviceOn(error: unknown): string {
  const message = error instanceof SqlError ? error.message : ''
  if (message.startsWith('UNIQUE'))
    return 'The row is a duplicate: choose to skip or update such rows.'
  if (message.startsWith('FOREIGN KEY'))
    return 'The row refers to a parent row that does not exist.'
  if (message.startsWith('NOT NULL')) return 'That column needs a value in every row.'
  return message.startsWith('datatype mismatch') ? 'The table’s key must be an integer.' : ''
}

/** Inserts row by row, so that a broken constraint names its line. */
export class ExistingTable implements RowSink {
  written = 0
  skipped = 0
  private readonly insert: Statement
  private readonly width: number

  constructor(
    private readonly connection: Connection,
    table: TableInfo,
    columns: readonly PlannedColumn[],
    duplicates: Duplicates,
    private readonly place: string,
  ) {
    const names = columns.map(({ target }) => target ?? '')
    const twice = names.find((name, index) => names.indexOf(name) < index)
    if (twice !== undefined) throw new Error(`Two columns of the file go into “${twice}”.`)
    this.width = names.length
    this.insert = connection.prepare(insertRow(table, names, duplicates))
  }

  write(values: readonly Value[], lines: readonly number[]): void {
    lines.forEach((line, row) => {
      try {
        this.insert.bind(values.slice(row * this.width, (row + 1) * this.width))
        this.insert.step()
      } catch (error) {
        throw located(error, `${this.place} ${line}`, adviceOn(error))
      }
      if (this.connection.database.changes > 0) this.written++
      else this.skipped++
    })
  }

  [Symbol.dispose](): void {
    this.insert[Symbol.dispose]()
  }
}
