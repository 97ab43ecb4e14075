import type { Connection } from '@/client/connection'
import type { Cells } from '@/sql/edit'
import type { RowRange } from '@/sql/row-query'
import type { TableInfo } from '@/sql/schema'
import type { Model, ModelColumn } from '../rows/model'
import type { RowParts } from '../rows/row-presenter'

/** What editing needs of the model whose rows it changes. */
export interface EditTarget extends Pick<
  Model,
  'database' | 'extent' | 'rowCount' | 'current' | 'idNow' | 'locate' | 'setCurrent'
> {
  readonly connection: Connection
  readonly table: TableInfo | undefined
  readonly columns: readonly ModelColumn[]
  readonly newRowCells: Cells
  partsAt(position: number): RowParts | undefined
  parts(range: RowRange, whole: readonly number[]): AsyncGenerator<RowParts[]>
  ready(): Promise<void>
  /** Hears of rows that are about to be added through it. */
  adding?(rowIds: readonly string[]): void
}
