import type { Dialect } from '@/sql/dumps/dialect'
import {
  FILE_FORMATS,
  type ExportFormat,
  type FileFormats,
  type FormatName,
} from '@/sql/file-formats/file-formats'
import { jsonLinesWriter, jsonWriter } from '@/sql/formats/json'
import { markdownWriter } from '@/sql/formats/markdown'
import type { ReadSettings, RowsExport } from '@/sql/protocol/transfer'
import type { Sink } from '../files/sink'
import type { ExportedRows } from './export/exported-rows'
import { writeDelimited, writeInserts, writeRows } from './export/text-rows'
import type { OpenedFile } from './open-file'
import { openCsv } from './readers/csv'
import type { FileDatabase } from './readers/file-database'
import type { FileTable } from './readers/file-table'
import { openJson } from './readers/json'

type Reader = (file: OpenedFile, chosen: ReadSettings) => Promise<FileTable>
/** Resolves to what the file does not hold as the database does, if there is any. */
type Writer = (rows: ExportedRows, sink: Sink, request: RowsExport) => Promise<string[] | void>

type Codec<Format extends FileFormats[FormatName]> = {
  write: Record<keyof Format['exports'], Writer>
  /** Of a script that is another server's dump, which is translated and not run. */
  dialect?: () => Promise<Dialect>
} & (Format extends { imports: { content: infer Content } }
  ? Content extends 'database'
    ? { read: undefined; open(file: OpenedFile): Promise<FileDatabase> }
    : { read: Content extends 'script' | 'archive' ? undefined : Reader }
  : unknown)

/** The worker's half of `FILE_FORMATS`, which the page loads and so cannot hold these itself. */
const CODECS: { readonly [Name in FormatName]: Codec<FileFormats[Name]> } = {
  csv: {
    read: ({ input, encoding = 'utf-8' }, chosen) => openCsv(input, encoding, chosen),
    write: {
      csv: (rows, sink, { form }) => writeDelimited(rows, sink, ',', form),
      tsv: (rows, sink, { form }) => writeDelimited(rows, sink, '\t', form),
    },
  },
  json: {
    read: ({ input, encoding = 'utf-8' }, chosen) => openJson(input, encoding, chosen),
    write: {
      json: (rows, sink) => writeRows(rows, sink, jsonWriter(rows.names)),
      jsonl: (rows, sink) => writeRows(rows, sink, jsonLinesWriter(rows.names)),
    },
  },
  xlsx: {
    read: async ({ input }, chosen) => (await import('./readers/xlsx')).openXlsx(input, chosen),
    write: {
      xlsx: async (rows, sink, request) =>
        (await import('./export/xlsx')).writeXlsx(rows, sink, request),
    },
  },
  xls: {
    read: async ({ input }, chosen) => (await import('./readers/xls')).openXls(input, chosen),
    write: {},
  },
  ods: {
    read: async ({ input }, chosen) => (await import('./readers/ods')).openOds(input, chosen),
    write: {},
  },
  parquet: {
    read: async ({ input }) => (await import('./readers/parquet')).openParquet(input),
    write: {
      parquet: async (rows, sink, request) =>
        (await import('./export/parquet')).writeParquet(rows, sink, request),
    },
  },
  access: {
    read: undefined,
    open: async ({ input }) => (await import('./readers/access/access')).openAccess(input),
    write: {},
  },
  markdown: {
    write: { markdown: (rows, sink) => writeRows(rows, sink, markdownWriter(rows.names)) },
  },
  sql: { read: undefined, write: { insert: writeInserts } },
  mysql: {
    read: undefined,
    dialect: async () => (await import('@/sql/dumps/mysql/dialect')).mysql,
    write: {},
  },
  postgres: {
    read: undefined,
    dialect: async () => (await import('@/sql/dumps/postgres/dialect')).postgres,
    write: {},
  },
  zip: { read: undefined, write: {} },
}

export function openFileTable(file: OpenedFile, chosen: ReadSettings): Promise<FileTable> {
  const { read } = CODECS[file.format]
  if (!read)
    throw new Error(`The file is ${FILE_FORMATS[file.format].imports.description}, not one table.`)
  return read(file, chosen)
}

export function dialectOf({ format }: OpenedFile): Promise<Dialect> | undefined {
  return CODECS[format].dialect?.()
}

export function openFileDatabase(file: OpenedFile): Promise<FileDatabase> {
  const codec = CODECS[file.format]
  if (!('open' in codec)) throw new Error('The file declares no tables.')
  return codec.open(file)
}

export function writerOf(format: ExportFormat): Writer {
  const writers: Record<ExportFormat, Writer> = Object.assign(
    {},
    ...Object.values(CODECS).map(({ write }) => write),
  )
  return writers[format]
}
