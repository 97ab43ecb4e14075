import type { FormatSpec } from './column-formats/column-format'
import type { TableRef } from './schema'
import type { Value } from './value'

export type RowSource =
  | { readonly kind: 'table'; readonly table: TableRef }
  /** A statement's spooled rows. */
  | { readonly kind: 'result'; readonly id: number }

/** Columns are given by their position in the source. */
export interface SortKey {
  readonly column: number
  readonly descending: boolean
}

/** Rows whose named columns hold these values. */
export type Match = readonly { readonly column: string; readonly value: Value }[]

/** A row must meet every part. */
export interface RowFilter {
  /** By column position: `text`, `=x`, `!=x`, `>5`, `1..9`, `null`, `!null` or `/regex/`. */
  readonly columns?: Readonly<Record<number, string>>
  /** Text to find in any column. */
  readonly search?: string
  /** The columns that `search` looks in, where not all. */
  readonly searchColumns?: readonly number[]
  /** The text of `search` is to be a whole value or label, and not a part of one. */
  readonly searchWhole?: boolean
  /** A SQL expression as the user typed it. */
  readonly where?: string
  /** Exact values, from following a relation, a search hit or a column profile. */
  readonly match?: Match
}

/** What names a row to a person. With no columns, its key does. */
export interface Label {
  readonly labelColumns: readonly string[]
  /** What stands between its parts; a space if it is left out. */
  readonly separator?: string
  /** The columns are alternatives: the first that is not empty is the label. */
  readonly firstFilled?: boolean
  /** By column name: the formats of the parts that are times stored as numbers. */
  readonly times?: Readonly<Record<string, FormatSpec>>
}

/** How a foreign-key column gets the label of its parent row. */
export interface Lookup extends Label {
  /** The column that shows the label. */
  readonly column: number
  readonly columns: readonly string[]
  readonly parent: TableRef
  readonly parentColumns: readonly string[]
  /** A 0, a -1 or an empty text that no parent has stands for none, and does not dangle. */
  readonly marksNone?: boolean
}

/** All that decides which rows a view shows, and in what order. */
export interface RowQuery {
  readonly source: RowSource
  readonly sort?: readonly SortKey[]
  readonly filter?: RowFilter
  /** Sorting and filtering these columns works on their labels. */
  readonly lookups?: readonly Lookup[]
  /** By column position: the formats in which the filter's texts are read. */
  readonly formats?: Readonly<Record<number, FormatSpec>>
}

/** Both ends are included. */
export interface RowRange {
  readonly first: number
  readonly last: number
}
