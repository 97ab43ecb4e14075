import { access } from './access'
import { csv } from './csv'
import type { ExportChoice, FileFormat, Importing } from './file-format'
import { json } from './json'
import { markdown } from './markdown'
import { mysql } from './mysql'
import { ods } from './ods'
import { parquet } from './parquet'
import { postgres } from './postgres'
import { sql } from './sql'
import { xls } from './xls'
import { xlsx } from './xlsx'
import { zip } from './zip'

/**
 * Every format, in the order in which they are listed. A text that fits several is taken for the
 * last. The type of `workers/transfer/codecs.ts` demands a reader and writers for each.
 */
export const FILE_FORMATS = {
  csv,
  json,
  xlsx,
  xls,
  ods,
  parquet,
  access,
  markdown,
  sql,
  mysql,
  postgres,
  zip,
} satisfies Record<string, FileFormat>

export type FileFormats = typeof FILE_FORMATS
export type FormatName = keyof FileFormats
export type ImportFormat = {
  [Name in FormatName]: FileFormats[Name] extends { imports: Importing } ? Name : never
}[FormatName]
export type ExportFormat = { [Name in FormatName]: keyof FileFormats[Name]['exports'] }[FormatName]

const FORMATS: readonly (readonly [string, FileFormat])[] = Object.entries(FILE_FORMATS)

export const IMPORTS = FORMATS.flatMap(([name, { imports, label, commonName = label }]) =>
  imports ? [{ ...imports, name: name as ImportFormat, label, commonName }] : [],
)

export const EXPORTS = Object.fromEntries(
  FORMATS.flatMap(([, { exports }]) => Object.entries(exports)),
) as Readonly<Record<ExportFormat, ExportChoice>>

/** Any text can be read as this. */
export const FALLBACK_IMPORT: ImportFormat = 'csv'
export const DEFAULT_EXPORT: ExportFormat = 'csv'

const IMPORT_EXTENSIONS = [...new Set(IMPORTS.flatMap(({ extensions }) => extensions))]
const IMPORT_NAME = new RegExp(`\\.((${IMPORT_EXTENSIONS.join('|')})(\\.gz)?|txt\\.gz)$`, 'i')

export function hasImportName(name: string): boolean {
  return IMPORT_NAME.test(name)
}

/** For a file picker. Only its content says what a `.txt` is, and `accept` cannot say `.csv.gz`. */
export const IMPORT_ACCEPT = [...IMPORT_EXTENSIONS, 'txt', 'gz'].map((each) => `.${each}`).join()

/** As in "CSV, JSON or SQL". */
export function listImports(by: 'label' | 'commonName'): string {
  return [...new Set(IMPORTS.map((format) => format[by]))].join(', ').replace(/, (?!.*,)/, ' or ')
}

export function contentOf(format: ImportFormat): Importing['content'] {
  return FILE_FORMATS[format].imports.content
}
