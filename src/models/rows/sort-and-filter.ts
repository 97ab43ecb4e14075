import type { RowFilter, SortKey } from '@/sql/row-query'

export interface Arranged {
  readonly sort: readonly SortKey[]
  readonly filter: RowFilter
}

/** A sort and a filter, with the names of the columns whose positions they give. */
export interface StoredArrangement extends Arranged {
  readonly names: readonly string[]
}

/** Sort keys and filters name columns by position, and follow them when the columns change. */
export function realigned(
  { sort, filter }: Arranged,
  from: readonly string[],
  to: readonly string[],
): Arranged {
  const moved = (column: number): number =>
    from[column] === to[column] ? column : to.indexOf(from[column] ?? '')
  const columns = Object.entries(filter.columns ?? {}).map(
    ([at, text]) => [moved(Number(at)), text] as const,
  )
  return {
    sort: sort
      .map((key) => ({ ...key, column: moved(key.column) }))
      .filter((key) => key.column >= 0),
    filter: { ...filter, columns: Object.fromEntries(columns.filter(([at]) => at >= 0)) },
  }
}
