import { TextReader, ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js'
import { valueText, type Value } from '@/sql/value'
import type { Sink } from '../../files/sink'
import { counted, LIMITS } from '../limits'
import type { ExportedRows } from './exported-rows'
import { textPieces } from './text-output'
import {
  BOLD_STYLE,
  escapeText,
  SHEET_END,
  SHEET_PATH,
  SHEET_START,
  workbookParts,
} from './xlsx-parts'

/** Excel keeps 15 digits. */
const FIRST_ROUNDED = 10n ** 15n

function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26))
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter
}

function isExcelNumber(value: Value): boolean {
  if (typeof value === 'bigint') return value < FIRST_ROUNDED && value > -FIRST_ROUNDED
  return typeof value === 'number' && Number.isFinite(value)
}

function* sheetXml(rows: ExportedRows): Generator<string> {
  const letters = rows.names.map((_, column) => columnLetters(column))
  let line = 0

  // Text goes as an inline string, which no spreadsheet runs as a formula.
  function cell(value: Value, column: number): string {
    if (value === null) return ''
    const start = `<c r="${letters[column]}${line}"${line === 1 ? ` s="${BOLD_STYLE}"` : ''}`
    const text = valueText(value)
    if (isExcelNumber(value)) return `${start}><v>${text}</v></c>`
    if (text.length > LIMITS.cellCharacters) {
      throw new Error(
        `Row ${line - 1} of “${rows.names[column]}” is longer than the ${counted(LIMITS.cellCharacters)} characters that an Excel cell holds. Export it as CSV, JSON or Parquet.`,
      )
    }
    return `${start} t="inlineStr"><is><t xml:space="preserve">${escapeText(text)}</t></is></c>`
  }

  function row(values: readonly Value[]): string {
    if (++line <= LIMITS.sheetRows) return `<row r="${line}">${values.map(cell).join('')}</row>`
    throw new Error(
      `A sheet holds ${counted(LIMITS.sheetRows)} rows, and there are more. Export them as CSV or Parquet.`,
    )
  }

  yield SHEET_START + row(rows.names)
  for (const values of rows.read()) yield row(values)
  yield SHEET_END
}

export async function writeXlsx(rows: ExportedRows, name: string, sink: Sink): Promise<void> {
  const output = new WritableStream<Uint8Array>({ write: (bytes) => sink.write(bytes) })
  // Some spreadsheets refuse Zip64, which a part of unknown size would get.
  const zip = new ZipWriter(output, { useWebWorkers: false, zip64: false })
  for (const [path, xml] of Object.entries(workbookParts(name)))
    await zip.add(path, new TextReader(xml))
  const pieces = textPieces(sheetXml(rows))
  const sheet = new ReadableStream<Uint8Array>({
    pull(controller) {
      const { done, value } = pieces.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
  })
  try {
    await zip.add(SHEET_PATH, sheet)
  } finally {
    pieces.return(undefined)
  }
  await zip.close()
}
