import type { ImportFormat } from '@/sql/protocol/transfer'
import { isCode, tokenize } from '@/sql/tokens'
import { startsWith } from './input-file'

const REFUSALS: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'an old (.xls) or password-protected workbook. Save it as .xlsx or CSV'],
  ['SQLite format 3\0', 'a SQLite database. Unpack it if it is gzipped, and open it'],
  ['%PDF-', 'a PDF document, which holds no table that can be read'],
]

export function binaryFormat(head: Uint8Array): ImportFormat | undefined {
  if (startsWith(head, 'PK\x03\x04')) return 'xlsx'
  if (startsWith(head, 'PAR1\x15') || startsWith(head, 'PAR1\0')) return 'parquet'
  const refusal = REFUSALS.find(([signature]) => startsWith(head, signature))
  if (refusal) throw new Error(`The file is ${refusal[1]}.`)
  return undefined
}

const SQL_START =
  /^(?:pragma\s+\w|begin(?:\s+\w+)*\s*;|(?:create|drop)\s+(?:\w+\s+)?(?:table|view|index|trigger)\s|(?:insert|replace)\s+(?:or\s+\w+\s+)?into\s)/i

function looksLikeSql(text: string): boolean {
  for (const token of tokenize(text)) {
    if (isCode(token)) return SQL_START.test(text.slice(token.start))
  }
  return false
}

function checkIsText(text: string): void {
  const controls = text.match(/(?![\t-\r])\p{Cc}/gu)?.length ?? 0
  if (controls > 8 && controls > text.length / 16 && !/^"[^"]*"[,\t\r]/.test(text)) {
    throw new Error('The file is not CSV, JSON, XLSX, Parquet or SQL. It holds binary data.')
  }
}

/** By content, and by extension where the content could be either. */
export function textFormat(text: string, extension: string): ImportFormat {
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(text)) {
    throw new Error('The file is HTML or XML. Save its table as CSV or XLSX.')
  }
  if (extension === 'sql' || looksLikeSql(text)) return 'sql'
  checkIsText(text)
  if (/^(?:json|jsonl|ndjson|geojson)$/.test(extension)) return 'json'
  return /^\s*(?:\[\s*[[{]|\{\s*")/.test(text) ? 'json' : 'csv'
}
