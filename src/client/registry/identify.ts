import { IMPORTS } from '@/sql/file-formats/file-formats'
import { GZIP, hasSignature, PDF, ZIP } from '@/sql/file-formats/signatures'

type Importable = (typeof IMPORTS)[number]

/** What a file seems to be that is neither a SQLite database nor in a format that is imported. */
type Look =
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

const SIGNATURES: readonly (readonly [RegExp, Look])[] = [
  [/^377f068[23]/, '-wal'],
  [/^d9d505f920a163d7/, '-journal'],
  [ZIP, 'zip'],
  [/^504b0506/, 'zip'],
  [GZIP, 'compressed'],
  [/^(425a68|fd377a585a|28b52ffd|377abcaf)/, 'compressed'],
  [/^(89504e47|ffd8ff|47494638)/, 'image'],
  [PDF, 'pdf'],
  [/^.{16}4455434b/, 'duckdb'],
]

function decode(start: Uint8Array): string {
  const mark = start.subarray(0, 2).join()
  const encoding = mark === '255,254' ? 'utf-16le' : mark === '254,255' ? 'utf-16be' : 'utf-8'
  return new TextDecoder(encoding).decode(start)
}

function lookOfText(text: string): Importable | Look {
  if (/^\s*</.test(text)) return 'markup'
  const format = IMPORTS.findLast(
    ({ signature }) =>
      signature.kind === 'text' && (signature.sure?.test(text) || signature.likely(text)),
  )
  return format ?? 'text'
}

/** Ciphertext uses nearly every byte value, and no value much more than another. */
function isRandom(start: Uint8Array): boolean {
  const counts = new Uint32Array(256)
  for (const byte of start) counts[byte] = (counts[byte] ?? 0) + 1
  return start.length >= 512 && Math.max(...counts) < start.length / 32
}

function identify(start: Uint8Array): Importable | Look {
  const text = decode(start)
  const signed =
    IMPORTS.find(
      ({ signature }) =>
        signature.kind === 'binary' &&
        hasSignature(start, signature.start) &&
        (signature.holds?.test(text) ?? true),
    ) ?? SIGNATURES.find(([signature]) => hasSignature(start, signature))?.[1]
  if (signed) return signed
  if (text.startsWith('** This file contains an SQLite 2')) return 'sqlite2'
  if (/^.{4}Standard (Jet|ACE) DB/s.test(text)) return 'access'
  if (![...text].some((unit) => unit < '\t')) return lookOfText(text)
  return isRandom(start) ? 'encrypted' : 'unknown'
}

const DESCRIPTIONS: Record<Look, string> = {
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

export function isImportableText(start: Uint8Array): boolean {
  const look = identify(start)
  return typeof look !== 'string' && look.signature.kind === 'text'
}

export function explainStart(name: string, start: Uint8Array): string {
  const look = identify(start)
  const seems =
    typeof look === 'string'
      ? DESCRIPTIONS[look]
      : `it seems to be ${look.description}. To import it, give it a name that ends in .${look.extensions[0]}.`
  return `“${name}” is not a SQLite database: ${seems}`
}
