import { IMPORTS } from '@/sql/file-formats/file-formats'
import { GZIP, hasSignature, PDF, PG_ARCHIVE } from '@/sql/file-formats/signatures'
import { decodeStart, lookOfText, type Importable } from '@/sql/file-formats/text-look'

/** What a file seems to be that is neither a SQLite database nor in a format that is imported. */
type Look =
  | 'text'
  | 'markup'
  | 'compressed'
  | 'image'
  | 'pdf'
  | 'sqlite2'
  | 'duckdb'
  | 'pg_dump'
  | '-wal'
  | '-journal'
  | 'encrypted'
  | 'unknown'

const SIGNATURES: readonly (readonly [RegExp, Look])[] = [
  [/^377f068[23]/, '-wal'],
  [/^d9d505f920a163d7/, '-journal'],
  [GZIP, 'compressed'],
  [/^(425a68|fd377a585a|28b52ffd|377abcaf)/, 'compressed'],
  [/^(89504e47|ffd8ff|47494638)/, 'image'],
  [PDF, 'pdf'],
  [PG_ARCHIVE, 'pg_dump'],
  [/^.{16}4455434b/, 'duckdb'],
]

/** Ciphertext uses nearly every byte value, and no value much more than another. */
function isRandom(start: Uint8Array): boolean {
  const counts = new Uint32Array(256)
  for (const byte of start) counts[byte] = (counts[byte] ?? 0) + 1
  return start.length >= 512 && Math.max(...counts) < start.length / 32
}

function identify(start: Uint8Array): Importable | Look {
  const text = decodeStart(start)
  const signed =
    IMPORTS.find(
      ({ signature }) =>
        signature.kind === 'binary' &&
        hasSignature(start, signature.start) &&
        (signature.holds?.test(text) ?? true),
    ) ?? SIGNATURES.find(([signature]) => hasSignature(start, signature))?.[1]
  if (signed) return signed
  if (text.startsWith('** This file contains an SQLite 2')) return 'sqlite2'
  return lookOfText(text) ?? (isRandom(start) ? 'encrypted' : 'unknown')
}

const DESCRIPTIONS: Record<Look, string> = {
  text: 'it seems to be plain text.',
  markup: 'it seems to be HTML or XML text, such as the error page of a failed download.',
  compressed: 'it seems to be a compressed archive. Unpack it, then open the database inside.',
  image: 'it seems to be an image.',
  pdf: 'it seems to be a PDF document.',
  sqlite2: 'it is in the old SQLite 2 format. Dump it as SQL with SQLite 2, then import that.',
  pg_dump:
    'it is in pg_dump’s custom or tar format. Turn it into SQL with “pg_restore -f dump.sql”, and import that.',
  duckdb: 'it seems to be a DuckDB database. Export its tables as Parquet, then import those.',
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
  const packed = typeof look !== 'string' && look.content === 'archive'
  const advice = packed ? ' To open a database inside it, unpack it first.' : ''
  return `“${name}” is not a SQLite database: ${seems}${advice}`
}
