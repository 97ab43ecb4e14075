import type { Connection } from '@/client/connection'
import type { Subscribable } from '@/client/observable'
import type { Affinity } from '@/sql/affinity'
import type { Edit } from '@/sql/edit'
import type { CascadeCount, Failure } from '@/sql/protocol/edits'
import type { Extent, Link } from '@/sql/protocol/rows'
import type { RowFilter, RowQuery, RowRange, SortKey } from '@/sql/row-query'
import type { Column, TableInfo } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import type { ColumnLayout } from './column-layout'

import type { Relation } from '../relations/relation'

/** When changes are written: on submit, on leaving a changed row, or on leaving a changed cell. */
export type Strategy = 'submit' | 'row' | 'field'

export interface ModelColumn {
  /** Its position in the source. Every `column: number` is this, however columns are arranged. */
  readonly index: number
  readonly name: string
  /** The user's label, or else the name. */
  readonly label: string
  readonly declaredType: string
  readonly affinity: Affinity
  /** The table's column, for a table and for an editable result. */
  readonly definition?: Column
  readonly primaryKey: boolean
  /** Why it cannot be edited. */
  readonly readOnly?: string
  /** The foreign key whose label it shows. */
  readonly relation?: Relation
}

export interface ModelCell {
  /** What to show: the pending edit, or else what the database holds. */
  readonly value: Cell | Edit
  readonly changed: boolean
  /** What the database holds, for a changed cell of a stored row. */
  readonly original?: Cell
  readonly link?: Link
}

/** An immutable snapshot: the same object until something about the row changes. */
export interface ModelRow {
  /** Stable across sorting, filtering and refreshing wherever the row has an identity. */
  readonly id: string
  readonly state: 'clean' | 'changed' | 'new' | 'deleted'
  readonly cells: readonly ModelCell[]
  /** Why the last submit failed, if it failed on this row. */
  readonly failure?: Failure & { readonly columns: readonly number[] }
}

export interface CellEdit {
  /** A position at or past `rowCount` adds rows. */
  readonly row: number
  readonly column: number
  readonly value: Edit
}

/** Rows for a view: a table's, a database view's or a result's. Subscribers hear of any change. */
export interface Model extends Subscribable, Disposable {
  readonly database: DatabaseModel
  readonly connection: Connection
  /** The table's name, or `Results`. */
  readonly name: string
  /** The table that it shows or edits. */
  readonly table: TableInfo | undefined
  /** `failed`: not even the columns could be read. */
  readonly status: 'loading' | 'ready' | 'failed'
  /** Why it failed, or why some rows cannot be read or an automatic submit could not run. */
  readonly error: Error | undefined
  /** A fetch is under way; `cancel` ends it. */
  readonly busy: boolean
  /** How long the first page took. */
  readonly elapsedMs: number
  readonly columns: readonly ModelColumn[]
  readonly layout: ColumnLayout
  /** The stored rows known so far. It grows in the background. */
  readonly extent: Extent
  /** `extent.count`, and after them the new rows. */
  readonly rowCount: number
  readonly sort: readonly SortKey[]
  readonly filter: RowFilter
  /** Why `filter` is not in force. The last good rows stay meanwhile. */
  readonly filterError: Error | undefined
  /** What is in force, for work on all of these rows in the worker. */
  readonly query: RowQuery
  /** Shared by the model's grid and form. It follows its row through sorts and refreshes. */
  readonly current: { readonly row: number; readonly column: number }
  /** Undefined where the rows are read-only, and then `readOnly` says why. */
  readonly editing: Editing | undefined
  readonly readOnly: string | undefined
  /** Gives the present id of a row that is on show, and can be kept to ask after later submits. */
  readonly idNow: (rowId: string) => string

  /** Undefined until it has been fetched. */
  row(position: number): ModelRow | undefined
  /** Says which rows are on screen, so that they are fetched and kept. The current row always is. */
  show(range: RowRange): void
  /** Fetches any rows with their whole values and pending edits, in pages, for copying and sums. */
  read(range: RowRange, signal?: AbortSignal): AsyncGenerator<readonly ModelRow[]>
  /** A cell's whole value, or its pending edit. */
  value(row: number, column: number): Promise<Edit>
  /** The position of the row with this id, if it is among the rows and a short search finds it. */
  locate(rowId: string): Promise<number | undefined>
  /** Leaving a cell or row submits it where the strategy says so. */
  setCurrent(row: number, column: number): void
  setSort(sort: readonly SortKey[]): void
  setFilter(filter: RowFilter): void
  refresh(): void
  /** Lets a paused spool go on. */
  fetchMore(): void
  cancel(): void
  /** Resolves when edits, fetches and counting have all come to rest. */
  settled(): Promise<void>
}

/**
 * Stages changes in the table's overlay, which all its models share. Each call is one undo step,
 * and calls take effect in order. One that is refused rejects with the reason and stages nothing.
 */
export interface Editing {
  /** The number of rows with pending changes. */
  readonly changeCount: number
  readonly canUndo: boolean
  readonly canRedo: boolean
  readonly submitting: boolean
  /** Why the last submit failed, while its changes are still pending. */
  readonly failure: Failure | undefined
  readonly strategy: Strategy

  setStrategy(strategy: Strategy): void
  setCells(edits: readonly CellEdit[]): Promise<void>
  /** Adds a row at the end, makes it current, and gives its position. */
  addRow(): Promise<number>
  /** Copies rows without their generated columns and keys. */
  duplicateRows(range: RowRange): Promise<void>
  /** The rows of other tables that deleting these would take with them. */
  cascade(range: RowRange): Promise<readonly CascadeCount[]>
  deleteRows(range: RowRange): Promise<void>
  /** Reverts the rows, or these columns of them. */
  revert(range: RowRange, columns?: readonly number[]): Promise<void>
  revertAll(): void
  undo(): void
  redo(): void
  /** Submits one row. False, with `failure` set, where the database refused it. */
  submit(row: number): Promise<boolean>
  /** All or nothing. It takes along new rows of other tables that these are linked with. */
  submitAll(): Promise<boolean>
  /** Settles the conflict in `failure`: keep my values over the database's, or drop them. */
  resolveConflict(keep: 'mine' | 'theirs'): Promise<void>
}
