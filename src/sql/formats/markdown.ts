import { valueText, type Value } from '../value'
import type { RowWriter } from './row-writer'

/** An underscore inside a word is no emphasis, so `first_name` stays readable. */
const MARKUP = /[\\`*[\]<>|~&]|(?<![a-z\d])_|_(?![a-z\d])/gi

function cell(value: Value): string {
  return valueText(value)
    .replace(MARKUP, '\\$&')
    .replace(/\r\n?|\n/g, '<br>')
}

function row(values: readonly Value[]): string {
  return `| ${values.map(cell).join(' | ')} |\n`
}

export function markdownWriter(names: readonly string[]): RowWriter {
  return { start: row(names) + row(names.map(() => '---')), row, end: '' }
}
