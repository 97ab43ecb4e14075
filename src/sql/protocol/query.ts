import type { FormatSpec } from '../column-formats/column-format'
import type { ErrorData } from '../error'
import type { Match, RowQuery } from '../row-query'
import type { TableRef } from '../schema'
import type { Cell, StorageClass, Value } from '../value'
import type { ResultInfo } from './rows'

/** A script keeps this many of its result sets: the last ones. */
export const MAX_RESULTS = 20
/** A chart draws this many series at most: one for each colour of the theme. */
export const MAX_SERIES = 8

/** A stretch of a script, in UTF-16 units. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface Script {
  readonly text: string
  /** The value of each parameter mark, by the mark's offset in `text`. */
  readonly values: ReadonlyMap<number, Value>
}

/** A statement that ran. */
export interface Step extends Span {
  readonly elapsedMs: number
  /** Only for INSERT, UPDATE and DELETE. */
  readonly changes?: number
  /** `dropped`: later result sets took its place. */
  readonly result?: ResultInfo | 'dropped'
}

/** Why a script stopped, at the first statement that did not take effect. */
export interface Stop extends Span {
  readonly error: ErrorData
  /** The transaction that the user had open went with it. */
  readonly rolledBack: boolean
}

export interface RunReport {
  readonly steps: readonly Step[]
  /** How many statements the script holds. */
  readonly total: number
  readonly stop?: Stop
}

export interface PlanRow {
  readonly id: number
  readonly parent: number
  readonly detail: string
}

export type Aggregate = 'sum' | 'average' | 'count' | 'min' | 'max'
export type ChartKind = 'bar' | 'line' | 'area' | 'scatter' | 'histogram'
/** How a column's values are placed on an axis. Times are placed as Unix milliseconds. */
export type Scale = 'category' | 'number' | 'time'

/** Columns are given by position. */
export interface ChartRequest {
  readonly query: RowQuery
  readonly kind: ChartKind
  readonly x: number
  readonly scale: Scale
  readonly y: readonly number[]
  readonly series?: number
  readonly aggregate: Aggregate
  /** Of the columns whose times are placed on an axis. */
  readonly times?: Readonly<Record<number, FormatSpec>>
}

/** The values from `from` up to, but without, `to`. */
export interface Bin {
  readonly from: number
  readonly to: number
  readonly count: number
}

export interface ChartPoint {
  /** A place on the axis, or a position in `categories`. */
  readonly x: number
  readonly y: number
  /** A position in `seriesValues` if the request names a series column, and else in its `y`. */
  readonly series: number
}

/** How much of the rows a summary stands for. */
export interface Coverage {
  readonly rows: number
  /** Rows in groups past the limit, or left out of a sample. */
  readonly omitted: number
  /** The result itself was stopped before its last row. */
  readonly partial: boolean
}

export interface ChartData extends Coverage {
  readonly points: readonly ChartPoint[]
  readonly bins: readonly Bin[]
  readonly categories: readonly Value[]
  readonly seriesValues: readonly Value[]
  /** Rows with no number or date where the chart needs one. */
  readonly unplaced: number
  /** Where there were too many points: the number of equal ranges that they were merged into. */
  readonly mergedInto?: number
}

export interface PivotRequest {
  readonly query: RowQuery
  readonly rows: readonly number[]
  readonly column?: number
  readonly value?: number
  /** The format of `value`, where that holds times. They are combined as places on an axis. */
  readonly times?: FormatSpec
  readonly aggregate: Aggregate
}

export type Total = bigint | number | null

/** Totals are over all rows, the omitted ones too. */
export interface PivotData extends Coverage {
  readonly columns: readonly Value[]
  readonly lines: readonly { keys: readonly Value[]; cells: readonly Total[]; total: Total }[]
  readonly columnTotals: readonly Total[]
  readonly total: Total
}

export interface Profile {
  readonly rows: number
  readonly partial: boolean
  readonly classes: Readonly<Record<StorageClass, number>>
  /** Without NULL. */
  readonly distinct: number
  /** Of a column of times that are stored as numbers, these two leave out what is no time. */
  readonly min: Cell
  readonly max: Cell
  /** Of its numbers, unless they are times. */
  readonly mean: number | null
  readonly histogram: { readonly of: 'number' | 'time' | 'length'; readonly bins: readonly Bin[] }
  readonly top: readonly { readonly value: Cell; readonly count: number }[]
}

export interface SearchRequest {
  readonly table: TableRef
  readonly text: string
  readonly wholeValue: boolean
  readonly limit: number
  /** By column name. */
  readonly formats?: ReadonlyMap<string, FormatSpec>
  /** From the slice before. */
  readonly from?: bigint
}

export interface SearchHit {
  /** Finds the row again. */
  readonly match: Match
  readonly cells: readonly {
    readonly column: string
    readonly before: string
    /** Empty where the text is not in the stored value, but names the time that it stands for. */
    readonly found: string
    readonly after: string
    /** Only where a format shows it in another way than it is stored. */
    readonly value?: Value
  }[]
}

export interface SearchSlice {
  readonly hits: readonly SearchHit[]
  /** Where the next slice starts and how many rows this one held, unless it was the last. */
  readonly next?: { readonly from: bigint; readonly passed: number }
}

export interface QueryService {
  /** An error or a cancel ends the script and is part of the report. */
  'query.run'(script: Script): RunReport
  /** Prepares each statement and runs none. Gives each one's error, or null. */
  'query.check'(statements: readonly string[]): readonly (ErrorData | null)[]
  'query.plan'(statement: Script): readonly PlanRow[]
  'query.chart'(input: ChartRequest): ChartData
  'query.pivot'(input: PivotRequest): PivotData
  'query.profile'(input: { query: RowQuery; column: number; format?: FormatSpec }): Profile
  'query.search'(input: SearchRequest): SearchSlice
}
