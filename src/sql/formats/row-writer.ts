import type { Value } from '../value'

/** Turns rows into text one at a time, so that an export holds none of them. */
export interface RowWriter {
  readonly start: string
  row(values: readonly Value[]): string
  readonly end: string
}
