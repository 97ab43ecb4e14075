import { isDoubt, type ColumnFormat, type Doubt } from '@/sql/column-formats/column-format'
import { isNumber } from '@/sql/column-formats/evidence'
import { parseInput } from '@/sql/column-formats/parse-input'
import { isDeferred, type Edit } from '@/sql/edit'
import { isClipped, storageClass, valueText, type Cell } from '@/sql/value'
import type { ColumnSettings } from '../rows/column-layout'
import type { ModelColumn } from '../rows/model'
import { likeOf, userBounds } from './editor-for'
import { outOfBounds } from './step-number'

export interface InputContext {
  readonly column: ModelColumn
  readonly settings: ColumnSettings
  /** What the database holds, under any pending edit. */
  readonly original: Cell | Edit
  /** Stands in for the column's format, for a text that is pasted with others. */
  readonly parser?: Pick<ColumnFormat, 'parse'>
}

/** The text that an editor opens with. */
export function inputText(value: Edit, format: ColumnFormat): string {
  return isDeferred(value) ? '' : (format.text?.(value) ?? valueText(value))
}

/** Whether the text is how the original is shown, or edited, or stored, and so stands for it. */
export function isOriginal(text: string, { original, column: { format } }: InputContext): boolean {
  if (isClipped(original)) return false
  if (original instanceof Uint8Array) return text === format.text?.(original)
  if (text === inputText(original, format)) return true
  return (
    !isDeferred(original) &&
    (text === format.show?.(original)?.text || text === valueText(original))
  )
}

function parse(
  text: string,
  { column, original, parser = column.format }: InputContext,
): Edit | Doubt {
  const plain = parseInput(text, column.affinity, isDeferred(original) ? null : original)
  if (text === '' || plain instanceof Uint8Array) return plain
  const like = likeOf(original)
  const expectsBlob = storageClass(like) === 'blob' || column.format.editor(like).kind === 'blob'
  if (expectsBlob && /^x'/i.test(text)) {
    return { reason: "A blob is written as pairs of hex digits, such as x'00ff'.", readings: [] }
  }
  const value = parser.parse ? parser.parse(text, like) : plain
  // Text that is no key may be a parent's label.
  return column.relation && isDoubt(value) ? plain : value
}

/**
 * The value for a typed or pasted text, or the doubt about it. Only the user's own bounds refuse a
 * number: a CHECK is for the database to enforce, and can be switched off or be misread.
 */
export function readInput(text: string, context: InputContext): Edit | Doubt {
  const { column, settings, original } = context
  if (isOriginal(text, context)) return original as Edit
  const value = parse(text, context)
  const isBounded = isNumber(value) && column.format.editor(value).kind === 'number'
  const limit = isBounded && outOfBounds(value, userBounds(settings))
  if (!limit) return value
  return {
    reason: `${column.label} must be ${limit}, as set in its column settings.`,
    readings: [],
  }
}
