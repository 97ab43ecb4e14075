import type { ModelColumn } from '@/models/rows/model'
import { applyAffinity } from '@/sql/affinity'
import { COLUMN_FORMATS, formatOf } from '@/sql/column-formats/column-formats'
import { isNumber } from '@/sql/column-formats/evidence'
import type { Edit } from '@/sql/edit'
import { valueText } from '@/sql/value'
import type { CopiedColumn } from './exact-copy'

/** A value to set as it is, or a text to read as if it had been typed. */
export type Filling = { readonly value: Edit } | { readonly text: string }

/** What the column would make of the value, so that the grid shows what will be stored. */
function stored(value: Edit, { affinity }: ModelColumn): Edit {
  if (typeof value === 'string') return applyAffinity(value, affinity)
  if (!isNumber(value) || affinity === 'blob') return value
  return affinity === 'text' || Number.isFinite(Number(value))
    ? applyAffinity(valueText(value), affinity)
    : value
}

/**
 * What a value that was copied inside Litedesk becomes in a column. It stays exact where it means
 * the same there. Elsewhere a time keeps its moment, and a text is read as a typed one is.
 */
export function carryOver(value: Edit, from: CopiedColumn | undefined, to: ModelColumn): Filling {
  const { format, relation } = to
  const meansTheSame = relation ? from?.refers : from?.format === format.spec.name
  if (!from || meansTheSame || value === '') return { value: stored(value, to) }
  if (
    format.isTime &&
    Object.hasOwn(COLUMN_FORMATS, from.format) &&
    (isNumber(value) || typeof value === 'string')
  ) {
    const { localTime } = format.spec
    const source = formatOf({
      name: from.format,
      affinity: isNumber(value) ? 'numeric' : 'text',
      localTime,
    })
    const text = source.isTime ? source.text?.(value) : undefined
    if (text !== undefined) return { text }
  }
  const isRead = typeof value === 'string' && (relation || format.parse)
  return isRead ? { text: value } : { value: stored(value, to) }
}
