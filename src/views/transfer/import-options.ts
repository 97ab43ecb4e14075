import { IMPORTS, type ImportFormat } from '@/sql/file-formats/file-formats'
import type {
  ColumnType,
  DateOrder,
  DecimalMark,
  Duplicates,
  ReadSettings,
} from '@/sql/protocol/transfer'

export type Options<Value extends string> = readonly (readonly [Value, string])[]

export const TEXT_FORMATS: Options<ImportFormat> = IMPORTS.flatMap(({ name, signature }) =>
  signature.kind === 'text' ? [[name, signature.label] as const] : [],
)

export const ENCODINGS: Options<string> = [
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16 LE'],
  ['utf-16be', 'UTF-16 BE'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['iso-8859-15', 'Western (ISO 8859-15)'],
  ['macintosh', 'Western (Mac Roman)'],
  ['ibm850', 'Western (DOS 850)'],
  ['ibm437', 'US (DOS 437)'],
  ['windows-1250', 'Central European (Windows-1250)'],
  ['iso-8859-2', 'Central European (ISO 8859-2)'],
  ['windows-1257', 'Baltic (Windows-1257)'],
  ['windows-1254', 'Turkish (Windows-1254)'],
  ['windows-1251', 'Cyrillic (Windows-1251)'],
  ['koi8-r', 'Cyrillic (KOI8-R)'],
  ['ibm866', 'Cyrillic (DOS 866)'],
  ['windows-1253', 'Greek (Windows-1253)'],
  ['windows-1255', 'Hebrew (Windows-1255)'],
  ['windows-1256', 'Arabic (Windows-1256)'],
  ['windows-874', 'Thai (Windows-874)'],
  ['windows-1258', 'Vietnamese (Windows-1258)'],
  ['shift_jis', 'Japanese (Shift JIS)'],
  ['euc-jp', 'Japanese (EUC-JP)'],
  ['gb18030', 'Chinese (GB 18030)'],
  ['big5', 'Chinese (Big5)'],
  ['euc-kr', 'Korean (EUC-KR)'],
]

export const SEPARATORS: Options<string> = [
  [',', 'Comma'],
  [';', 'Semicolon'],
  ['\t', 'Tab'],
  ['|', 'Pipe'],
  [':', 'Colon'],
  [' ', 'Space'],
  ['  ', 'Two or more spaces'],
]

export const QUOTES: Options<string> = [
  ['"', 'Double quote'],
  ["'", 'Single quote'],
  ['', 'None'],
]

export const EMPTY_FIELDS: Options<NonNullable<ReadSettings['emptyFields']>> = [
  ['by-quotes', 'NULL unless quoted'],
  ['null', 'Always NULL'],
  ['text', 'Always empty text'],
]

export const DECIMAL_MARKS: Options<DecimalMark | ''> = [
  ['', 'Detect'],
  ['.', 'Point: 1,234.5'],
  [',', 'Comma: 1.234,5'],
]

export const DATE_ORDERS: Options<DateOrder | ''> = [
  ['', 'Detect'],
  ['day-first', 'Day first: 31/12'],
  ['month-first', 'Month first: 12/31'],
  ['year-first', 'Year first: 24/12/31'],
]

export const DUPLICATES: Options<Duplicates> = [
  ['stop', 'Stop'],
  ['skip', 'Skip the row'],
  ['update', 'Update the existing row'],
]

export const COLUMN_TYPES: Options<ColumnType> = [
  ['text', 'Text'],
  ['integer', 'Integer'],
  ['real', 'Real'],
  ['date', 'Date'],
  ['boolean', 'Boolean'],
  ['blob', 'Blob'],
  ['any', 'Any'],
]

/** Each is shown where the file's format has it. */
export const SWITCHES = [
  ['skipEmptyRows', 'Skip empty rows'],
  ['trim', 'Trim spaces around fields'],
  ['quotedIsText', 'Quoted numbers are text'],
  ['backslashEscapes', 'A backslash escapes a quote'],
  ['unguardFormulas', 'Remove the apostrophe before = + - @'],
  ['keepExtraFields', 'Keep fields beyond the header'],
  ['dateCells', 'Read date cells as dates'],
] as const
