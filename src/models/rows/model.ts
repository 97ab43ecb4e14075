import type { Connection } from '@/client/connection'
import type { Subscribable } from '@/client/observable'
import type { Affinity } from '@/sql/affinity'
import type { CheckRules } from '@/sql/column-formats/check-rules'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Edit } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import type { Extent, Link } from '@/sql/protocol/rows'
import type { RowFilter, RowQuery, RowRange, SortKey } from '@/sql/row-query'
import type { Column, TableInfo } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { Labels } from '../relations/labels'
import type { Relation } from '../relations/relation'
import type { Relations } from '../relations/relations'
import type { ColumnLayout, ColumnSettings } from './column-layout'

export interface ModelColumn {
  /** Its position in the source. Every `column: number` is this, however columns are arranged. */
  readonly index: number
  readonly name: string
  /** The user's label, or else the name. */
  readonly label: string
  readonly declaredType: string
  readonly affinity: Affinity
  /** What its values mean. Every way in and out goes through it. */
  readonly format: ColumnFormat
  readonly rules: CheckRules
  /** The table's column, for a table and for an editable result. */
  readonly definition?: Column
  readonly primaryKey: boolean
  /** A new row needs a value here from the user. */
  readonly required: boolean
  /** It is a key, such as a UUID, that we make for each new row since the database would not. */
  readonly madeKey?: boolean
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

export interface FormatTrial {
  readonly format: ColumnFormat
  readonly values: readonly Cell[]
}

export interface ColumnEdit {
  readonly column: number
  readonly value: Edit
}

export interface CellEdit extends ColumnEdit {
  /** A position at or past `rowCount` adds rows. */
  readonly row: number
}

/**
 * What anyone may know of a table's, a view's or a result's rows. Subscribers hear of any change.
 * Moving and editing are the table store's.
 */
export interface Model extends Subscribable {
  readonly connection: Connection
  readonly relations: Relations
  readonly labels: Labels
  /** The table's name, or `Results`. */
  readonly name: string
  /** The table that it shows or edits. */
  readonly table: TableInfo | undefined
  /** `failed`: not even the columns could be read. */
  readonly status: 'loading' | 'ready' | 'failed'
  /** Why it failed, or why some rows cannot be read. */
  readonly error: Error | undefined
  /** A fetch is under way; `cancel` ends it. */
  readonly busy: boolean
  /** How long the first page took. */
  readonly elapsedMs: number
  readonly columns: readonly ModelColumn[]
  /** The columns that say nothing where these rows are shown, such as a detail's link to its master. */
  readonly hiddenColumns: readonly number[]
  readonly layout: ColumnLayout
  /** The stored rows that meet the filter, as far as they are known. It grows in the background. */
  readonly extent: Extent
  /** The rows on show: those of `extent`, a current record that is kept in view, and the new rows. */
  readonly rowCount: number
  readonly storedRowCount: number
  /** Without a row that is only offered. */
  readonly newRowCount: number
  readonly sort: readonly SortKey[]
  readonly filter: RowFilter
  /** Why `filter` is not in force. The last good rows stay meanwhile. */
  readonly filterError: Error | undefined
  /** What is in force, for work on all of these rows in the worker. */
  readonly query: RowQuery
  /** Where the current record is. The position follows from the record, never the reverse. */
  readonly current: { readonly row: number; readonly column: number }
  /** Why the rows cannot be edited, once that is known. */
  readonly readOnly: string | undefined
  /** Another object whenever a value on show may have changed. */
  readonly revision: object
  /** Rises when the rows start over: under another sort, filter or master. */
  readonly orderRevision: number

  /** The format that a column would have under these settings, and some of its values to try it on. */
  tryFormat(column: number, settings: ColumnSettings): FormatTrial
  /** Undefined until it has been fetched. */
  row(position: number): ModelRow | undefined
  /** Says which rows are on screen, so that they are fetched and kept. The current row always is. */
  show(range: RowRange): void
  /** Fetches any rows with their whole values and pending edits, in pages, for copying and sums. */
  read(range: RowRange, signal?: AbortSignal): AsyncGenerator<readonly ModelRow[]>
  /** A cell's whole value, or its pending edit. */
  value(row: number, column: number): Promise<Edit>
  /** Where the rows on show stand among those of `query`. Throws where they are not one range there. */
  queryRange(range: RowRange): RowRange
  refresh(): void
  /** Lets a paused spool go on. */
  fetchMore(): void
  cancel(): void
}
