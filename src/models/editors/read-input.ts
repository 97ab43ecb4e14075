import { applyAffinity } from '@/sql/affinity'
import { isDeferred, type Edit } from '@/sql/edit'
import { isClipped, valueText, type Cell } from '@/sql/value'
import type { ColumnSettings } from '../rows/column-layout'
import type { ModelColumn } from '../rows/model'
import { storedDate } from './date-input'
import { dateExists, dateParts, dateText, fromUnix } from './dates'
import {
  userBounds,
  type CheckboxSpec,
  type ChoiceSpec,
  type DateSpec,
  type EditorSpec,
} from './editor-for'
import { parseInput } from './parse-input'
import { outOfBounds } from './step-number'

export interface InputContext {
  readonly spec: EditorSpec
  readonly column: ModelColumn
  readonly settings: ColumnSettings
  /** What the database holds, under any pending edit. */
  readonly original: Cell | Edit
}

/** The text that an editor opens with. */
export function inputText(value: Edit, settings: ColumnSettings): string {
  if (isDeferred(value)) return ''
  const isNumber = typeof value === 'bigint' || typeof value === 'number'
  const date = isNumber && settings.timestamp && fromUnix(value, settings.timestamp)
  return date ? dateText(date) : valueText(value)
}

function spellFlag(text: string, spec: CheckboxSpec): string {
  if (/^(1|y|yes|t|true|on)$/i.test(text)) return valueText(spec.on)
  return /^(0|n|no|f|false|off)$/i.test(text) ? valueText(spec.off) : text
}

/** Where only the listed values are allowed, the start of one is enough. */
function spellChoice(text: string, { choices, closed }: ChoiceSpec): string {
  const words = choices.filter((choice) => typeof choice === 'string')
  if (!closed || text === '' || words.includes(text)) return text
  const starting = words.filter((word) => word.toLowerCase().startsWith(text.toLowerCase()))
  const whole = starting.find((word) => word.length === text.length)
  return whole ?? (starting.length === 1 ? starting[0] : undefined) ?? text
}

function spellDate(text: string, spec: DateSpec): string {
  const parts = dateParts(text.trim())
  if (!parts) return text
  if (!dateExists(parts)) throw new Error(`There is no such date or time as ${text.trim()}.`)
  return storedDate(parts, spec.form)
}

function spell(text: string, spec: EditorSpec): string {
  if (spec.kind === 'checkbox') return spellFlag(text, spec)
  if (spec.kind === 'choice') return spellChoice(text, spec)
  return 'form' in spec ? spellDate(text, spec) : text
}

/** Whether the text is what an editor would show for the original, and so stands for it. */
export function isOriginal(text: string, { original, settings }: InputContext): boolean {
  return (
    !isClipped(original) &&
    !(original instanceof Uint8Array) &&
    text === inputText(original, settings)
  )
}

/**
 * The value for an editor's text; throws the reason where it is refused. Only the user's own bounds
 * refuse a number: a CHECK is for the database to enforce, and can be switched off or be misread.
 */
export function readInput(text: string, context: InputContext): Edit {
  const { spec, column, settings, original } = context
  if (isOriginal(text, context)) return original as Edit
  const spelled = spell(text, spec)
  const isUnix = 'form' in spec && typeof spec.form === 'string' && spelled !== text
  const value =
    isUnix && column.affinity === 'blob'
      ? applyAffinity(spelled, 'numeric')
      : parseInput(spelled, column, original)

  if (spec.kind === 'blob' && typeof value === 'string' && /^x'/i.test(value)) {
    throw new Error("A blob is written as pairs of hex digits, such as x'00ff'.")
  }
  if (spec.kind === 'number' && (typeof value === 'bigint' || typeof value === 'number')) {
    const limit = outOfBounds(value, userBounds(settings))
    if (limit) throw new Error(`${column.label} must be ${limit}, as set in its column settings.`)
  }
  return value
}
