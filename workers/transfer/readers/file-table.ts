import type { ColumnType, Question, ReadSettings } from '@/sql/protocol/transfer'
import type { Value } from '@/sql/value'

/** A field as its format gives it. */
export type Raw = Value | boolean

export interface Batch {
  /** A row may be shorter or longer than the others. */
  readonly rows: Raw[][]
  /** The line or row of the file at which each starts. */
  readonly lines: number[]
  /** How much of the file has been read, from 0 to 1. */
  readonly progress: number
}

/** One table of a file. */
export interface FileTable {
  /** The settings that its format has, as chosen or detected. */
  readonly settings: ReadSettings
  readonly parts: readonly string[]
  /** What its errors count in. */
  readonly place: 'Line' | 'Row'
  /** What a string may stand for besides text. */
  readonly spelled: { readonly numbers: boolean; readonly dates: boolean }
  /** Strings are numbers only in a column that also has real numbers. */
  readonly typedCells?: boolean
  /** It is written as our exact exports are, so each value keeps its type and its spelling. */
  readonly exact?: boolean
  /** It grows as rows are read. */
  readonly questions?: readonly Question[]
  /** Where the format names its columns; it grows as rows are read. Else a row may be a header. */
  readonly names?: readonly string[]
  readonly types?: readonly (ColumnType | undefined)[]
  /** What the user should know; it grows as rows are read. */
  readonly notes?: ReadonlySet<string>
  /** Why a column cannot be read, by its position. It grows as rows are read, and those are NULL. */
  readonly unreadable?: ReadonlyMap<number, string>
  /** Starts from the first row each time. */
  batches(): AsyncGenerator<Batch>
}

export function isBlank(field: Raw | undefined): boolean {
  return field === null || field === undefined || (typeof field === 'string' && field.trim() === '')
}
