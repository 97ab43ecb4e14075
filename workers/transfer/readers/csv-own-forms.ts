import { needsGuard } from '@/sql/formats/delimited'
import { plainNumber } from '@/sql/parsing/numbers'
import type { Raw } from './file-table'

// Our exports bear no mark, so that any program reads them. They are known by how they are written.

const EXACT_BARE = /^(?:"|x'(?:[\da-f]{2})*'|)$/
const BARE_NUMBER = /^-(?:Inf|\d+(?:\.\d+)?(?:e[+-]\d+)?)$/
const APOSTROPHE = 39

/** The whole lines at the start of a file of CRLF lines, with a lone quote for each quoted field. */
function outline(head: string): string[] | undefined {
  const lines = head
    .replace(/"[^"]*(?:"|$)/g, '"')
    .replace(/"+/g, '"')
    .split('\r\n')
    .slice(0, -1)
  return lines.length > 0 && !lines.some((line) => /[\r\n]/.test(line)) ? lines : undefined
}

/** The separator, if the text is written just as the exact export writes. */
export function exactSeparator(head: string): string | undefined {
  const lines = head.startsWith('"') ? outline(head) : undefined
  const names = /^"(?:([,\t])"(?:\1")*)?$/.exec(lines?.[0] ?? '')
  if (!lines || !names) return undefined
  const separator = names[1] ?? ','
  const width = names[0].split(separator).length
  const fits = lines.every((line) => {
    const fields = line.split(separator)
    return (
      fields.length === width &&
      fields.every((field) => EXACT_BARE.test(field) || plainNumber(field) !== undefined)
    )
  })
  return fits ? separator : undefined
}

/** Whether the export for spreadsheets cannot have written this field. */
function lacksGuard(field: Raw): boolean {
  if (typeof field !== 'string' || field.charCodeAt(0) === APOSTROPHE) return false
  return needsGuard(field) && !BARE_NUMBER.test(field)
}

/** The separator, if text after a byte-order mark is written as the export for spreadsheets writes. */
export function spreadsheetSeparator(head: string): string | undefined {
  const lines = outline(head)
  if (!lines) return undefined
  const separator = lines[0]?.includes('\t') ? '\t' : ','
  const widths = new Set(lines.map((line) => line.split(separator).length))
  const unquoted = separator === ',' ? /[;\t]/ : /[;,]/
  if (widths.size > 1 || lines.some((line) => unquoted.test(line))) return undefined
  const quoted = head.slice(0, head.lastIndexOf('\r\n')).match(/(?:"[^"]*(?:"|$))+/g) ?? []
  const needed = (field: string): boolean => /^""$|^".*[",;\t\r\n].|^"(?:.*[^"])?$/s.test(field)
  return quoted.every(needed) ? separator : undefined
}

export function guardsEveryFormula(rows: readonly Raw[][]): boolean {
  return !rows.some((row) => row.some(lacksGuard))
}

/** Takes off the apostrophes that keep a spreadsheet from running text as a formula. */
export class Unguarder {
  private first?: { readonly text: string; readonly line: number }
  private foreignLine?: number

  /** Where it was `guessed` that the file is our export, a later row may show that it is not. */
  constructor(private readonly guessed: boolean) {}

  get note(): string | undefined {
    if (!this.first) return undefined
    return `The apostrophe that an export for spreadsheets puts before =, +, - and @ is removed, first from ${this.first.text.slice(0, 40)} in line ${this.first.line}.`
  }

  apply(row: Raw[], line: number): void {
    for (let index = 0; index < row.length; index++) {
      const field = row[index]
      if (typeof field !== 'string') continue
      const code = field.charCodeAt(0)
      // Digits and letters start most fields.
      if ((code >= 48 && code <= 57) || (code > 64 && code < 128) || !needsGuard(field)) continue
      if (this.guessed && lacksGuard(field)) this.foreignLine ??= line
      if (code !== APOSTROPHE || this.foreignLine !== undefined) continue
      this.first ??= { text: field, line }
      row[index] = field.slice(1)
    }
    if (!this.first || this.foreignLine === undefined) return
    throw new Error(
      `Line ${this.first.line} has an apostrophe before a formula, as an export for spreadsheets adds, but line ${this.foreignLine} has none. Switch off “Remove the apostrophe” to keep them.`,
    )
  }
}
