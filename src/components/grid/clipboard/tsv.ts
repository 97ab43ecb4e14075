import { parseNumber } from '@/sql/affinity'
import { valueText, type Value } from '@/sql/value'

const FORMULA_START = /^\s*[=+\-@＝＋－＠]/
const QUOTED_FIELD = /"([^"]*(?:""[^"]*)*)"(?=[\t\r\n]|$)/y
const PLAIN_FIELD = /[^\t\r\n]*/y

function field(value: Value): string {
  if (typeof value !== 'string') return valueText(value)
  // A spreadsheet takes a leading apostrophe to mean "this is text".
  const risky = FORMULA_START.test(value) && parseNumber(value) === undefined
  const text = risky ? `'${value}` : value
  return /[\t\r\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** One row as spreadsheets put it on the clipboard. */
export function tsvLine(values: readonly Value[]): string {
  return values.map(field).join('\t')
}

/** Reads what spreadsheets copy. A quote that does not enclose a whole field is plain text. */
export function parseTsv(text: string): string[][] {
  const rows: string[][] = []
  let row: string[] = []
  for (let at = 0; ;) {
    QUOTED_FIELD.lastIndex = PLAIN_FIELD.lastIndex = at
    const quoted = QUOTED_FIELD.exec(text)
    const whole = (quoted ?? PLAIN_FIELD.exec(text))?.[0] ?? ''
    row.push(quoted ? whole.slice(1, -1).replaceAll('""', '"') : whole)
    at += whole.length
    if (text[at] === '\t') {
      at++
      continue
    }
    rows.push(row)
    row = []
    at += text.startsWith('\r\n', at) ? 2 : 1
    if (at >= text.length) return rows
  }
}
