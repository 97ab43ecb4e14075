import { formatOf } from '@/sql/column-formats/column-formats'
import { isDeferred, type Edit } from '@/sql/edit'
import type { Label } from '@/sql/row-query'
import { isClipped, valueText, type Cell } from '@/sql/value'

/** The label of a row that the page holds, as `sql/rows/lookup.ts` spells that of a stored one. */
export function spellLabel(
  { labelColumns, separator = ' ', firstFilled, times = {} }: Label,
  valueOf: (column: string) => Cell | Edit | undefined,
): string {
  const parts = labelColumns
    .map((name) => {
      const value = valueOf(name) ?? null
      if (isDeferred(value)) return ''
      const spec = Object.hasOwn(times, name) ? times[name] : undefined
      const time = spec && formatOf(spec).show?.(value)
      if (time) return time.kind === 'date' ? `${time.text.replace(/\.\d+$/, '')} UTC` : ''
      return valueText(isClipped(value) ? value.prefix : value)
    })
    .filter((text) => text !== '')
  const label = (firstFilled ? parts.slice(0, 1) : parts).join(separator)
  return labelColumns.length === 1 ? label : label.trim()
}
