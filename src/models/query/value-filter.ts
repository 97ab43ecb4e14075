import { sameName } from '@/sql/quote'
import type { RowFilter } from '@/sql/row-query'
import { valueText, type Value } from '@/sql/value'
import type { Model } from '../rows/model'

/** The model's filter, narrowed to rows whose column holds this value. */
export function filterToValue({ columns, filter }: Model, column: number, value: Value): RowFilter {
  const name = columns[column]?.name ?? ''
  // A match goes by name, and a result may have several columns of one name.
  if (columns.findIndex((other) => sameName(other.name, name)) !== column) {
    const text = value === null ? 'null' : `=${valueText(value)}`
    return { ...filter, columns: { ...filter.columns, [column]: text } }
  }
  const others = filter.match?.filter((part) => !sameName(part.column, name)) ?? []
  return { ...filter, match: [...others, { column: name, value }] }
}
