import type { Aggregate, ChartKind } from '@/sql/protocol/query'

export const PARAMETER_TYPES = ['auto', 'integer', 'real', 'text', 'blob', 'null'] as const

/** A parameter as the user typed it. */
export interface ParameterInput {
  readonly type: (typeof PARAMETER_TYPES)[number]
  readonly text: string
}

/** Columns go by name, so that a chart outlives edits to its query. */
export interface ChartSpec {
  readonly kind: ChartKind
  readonly x: string
  /** The columns to plot. With none, rows are counted. */
  readonly y: readonly string[]
  /** A column whose values each get a colour. */
  readonly series?: string
  /** How rows that share an x are combined. */
  readonly aggregate: Aggregate
}

export interface PivotSpec {
  readonly rows: readonly string[]
  readonly column?: string
  /** With none, rows are counted. */
  readonly value?: string
  readonly aggregate: Aggregate
}

export type ResultView = 'rows' | 'chart' | 'pivot'

/** What a query tab or a saved query remembers besides its text. */
export interface QuerySettings {
  /** By the parameter's name with its prefix, such as `:month`. */
  readonly parameters?: Readonly<Record<string, ParameterInput>>
  readonly chart?: ChartSpec
  readonly pivot?: PivotSpec
  readonly view?: ResultView
}
