import type { ChangeNotice } from '@/client/connection'
import { isCancelled } from '@/sql/error'
import type { ResultInfo } from '@/sql/protocol/rows'
import { sameName } from '@/sql/quote'
import { tableId, type TableInfo, type TableRef } from '@/sql/schema'
import type { Field } from '@/sql/statement'
import type { DatabaseModel } from '../database/database-model'
import type { Arrangement, ColumnSettings } from './column-layout'
import { computedColumn, tableColumn, type SourceColumn } from './model-columns'
import type { Description } from './query-model'
import { RecordModel } from './record-model'

function resultColumns({ fields }: ResultInfo, table: TableInfo | undefined): SourceColumn[] {
  return fields.map(({ name, declaredType, origin }, index) => {
    const definition = origin && table?.columns.find((each) => sameName(each.name, origin.column))
    if (!table || !definition) {
      const column = computedColumn(name, declaredType, index)
      return table ? column : { ...column, readOnly: undefined }
    }
    const column = { ...tableColumn(table, definition, index), name }
    const isKey = definition.isRowid || (table.withoutRowid && column.primaryKey)
    const readOnly = `${name} ties this result to ${table.name}. Change it in the table itself.`
    return isKey ? { ...column, readOnly } : column
  })
}

/** A statement's spooled rows. Those that come straight from one table are edited in its overlay. */
export class ResultModel extends RecordModel {
  readonly name = 'Results'
  private arranged: Arrangement = {}
  private readonly added = new Set<string>()

  constructor(
    database: DatabaseModel,
    private readonly result: ResultInfo,
  ) {
    super(database, { kind: 'result', id: result.id })
  }

  override get readOnly(): string | undefined {
    const { editing } = this.result
    if ('refusal' in editing) return editing.refusal
    return this.table || this.status === 'loading'
      ? super.readOnly
      : `${editing.table.name} no longer exists.`
  }

  override adding(rowIds: readonly string[]): void {
    for (const rowId of rowIds) this.added.add(rowId)
  }

  override [Symbol.dispose](): void {
    if (this.disposed) return
    super[Symbol.dispose]()
    void this.connection.request('rows.dropResult', this.result.id).catch((error: unknown) => {
      if (!isCancelled(error)) throw error
    })
  }

  protected async describe(): Promise<Description> {
    const { editing, id } = this.result
    const ref = 'table' in editing ? editing.table : undefined
    const table = ref && (await this.existing(ref))
    const origins = await Promise.all(this.result.fields.map((field) => this.originOf(field)))
    const columns = resultColumns(this.result, table).map((column) => ({
      ...column,
      origin: origins[column.index],
    }))
    return {
      columns,
      query: (arranged) => ({ source: { kind: 'result', id }, ...arranged }),
      adopt: () => {
        this.table = table
        this.setColumns(columns)
      },
    }
  }

  /** Two result columns may share a name. */
  protected override layoutName(column: SourceColumn): string {
    return String(column.index)
  }

  protected override inherited({ origin }: SourceColumn): ColumnSettings | undefined {
    const name = origin?.table.columns[origin.index]?.name ?? ''
    return origin && this.database.preferences.of(origin.table)?.columns?.get(name)
  }

  /** Its rows stay as they were read, but any write may have stopped its spool or hit its table. */
  isAffectedBy({ tables }: ChangeNotice): boolean {
    const { table } = this
    if (tables === 'all' || this.extent.state !== 'complete') return true
    return table !== undefined && tables.some((each) => tableId(each) === tableId(table))
  }

  protected arrangement(): Arrangement {
    return this.arranged
  }

  protected saveArrangement(arrangement: Arrangement): void {
    this.arranged = { ...this.arranged, ...arrangement }
    this.settingsChanged()
  }

  protected showsNewRow(rowId: string): boolean {
    return this.added.has(rowId)
  }

  private async existing(ref: TableRef): Promise<TableInfo | undefined> {
    const id = tableId(ref)
    const exists = this.connection.objects.some(
      (object) => sameName(object.name, ref.name) && tableId(object) === id,
    )
    return exists ? this.connection.table(ref) : undefined
  }

  private async originOf({ origin }: Field): Promise<SourceColumn['origin']> {
    const table = origin && (await this.existing({ schema: origin.schema, name: origin.table }))
    const index = table?.columns.findIndex(({ name }) => sameName(name, origin?.column ?? '')) ?? -1
    return table && index >= 0 ? { table, index } : undefined
  }
}
