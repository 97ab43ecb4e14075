import { realLiteral } from './real-literal'
import type { TableRef } from './table-ref'
import { encodeText } from './text-bytes'
import { toHex, type Value } from './value'

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function quoteTable(table: TableRef): string {
  return `${quoteName(table.schema)}.${quoteName(table.name)}`
}

/** SQLite compares names without regard to case, for ASCII letters only. */
export function foldName(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
}

export function sameName(a: string, b: string): boolean {
  return a === b || foldName(a) === foldName(b)
}

function quoteText(text: string): string {
  if (!text.isWellFormed()) return `CAST(x'${toHex(encodeText(text))}' AS TEXT)`
  // A NUL ends SQL text, and line-based readers of a script drop a carriage return.
  return `'${text.replaceAll("'", "''")}'`.replace(
    /[\0\r]+/g,
    (run) => `' || char(${Array.from(run, (unit) => unit.charCodeAt(0)).join(', ')}) || '`,
  )
}

/** SQLite limits depth and arguments, so text with many breaks goes as one encoded literal. */
const MAX_TEXT_BREAKS = 100

/** An expression that gives exactly this value, for SQL that people read or keep. */
export function literal(value: Value): string {
  if (value === null) return 'NULL'
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'number') return realLiteral(value)
  if (typeof value !== 'string') return `x'${toHex(value)}'`
  if ((value.match(/[\0\r]/g)?.length ?? 0) <= MAX_TEXT_BREAKS) return quoteText(value)
  if (value.includes('\0')) return `CAST(x'${toHex(encodeText(value))}' AS TEXT)`
  let marker = '\\r'
  for (let count = 1; value.includes(marker); count++) marker = `\\r${count}`
  return `replace(${quoteText(value.replaceAll('\r', marker))}, '${marker}', char(13))`
}
