import type { Extent, FetchedRow } from '@/sql/protocol/rows'
import type { RowRange } from '@/sql/row-query'
import type { Whole } from '@/sql/rows/projection'
import type { Value } from '@/sql/value'

/** How far to go on: `advance` is given a slice of time, and a page the rows that it needs. */
export type Until = () => boolean

/** How many rows `locate` looks through where it has no quicker way. */
export const LOCATE_ROWS = 50_000

/** The rows of one query, by position. It serves until the rows are written. */
export interface RowSet extends Disposable {
  readonly extent: Extent
  page(range: RowRange, whole: Whole): FetchedRow[]
  /** Counts and indexes until `enough`, or the end. */
  advance(enough: Until): void
  /** Lets a paused spool go on. */
  resume?(): void
  locate(key: readonly Value[]): number | null
}

export function forMs(milliseconds: number): Until {
  const deadline = performance.now() + milliseconds
  return () => performance.now() >= deadline
}
