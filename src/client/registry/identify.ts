import { toHex } from '@/sql/value'

/** What a file that is no SQLite database seems to be, judged by its first bytes. */
export type Look =
  | 'csv'
  | 'json'
  | 'sql'
  | 'xlsx'
  | 'parquet'
  | 'text'
  | 'markup'
  | 'zip'
  | 'compressed'
  | 'image'
  | 'pdf'
  | 'sqlite2'
  | 'duckdb'
  | 'access'
  | '-wal'
  | '-journal'
  | 'encrypted'
  | 'unknown'

export const SNIFF_BYTES = 4096

/** Matched against the bytes in hex. */
const SIGNATURES: readonly (readonly [RegExp, Look])[] = [
  [/^377f068[23]/, '-wal'],
  [/^d9d505f920a163d7/, '-journal'],
  [/^50415231/, 'parquet'],
  [/^504b0[35]0[46]/, 'zip'],
  [/^(1f8b08|425a68|fd377a585a|28b52ffd|377abcaf)/, 'compressed'],
  [/^(89504e47|ffd8ff|47494638)/, 'image'],
  [/^255044462d/, 'pdf'],
  [/^.{16}4455434b/, 'duckdb'],
]

const SQL_START =
  /^(\s|--.*\n|\/\*([^*]|\*(?!\/))*\*\/)*(pragma \w|begin\b|create \w|insert (into|or) |drop \w|select .*\bfrom\b)/i

function decode(start: Uint8Array): string {
  const mark = start.subarray(0, 2).join()
  const encoding = mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8'
  return new TextDecoder(encoding).decode(start)
}

function isDelimited(text: string): boolean {
  const lines = text.replace(/"[^"]*"/g, '').split(/\r\n?|\n/, 3)
  const [first = '', second = ''] = lines
  return [...',;\t|'].some((mark) => {
    const fields = first.split(mark).length
    return fields > 1 && second.split(mark).length === fields
  })
}

function lookOfText(text: string): Look {
  if (/^\s*[[{]/.test(text)) return 'json'
  if (/^\s*</.test(text)) return 'markup'
  if (SQL_START.test(text)) return 'sql'
  return isDelimited(text) ? 'csv' : 'text'
}

/** Ciphertext uses nearly every byte value, and no value much more than another. */
function isRandom(start: Uint8Array): boolean {
  const counts = new Uint32Array(256)
  for (const byte of start) counts[byte] = (counts[byte] ?? 0) + 1
  return start.length >= 512 && Math.max(...counts) < start.length / 32
}

export function identify(start: Uint8Array): Look {
  const hex = toHex(start.subarray(0, 12))
  const signed = SIGNATURES.find(([pattern]) => pattern.test(hex))?.[1]
  const text = decode(start)
  if (signed === 'zip' && /xl\/(workbook|worksheets|_rels)/.test(text)) return 'xlsx'
  if (signed) return signed
  if (text.startsWith('** This file contains an SQLite 2')) return 'sqlite2'
  if (/^.{4}Standard (Jet|ACE) DB/s.test(text)) return 'access'
  if (![...text].some((unit) => unit < '\t')) return lookOfText(text)
  return isRandom(start) ? 'encrypted' : 'unknown'
}

const importAs = (what: string, extension: string): string =>
  `it seems to be ${what}. To import it, give it a name that ends in .${extension}.`

const DESCRIPTIONS: Record<Look, string> = {
  csv: importAs('CSV text', 'csv'),
  json: importAs('JSON text', 'json'),
  sql: importAs('SQL text', 'sql'),
  xlsx: importAs('an Excel workbook', 'xlsx'),
  parquet: importAs('a Parquet file', 'parquet'),
  text: 'it seems to be plain text.',
  markup: 'it seems to be HTML or XML text, such as the error page of a failed download.',
  zip: 'it seems to be a zip archive. Unpack it, then open the database inside.',
  compressed: 'it seems to be a compressed archive. Unpack it, then open the database inside.',
  image: 'it seems to be an image.',
  pdf: 'it seems to be a PDF document.',
  sqlite2: 'it is in the old SQLite 2 format. Dump it as SQL with SQLite 2, then import that.',
  duckdb: 'it seems to be a DuckDB database. Export its tables as Parquet, then import those.',
  access:
    'it seems to be a Microsoft Access database. Export its tables as CSV, then import those.',
  '-wal':
    'it is the write-ahead log of one. Name it after its database plus “-wal”, and open both.',
  '-journal':
    'it is the rollback journal of one. Name it after its database plus “-journal”, and open both.',
  encrypted:
    'its bytes look random, so it is probably encrypted (by SQLCipher, for example) or damaged. ' +
    'Litedesk cannot decrypt files: export a plain copy from the program that has the key.',
  unknown: 'it does not start with SQLite’s header. It is another kind of file, or it is damaged.',
}

export function explainLook(name: string, look: Look): string {
  return `“${name}” is not a SQLite database: ${DESCRIPTIONS[look]}`
}
