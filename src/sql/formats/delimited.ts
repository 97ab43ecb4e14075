import { formatReal, valueText, type Value } from '../value'
import type { RowWriter } from './row-writer'

/**
 * `spreadsheet` keeps text from being run as a formula. `exact` changes nothing, and quotes all
 * text and nothing else, so that a reader can tell `"1"` from `1`.
 */
export type DelimitedForm = 'spreadsheet' | 'exact'

/** Text that has apostrophes before such a start gets one more, so that taking one off is exact. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/
// Any of the separators, since a spreadsheet splits by the one of its own locale.
const NEEDS_QUOTES = /[",;\t\r\n]/
const NEEDS_CARE = /^['\s=+\-@＝＋－＠]|[",;\t\r\n]/

/** Whether the spreadsheet form puts an apostrophe before this text. */
export function needsGuard(text: string): boolean {
  return FORMULA.test(text)
}

function quoted(text: string): string {
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : `"${text}"`
}

function spreadsheetField(value: Value): string {
  if (typeof value !== 'string') return valueText(value)
  if (value === '') return '""'
  if (!NEEDS_CARE.test(value)) return value
  const text = needsGuard(value) ? `'${value}` : value
  return NEEDS_QUOTES.test(text) ? quoted(text) : text
}

function exactField(value: Value): string {
  if (typeof value === 'string') return quoted(value)
  return typeof value === 'number' ? formatReal(value).replace('Inf', '9e999') : valueText(value)
}

export function delimitedField(form: DelimitedForm): (value: Value) => string {
  return form === 'exact' ? exactField : spreadsheetField
}

export function delimitedWriter(
  names: readonly string[],
  separator: string,
  form: DelimitedForm,
  lineEnd = '\r\n',
): RowWriter {
  const field = delimitedField(form)
  function row(values: readonly Value[]): string {
    let line = field(values[0] ?? null)
    for (let index = 1; index < values.length; index++) {
      line += separator + field(values[index] ?? null)
    }
    return line + lineEnd
  }
  return { start: row(names), row, end: '' }
}
