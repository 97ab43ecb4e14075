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
export type DateOrder = 'day-first' | 'month-first'
export type Duplicates = 'stop' | 'skip' | 'update'

/** The name goes beside the bytes, since not every runtime's message keeps a File's own. */
interface NamedFile {
  readonly file: Blob
  readonly name: string
}

/** How a file is read. As the user's choices, what is left out is detected. */
export interface ReadSettings {
  readonly format?: ImportFormat
  readonly encoding?: string
  readonly separator?: string
  /** Empty where nothing quotes a field. */
  readonly quote?: string
  /** The sheet of a workbook, or the key of a JSON object. */
  readonly part?: string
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
  readonly notes: readonly string[]
  readonly questions: readonly Question[]
  /** Why the file cannot be read with these settings. */
  readonly problem?: string
}

export interface ImportReport {
  /** The tables that were filled, or that a script made. */
  readonly tables: readonly TableRef[]
  readonly written: number
  readonly unit: 'row' | 'statement'
  readonly notes: readonly string[]
}

export type DumpContent = 'both' | 'schema' | 'data'

export interface RowsExport {
  readonly query: RowQuery
  readonly name: string
  readonly range?: RowRange
  readonly columns?: readonly number[]
  readonly format: ExportFormat
  readonly form: DelimitedForm
  /** The formats of the source's columns, where values are to be written as they are shown. */
  readonly shown?: readonly FormatSpec[]
}

export interface ExportReport {
  readonly rows: number
  /** What the file does not hold as the database does. */
  readonly warnings: readonly string[]
}

export interface TransferService {
  'transfer.preview'(input: NamedFile & { choices: ImportChoices }): ImportPreview
  /** The statements of a script that drop, alter or roll back, as a script. Empty for other files. */
  'transfer.reshapingStatements'(input: NamedFile & { settings: ReadSettings }): string
  /** Each of `tables` is one table of the file. All go in, or none. */
  'transfer.import'(input: NamedFile & { tables: readonly ImportChoices[] }): ImportReport
  'transfer.exportRows'(input: RowsExport & { target: SaveTarget }): ExportReport
  'transfer.dump'(input: { content: DumpContent; target: SaveTarget }): ExportReport
}
