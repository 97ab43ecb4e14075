import type { RowQuery, RowRange } from '../row-query'
import type { Whole } from '../rows/projection'
import type { TableRef } from '../schema'
import type { Field } from '../statement'
import type { Cell, Value } from '../value'

/** A spooled result. It lives until `rows.dropResult`, or until its connection is reopened. */
export interface ResultInfo {
  readonly id: number
  readonly fields: readonly Field[]
  /** The table through which its rows can be edited, or why there is none. */
  readonly editing: { readonly table: TableRef } | { readonly refusal: string }
}

/** The label of a foreign-key cell's parent row. */
export type Link = { readonly label: string } | { readonly dangling: true }

export interface FetchedRow {
  /** The row's identity in its table; null where it has none. */
  readonly key: readonly Value[] | null
  readonly cells: readonly Cell[]
  /** For a row of an editable result: the whole row of its table, while that exists. */
  readonly tableRow?: readonly Cell[]
  /** For a row of an editable result: a submit has deleted it since. */
  readonly gone?: boolean
  /** One for each lookup of the query; null for a NULL key. */
  readonly links: readonly (Link | null)[]
}

export interface Extent {
  /** The rows known so far. */
  readonly count: number
  /**
   * `paused`: the spool has used its storage budget and can be told to go on.
   * `stopped`: a write, a cancel or an error ended the spool before the last row.
   */
  readonly state: 'counting' | 'complete' | 'paused' | 'stopped'
  /** Why it stopped. */
  readonly reason?: string
}

export interface Page {
  readonly rows: readonly FetchedRow[]
  readonly extent: Extent
}

/** A cursor is the worker's place in a query. The page numbers it, and names its query each time. */
export interface CursorRef {
  readonly cursor: number
  readonly query: RowQuery
}

export interface RowsService {
  'rows.page'(input: CursorRef & RowRange & { whole?: Whole }): Page
  /** Does one short slice of counting and indexing. */
  'rows.advance'(input: CursorRef & { resume?: boolean }): Extent
  /** The position of a row, or null where it is not among the rows that a short search reaches. */
  'rows.locate'(input: CursorRef & { key: readonly Value[] }): number | null
  /** The source's row with this key, whether or not it meets the query's filter. */
  'rows.byKey'(input: { query: RowQuery; key: readonly Value[]; whole: Whole }): FetchedRow | null
  /** Counts in one go, up to `limit` if there is one. */
  'rows.count'(input: { query: RowQuery; limit?: number }): number
  /** A bounded number of rows from all over a table, with long values clipped. */
  'rows.sample'(table: TableRef): (readonly Cell[])[]
  /** The first of these tables that is not empty. */
  'rows.firstFilled'(tables: readonly TableRef[]): TableRef | null
  'rows.close'(cursor: number): void
  'rows.dropResult'(id: number): void
}
