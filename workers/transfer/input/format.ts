import {
  FALLBACK_IMPORT,
  IMPORTS,
  listImports,
  type ImportFormat,
} from '@/sql/file-formats/file-formats'
import { hasSignature, PDF, PG_ARCHIVE } from '@/sql/file-formats/signatures'
import { startsAsDatabase } from '@/sql/files/header'
import { startsWith } from './input-file'

const PACKED: readonly (readonly [RegExp, string])[] = [
  [/^425a683.314159/, 'bzip2'],
  [/^fd377a585a00/, 'xz'],
  [/^28b52ffd/, 'Zstandard'],
  [/^377abcaf271c/, '7-Zip'],
  [/^526172211a07/, 'RAR'],
]
const TAR_MARK_AT = 257
const MARKUP = /^\s*<(?:\?xml|!doctype|!--|html|table)/i
/** A header may be `<DATE>\t<OPEN>`, but then no tag is ever closed. */
const NESTED_TAGS = /^\s*<[\w:.-]+(?:\s[^<>]*)?>\s*<.*?(?:<\/|\/>)/s

function archiveKind(head: Uint8Array): string | undefined {
  const mark = head.subarray(TAR_MARK_AT)
  if (startsWith(mark, 'ustar\0') || startsWith(mark, 'ustar  \0')) return 'tar'
  return PACKED.find(([signature]) => hasSignature(head, signature))?.[1]
}

function refusalOf(head: Uint8Array): string | undefined {
  if (hasSignature(head, PG_ARCHIVE))
    return 'in pg_dump’s custom or tar format. Turn it into SQL with “pg_restore -f dump.sql”, and import that'
  const archive = archiveKind(head)
  if (archive) return `an archive in the ${archive} format. Unpack it, and import the files inside`
  if (startsAsDatabase(head)) return 'a SQLite database. Unpack it if it is gzipped, and open it'
  return hasSignature(head, PDF)
    ? 'a PDF document, which holds no table that can be read'
    : undefined
}

export function binaryFormat(head: Uint8Array): ImportFormat | undefined {
  const refusal = refusalOf(head)
  if (refusal) throw new Error(`The file is ${refusal}.`)
  return IMPORTS.findLast(
    ({ signature }) => signature.kind === 'binary' && hasSignature(head, signature.start),
  )?.name
}

function checkIsText(text: string): void {
  const controls = text.match(/(?![\t-\r])\p{Cc}/gu)?.length ?? 0
  if (controls > 8 && controls > text.length / 16 && !/^"[^"]*"[,\t\r]/.test(text)) {
    throw new Error(`The file is not ${listImports('label')}. It holds binary data.`)
  }
}

/** By content or by extension. */
export function textFormat(text: string, extension: string): ImportFormat {
  // Many programs save a web page under the name of a workbook, since Excel opens it.
  if (extension === 'xls' && /^\s*(?:<[!?a-z]|MIME-Version:)/i.test(text)) {
    const kind = /<(?:\w+:)?Workbook\b/.test(text) ? 'an XML Spreadsheet 2003' : 'an HTML page'
    throw new Error(
      `The file is ${kind} that only calls itself .xls. Open it in Excel or LibreOffice, and save it as .xlsx or CSV.`,
    )
  }
  if (MARKUP.test(text) || NESTED_TAGS.test(text)) {
    throw new Error('The file is HTML or XML. Save its table as CSV or XLSX.')
  }
  const format = IMPORTS.findLast(
    ({ signature, extensions }) =>
      signature.kind === 'text' && (extensions.includes(extension) || signature.sure?.test(text)),
  )
  // A dump writes the bytes of its strings as they are.
  if (format?.content !== 'script') checkIsText(text)
  return format?.name ?? FALLBACK_IMPORT
}
