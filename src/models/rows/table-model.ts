import type { ChangeNotice } from '@/client/connection'
import type { RowChange } from '@/sql/edit'
import type { RowFilter } from '@/sql/row-query'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import type { DatabaseModel } from '../database/database-model'
import type { Arrangement } from './column-layout'
import { tableColumn, type SourceColumn } from './model-columns'
import type { Description } from './query-model'
import { RecordModel } from './record-model'

/** The rows of one table or view, editable wherever they have an identity. */
export class TableModel extends RecordModel {
  readonly name: string
  readonly ref: TableRef

  constructor(database: DatabaseModel, { schema, name }: TableRef, filter?: RowFilter) {
    super(database, { kind: 'table', table: { schema, name } }, filter)
    this.name = name
    this.ref = { schema, name }
  }

  protected async describe(): Promise<Description> {
    const table = await this.connection.table(this.ref)
    return this.description(
      table,
      table.columns.map((column, index) => tableColumn(table, column, index)),
    )
  }

  protected description(table: TableInfo, columns: readonly SourceColumn[]): Description {
    return {
      columns,
      query: (arranged) => ({ source: { kind: 'table', table: this.ref }, ...arranged }),
      adopt: () => {
        this.table = table
        this.setColumns(columns)
      },
    }
  }

  isAffectedBy({ tables }: ChangeNotice): boolean {
    if (tables === 'all') return true
    // Which tables a view, a virtual table or a typed WHERE reads is not known here.
    if (this.table?.kind !== 'table' || this.filter.where) return tables.length > 0
    const read = [this.ref, ...(this.query.lookups ?? []).map((lookup) => lookup.parent)].map(
      tableId,
    )
    return tables.some((table) => read.includes(tableId(table)))
  }

  protected arrangement(): Arrangement {
    return this.database.preferences.of(this.ref) ?? {}
  }

  protected saveArrangement(arrangement: Arrangement): void {
    this.database.preferences.set(this.ref, arrangement)
  }

  protected showsNewRow(_rowId: string, _change: RowChange & { kind: 'insert' }): boolean {
    return true
  }
}
