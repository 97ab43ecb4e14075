import type { FormatSpec } from '../column-formats/column-format'
import type { ExportFormat, ImportFormat } from '../file-formats/file-formats'
import type { DelimitedForm } from '../formats/delimited'
import type { RowQuery, RowRange } from '../row-query'
import type { TableRef } from '../schema'
import type { Value } from '../value'
import type { SaveTarget } from './files'

/** `any` declares no type, so that each value keeps its own. */
export type ColumnType = 'integer' | 'real' | 'text' | 'date' | 'boolean' | 'blob' | 'any'
export type DecimalMark = '.' | ','
export type DateOrder = 'day-first' | 'month-first' | 'year-first'
export type Duplicates = 'stop' | 'skip' | 'update'

/** The name goes beside the bytes, since not every runtime's message keeps a File's own. */
export interface NamedFile {
  readonly file: Blob
  readonly name: string
  /** Where it is an archive: the path of the file in it that is meant. */
  readonly member?: string
}

/** How a file is read. As the user's choices, what is left out is detected. */
export interface ReadSettings {
  readonly format?: ImportFormat
  readonly encoding?: string
  readonly separator?: string
  /** Empty where nothing quotes a field. */
  readonly quote?: string
  /** Inside quotes, `\"` is a quote and `\\` a backslash. */
  readonly backslashEscapes?: boolean
  /** Takes off the `'` that an export for spreadsheets puts before text such as `=1`. */
  readonly unguardFormulas?: boolean
  /** The sheet of a workbook, or the key of a JSON object. */
  readonly part?: string
  /** JSON that could as well have a column for each key has a row for each. */
  readonly keysAreRows?: boolean
  /** The tables of a database that are left out. */
  readonly omittedTables?: readonly string[]
  /** The line or row at which the table starts, counted from 1. */
  readonly firstLine?: number
  readonly header?: boolean
  /** `by-quotes`: a bare empty field is NULL, and a quoted one the empty string. */
  readonly emptyFields?: 'by-quotes' | 'null' | 'text'
  readonly trim?: boolean
  readonly skipEmptyRows?: boolean
  /** The file quotes its text and nothing else, so `"12"` is no number. */
  readonly quotedIsText?: boolean
  /** Fields beyond the header get columns of their own, where they would stop the import. */
  readonly keepExtraFields?: boolean
  /** The columns that are found to be unreadable are left out. */
  readonly skipUnreadable?: boolean
  /** Excel's date cells become ISO text, where they would stay serial numbers. */
  readonly dateCells?: boolean
  readonly decimalMark?: DecimalMark
  readonly dateOrder?: DateOrder
}

export interface ColumnChoice {
  /** Its name in a new table or its column in an existing one; null leaves it out. */
  readonly target?: string | null
  readonly type?: ColumnType
}

export interface ImportChoices {
  /** The preview reads every row, and so finds the questions that the first ones do not raise. */
  readonly allRows?: boolean
  readonly settings?: ReadSettings
  /** By position in the file. */
  readonly columns?: Readonly<Record<number, ColumnChoice>>
  /** The name of the new table. */
  readonly name?: string
  /** An existing table, which takes the rows in place of a new one. */
  readonly into?: TableRef
  /** The formats of that table's columns, by name. */
  readonly formats?: ReadonlyMap<string, FormatSpec>
  readonly duplicates?: Duplicates
}

/** Where the file can be read in two ways. Nothing is imported until it is answered. */
export interface Question {
  readonly text: string
  readonly answers: readonly { readonly label: string; readonly settings: ReadSettings }[]
}

export interface PreviewColumn {
  /** As the file names it. */
  readonly source: string
  readonly target: string | null
  readonly type: ColumnType
  /** One of its values that is stored in another spelling. */
  readonly conversion?: { readonly from: string; readonly to: string }
}

/** A table that a file declares. */
export interface TableOutline {
  readonly name: string
  readonly rowCount: number
  readonly columns: readonly string[]
  readonly key: readonly string[]
  /** The tables that it refers to. */
  readonly parents: readonly string[]
}

export interface Archive {
  /** The files that can be imported, with their unpacked sizes. */
  readonly members: readonly { readonly path: string; readonly size: number }[]
  /** What else it holds. */
  readonly notes: readonly string[]
}

export interface ImportPreview {
  /** The settings that apply to this file, as chosen or detected. */
  readonly settings: ReadSettings
  readonly parts: readonly string[]
  /** The name that a new table gets. */
  readonly name: string
  readonly columns: readonly PreviewColumn[]
  readonly rows: readonly (readonly Value[])[]
  /** Known where the preview reached the end of the file. */
  readonly rowCount?: number
  /** The start of a SQL script. */
  readonly script?: string
  readonly archive?: Archive
  readonly tables?: readonly TableOutline[]
  readonly notes: readonly string[]
  readonly questions: readonly Question[]
  /** Why the file cannot be read with these settings. */
  readonly problem?: string
}

export interface FileImport extends NamedFile {
  /** Each is one table of the file. */
  readonly tables: readonly ImportChoices[]
}

/** Things of one kind that an import left out, or stored in another form. */
export interface ListedGroup {
  readonly kind: 'left out' | 'changed'
  readonly what: string
  readonly items: readonly string[]
}

export interface ImportReport {
  /** The tables that were filled, or that a script made. */
  readonly tables: readonly TableRef[]
  readonly written: number
  readonly unit: 'row' | 'statement'
  /** Where scripts ran beside files of rows. */
  readonly statements?: number
  /** Of another server's dump. */
  readonly listed?: readonly ListedGroup[]
  readonly notes: readonly string[]
}

export type DumpContent = 'both' | 'schema' | 'data'

export interface RowsExport {
  readonly query: RowQuery
  readonly name: string
  readonly range?: RowRange
  readonly columns?: readonly number[]
  /** The formats of the source's columns, where those of times are to go as the file's own dates. */
  readonly dates?: readonly FormatSpec[]
  readonly format: ExportFormat
  readonly form: DelimitedForm
  /** The formats of the source's columns, where values are to be written as they are shown. */
  readonly shown?: readonly FormatSpec[]
}

export interface TableExport extends Pick<RowsExport, 'dates'> {
  readonly table: TableRef
}

export interface TablesExport {
  readonly tables: readonly TableExport[]
  /** A sheet for each table, or a CSV file in the style `form`. */
  readonly bundle: 'workbook' | 'zip'
  readonly form: DelimitedForm
}

export interface ExportReport {
  readonly rows: number
  /** What the file does not hold as the database does. */
  readonly warnings: readonly string[]
}

export interface TransferService {
  'transfer.preview'(input: NamedFile & { choices: ImportChoices }): ImportPreview
  /** The statements of a script that drop, empty, alter or roll back. Empty for other files. */
  'transfer.reshapingStatements'(input: NamedFile & { settings: ReadSettings }): string
  /** All go in, in this order, or none. */
  'transfer.import'(input: { files: readonly FileImport[] }): ImportReport
  'transfer.exportRows'(input: RowsExport & { target: SaveTarget }): ExportReport
  'transfer.exportTables'(input: TablesExport & { target: SaveTarget }): ExportReport
  'transfer.dump'(input: { content: DumpContent; target: SaveTarget }): ExportReport
}
