import type { SortKey } from '@/sql/row-query'

/** The sort after a click on a heading: ascending, descending, then none. `adding` is Shift. */
export function nextSort(sort: readonly SortKey[], column: number, adding: boolean): SortKey[] {
  const key = sort.find((other) => other.column === column)
  const next = key?.descending ? [] : [{ column, descending: key !== undefined }]
  if (!adding) return next
  return key ? sort.flatMap((other) => (other === key ? next : other)) : [...sort, ...next]
}
