import type { ReadSettings } from '@/sql/protocol/transfer'
import { valueText } from '@/sql/value'
import { commonest } from '../readers/csv-dialect'
import { isBlank, type Raw, type FileTable } from '../readers/file-table'
import { readDate } from '@/sql/parsing/dates'

/** How many rows are searched for the header. */
const SEARCH_ROWS = 60

interface Line {
  readonly number: number
  readonly fields: readonly Raw[]
  readonly filled: number
}

/** Where a table starts among rows that may have a title above them. */
export interface Layout {
  readonly firstLine: number
  readonly header: boolean
  /** Blank where there is no header. */
  readonly names: readonly string[]
  /** How many rows with something in them are above the table. */
  readonly skipped: number
}

function isData(field: Raw | undefined): boolean {
  if (typeof field !== 'string') return !isBlank(field)
  if (/^\s*[-+−]?\d[\d.,' ]*$/.test(field)) return true
  return (readDate(field, 'day-first') ?? readDate(field, 'month-first')) !== undefined
}

/** Years, or the positions that pandas writes, name columns although they are numbers. */
function isSeries(fields: readonly Raw[]): boolean {
  const numbers = fields.filter(isData).map(Number)
  const step = (numbers[1] ?? 0) - (numbers[0] ?? 0)
  const even = numbers.every((number, index) => number === (numbers[0] ?? 0) + index * step)
  const years = numbers.every(
    (number) => Number.isInteger(number) && number > 1800 && number < 2200,
  )
  return numbers.length > 1 && even && (years ? step !== 0 : numbers[0] === 0 && step === 1)
}

function looksLikeHeader(line: Line, below: readonly Line[]): boolean {
  if (!line.fields.some(isData) || isSeries(line.fields)) return true
  return line.fields.some((field, column) => {
    const values = below.map(({ fields }) => fields[column]).filter((value) => !isBlank(value))
    return !isBlank(field) && !isData(field) && values.length > 0 && values.every(isData)
  })
}

/** The position of the table's first row: the first full row, if all above it are titles. */
function tableStart(lines: readonly Line[]): number {
  const width = commonest(lines.map(({ fields }) => fields.length).filter((count) => count > 1))
  const fullest = Math.max(...lines.map(({ filled }) => filled))
  const gapAfter = (index: number): boolean =>
    (lines[index + 1]?.number ?? 0) > (lines[index]?.number ?? 0) + 1
  if (fullest === 1) {
    const titled = gapAfter(0) && lines.length > 2 && !gapAfter(1)
    return titled && !lines[1]?.fields.some(isData) && lines[2]?.fields.some(isData) ? 1 : 0
  }
  const start = lines.findIndex(({ fields, filled }, index) => {
    if (index === 0 && isBlank(fields[0]) && filled === fullest - 1 && !gapAfter(0)) return true
    if (String(fields[0]).startsWith('# ')) return false
    const narrow = filled < fullest && (fields.length < width || gapAfter(index))
    return filled > Math.max(1, fullest / 2) && !narrow
  })
  const line = lines[start]
  if (!line || start === 0) return 0
  const below = lines.slice(start + 1)
  const titles = lines.slice(0, start)
  if (!looksLikeHeader(line, below)) return 0
  // Above rows of text alone, a short row may as well be a header that lacks some names.
  const certain = titles.every(({ filled }) => filled === 1) || gapAfter(start - 1)
  return certain || below.some(({ fields }) => fields.some(isData)) ? start : 0
}

async function firstLines(source: FileTable, from: number): Promise<Line[]> {
  const found: Line[] = []
  for await (const { rows, lines } of source.batches()) {
    for (const [index, fields] of rows.entries()) {
      const number = lines[index] ?? 0
      const filled = fields.filter((field) => !isBlank(field)).length
      if (number >= from && filled > 0) found.push({ number, fields, filled })
      if (found.length === SEARCH_ROWS) return found
    }
  }
  return found
}

function nameOf(field: Raw): string {
  return (typeof field === 'boolean' ? String(field) : valueText(field)).trim()
}

export async function detectLayout(source: FileTable, chosen: ReadSettings): Promise<Layout> {
  const lines = await firstLines(source, chosen.firstLine ?? 1)
  // A file that quotes all its text is a program's, and starts with its header.
  const exact = source.settings.quotedIsText && lines[0]?.filled === lines[1]?.fields.length
  const start =
    chosen.firstLine !== undefined || exact || lines.length === 0 ? 0 : tableStart(lines)
  const line = lines[start]
  if (!line) throw new Error('There are no rows to import.')
  const below = lines.slice(start + 1)
  const quotedNames =
    source.settings.quotedIsText && line.fields.every((f) => typeof f === 'string')
  const header = chosen.header ?? (quotedNames || looksLikeHeader(line, below))
  return {
    firstLine: chosen.firstLine ?? line.number,
    header,
    names: line.fields.map((field) => (header ? nameOf(field) : '')),
    skipped: start,
  }
}
