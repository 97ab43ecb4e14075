import { valueText, type Value } from '../value'
import type { ColumnFormat } from './column-format'

/**
 * A value for a copy or an export that is asked for as shown. Unlike a cell, it is never cut short
 * and never only described: a blob that has no text stays the blob.
 */
export function asShown(value: Value, format: ColumnFormat | undefined): Value {
  if (value === null || !format) return value
  if (value instanceof Uint8Array) return format.text?.(value) ?? value
  const shown = format.show?.(value)
  return !shown || shown.kind === 'blob' || shown.text === valueText(value) ? value : shown.text
}

/** The format of a sum or an average of these columns, where they all have the same one of numbers. */
export function sharedFormat(
  formats: readonly (ColumnFormat | undefined)[],
): ColumnFormat | undefined {
  const [first] = formats
  const isShared = formats.every((format) => format?.label === first?.label)
  return isShared && first?.show?.(1n)?.kind === 'number' ? first : undefined
}
