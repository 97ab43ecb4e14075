import type { Value } from './value'

/** By position, or by name with its prefix (`:name`, `@name`, `$name`). */
export type Parameters = readonly Value[] | Readonly<Record<string, Value>>

/** SQL text with the values that are bound to its `?` marks. */
export interface Sql {
  readonly text: string
  readonly values: readonly Value[]
}

/** A column of a statement's result. Names may repeat. */
export interface Field {
  readonly name: string
  readonly declaredType: string
  /** Where the column comes straight from a table, on a driver with `columnOrigin`. */
  readonly origin?: { readonly schema: string; readonly table: string; readonly column: string }
}

export interface RunResult {
  readonly changes: number
  readonly lastInsertId: bigint
}
