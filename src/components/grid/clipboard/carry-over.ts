import type { ModelColumn } from '@/models/rows/model'
import { applyAffinity } from '@/sql/affinity'
import type { ColumnFormat } from '@/sql/column-formats/column-format'
import { COLUMN_FORMATS, formatOf } from '@/sql/column-formats/column-formats'
import { isNumber } from '@/sql/column-formats/evidence'
import { zoneOffset } from '@/sql/column-formats/times/moments'
import { isDeferred, type Edit } from '@/sql/edit'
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

function sourceFormat(
  from: CopiedColumn | undefined,
  value: Edit,
  to: ModelColumn,
): ColumnFormat | undefined {
  if (!from || !Object.hasOwn(COLUMN_FORMATS, from.format)) return undefined
  const affinity = isNumber(value) ? 'numeric' : 'text'
  return formatOf({ name: from.format, affinity, localTime: to.format.spec.localTime })
}

/** Whether a counted time must name UTC, since the column would add a zone of its own to it. */
function isInUtc(source: ColumnFormat | undefined, { format }: ModelColumn): boolean {
  const [own, other] = [source?.editor(null), format.editor(null)]
  const zone = 'form' in other ? other.form.zone : ''
  return own?.kind === 'datetime' && own.zone === 'UTC' && zoneOffset(zone) !== 0n
}

/**
 * What a value that was copied inside Litedesk becomes in a column. It stays exact where it means
 * the same there. Elsewhere a time keeps its moment, and a text is read as a typed one is.
 */
export function carryOver(value: Edit, from: CopiedColumn | undefined, to: ModelColumn): Filling {
  const { format, relation } = to
  // UUIDs have several forms under one format, and each column keeps its own.
  const uuid = format.isUuid ? sourceFormat(from, value, to) : undefined
  const spelled = uuid?.isUuid && !isDeferred(value) ? uuid.text?.(value) : undefined
  if (spelled !== undefined) return { text: spelled }
  const meansTheSame = relation ? from?.refers : from?.format === format.spec.name
  if (!from || meansTheSame || value === '') return { value: stored(value, to) }
  if (format.isTime && (isNumber(value) || typeof value === 'string')) {
    const source = sourceFormat(from, value, to)
    const text = source?.isTime ? source.text?.(value) : undefined
    if (text !== undefined) return { text: isInUtc(source, to) ? `${text}Z` : text }
  }
  const isRead = typeof value === 'string' && (relation || format.parse)
  return isRead ? { text: value } : { value: stored(value, to) }
}
