import type { FormatSpec } from '@/sql/column-formats/column-format'
import type { RowsExport } from '@/sql/protocol/transfer'
import { valueText, type Value } from '@/sql/value'
import type { Sink } from '../../files/sink'
import { counted, LIMITS } from '../limits'
import { momentReaders } from './date-columns'
import type { ExportedRows } from './exported-rows'
import { sheetNames } from './part-names'
import { textPieces } from './text-output'
import { DateCells } from './xlsx-dates'
import { escapeText, SHEET_END, sheetPath, sheetStart, STYLES, workbookParts } from './xlsx-parts'
import { ZipOutput } from './zip-output'

/** Excel keeps 15 digits. */
const FIRST_ROUNDED = 10n ** 15n

interface Sheet {
  readonly name: string
  readonly rows: ExportedRows
  readonly dates?: readonly FormatSpec[]
}

/** The rows do not fit a sheet. */
export class TooLarge extends Error {}

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26))
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter
}

function isExcelNumber(value: Value): boolean {
  if (typeof value === 'bigint') return value < FIRST_ROUNDED && value > -FIRST_ROUNDED
  return typeof value === 'number' && Number.isFinite(value)
}

/** A blob is written as x'…', with two digits for each byte. */
function isTooLong(value: Value): boolean {
  if (value instanceof Uint8Array) return 2 * value.length + 3 > LIMITS.cellCharacters
  return typeof value === 'string' && value.length > LIMITS.cellCharacters
}

function describeLong(row: number, name = ''): string {
  return `Row ${row} of “${name}” is longer than the ${counted(LIMITS.cellCharacters)} characters that an Excel cell holds. Export it as CSV, JSON or Parquet.`
}

/** The header is row 0. */
function checkRowNumber(row: number): void {
  if (row < LIMITS.sheetRows) return
  throw new TooLarge(
    `A sheet holds ${counted(LIMITS.sheetRows)} rows, and there are more. Export them as CSV or Parquet.`,
  )
}

/** Why a column does not fit a sheet, by its position. Throws where the rows are too many. */
export function longColumns(rows: ExportedRows): Map<number, string> {
  const found = new Map<number, string>()
  for (const values of rows.read()) {
    checkRowNumber(rows.count)
    values.forEach((value, column) => {
      if (!isTooLong(value) || found.has(column)) return
      found.set(column, describeLong(rows.count, rows.names[column]))
    })
  }
  if (found.size === rows.names.length) throw new TooLarge([...found.values()][0])
  return found
}

function* sheetXml(
  rows: ExportedRows,
  dates: readonly (DateCells | undefined)[],
): Generator<string> {
  const letters = rows.names.map((_, column) => columnLetters(column))
  let line = 0

  // Text goes as an inline string, which no spreadsheet runs as a formula.
  function cell(value: Value, column: number): string {
    if (value === null) return ''
    const start = `<c r="${letters[column]}${line}"${line === 1 ? ` s="${STYLES.bold}"` : ''}`
    const date = line > 1 && dates[column]?.cell(value, line - 1)
    if (date) return `${start} s="${date.style}"><v>${date.serial}</v></c>`
    if (isTooLong(value)) throw new TooLarge(describeLong(line - 1, rows.names[column]))
    const text = valueText(value)
    if (isExcelNumber(value)) return `${start}><v>${text}</v></c>`
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`
  }

  function row(values: readonly Value[]): string {
    checkRowNumber(line++)
    return `<row r="${line}">${values.map(cell).join('')}</row>`
  }

  yield sheetStart(dates.flatMap((date, column) => (date ? column : []))) + row(rows.names)
  for (const values of rows.read()) yield row(values)
  yield SHEET_END
}

/** Resolves to what each sheet does not hold as the database does. */
export async function writeWorkbook(sheets: readonly Sheet[], sink: Sink): Promise<string[][]> {
  // Some spreadsheets refuse Zip64, which a part of unknown size would get.
  const zip = new ZipOutput(sink, { zip64: false })
  for (const [path, xml] of Object.entries(workbookParts(sheets.map(({ name }) => name)))) {
    await zip.add(path, textPieces([xml]))
  }
  const warnings: string[][] = []
  for (const [index, { rows, dates }] of sheets.entries()) {
    const cells = momentReaders(rows, dates).map(
      (reader, column) => reader && new DateCells(rows.names[column] ?? '', reader),
    )
    await zip.add(sheetPath(index), textPieces(sheetXml(rows, cells)))
    warnings.push(cells.flatMap((column) => column?.warnings ?? []))
  }
  await zip.close()
  return warnings
}

export async function writeXlsx(
  rows: ExportedRows,
  sink: Sink,
  { name, dates }: RowsExport,
): Promise<string[]> {
  const sheets = sheetNames([name]).map((safe) => ({ name: safe, rows, dates }))
  return (await writeWorkbook(sheets, sink)).flat()
}
