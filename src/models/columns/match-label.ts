import { sameName } from '@/sql/quote'
import type { Match } from '@/sql/row-query'
import { displayValue } from '../editors/display-cell'
import type { ModelColumn } from '../rows/model'
import { isolated } from '../text/direction'

/** A filter by exact values, such as `AlbumId = 3`. */
export function matchLabel(match: Match, columns: readonly ModelColumn[]): string {
  return match
    .map(({ column, value }) => {
      const format = columns.find(({ name }) => sameName(name, column))?.format
      return `${column} = ${isolated(displayValue(value, format).text)}`
    })
    .join(', ')
}
