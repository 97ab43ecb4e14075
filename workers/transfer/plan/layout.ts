import type { ReadSettings } from '@/sql/protocol/transfer'
import { commonest } from '../readers/csv-dialect'
import { isBlank, type Raw, type FileTable } from '../readers/file-table'
import { fieldText } from './convert'
import { isData, looksLikeHeader } from './header'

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
  /** The first text of each row that is left out above the table. */
  readonly skipped: readonly string[]
  /** A name in the header that could as well be a value. */
  readonly doubtfulName?: string
  /** Whether there is a header is no more than a guess. */
  readonly uncertain: boolean
}

const fieldsOf = (lines: readonly Line[]): Line['fields'][] => lines.map(({ fields }) => fields)

function lineOf(number: number, fields: readonly Raw[]): Line {
  return { number, fields, filled: fields.filter((field) => !isBlank(field)).length }
}

/** The lines without what stands beyond an empty column, if that holds less than the table does. */
function withoutSideBlocks(lines: readonly Line[]): readonly Line[] {
  const width = Math.max(...lines.map(({ fields }) => fields.length))
  const heights = Array.from(
    { length: width },
    (_, column) => lines.filter(({ fields }) => !isBlank(fields[column])).length,
  )
  const tallest = Math.max(...heights)
  const last = heights.findLastIndex((height) => height > tallest * 0.7)
  const end = heights.indexOf(0, last)
  if (end < 0 || heights.slice(0, end).filter(Boolean).length < 2) return lines
  return lines.map(({ number, fields }) => lineOf(number, fields.slice(0, end)))
}

function patternOf(fields: readonly Raw[]): string {
  return fields
    .map((field) => (isBlank(field) ? ' ' : isData(field) ? '0' : 'a'))
    .join('')
    .trimEnd()
}

/** Whether a line is one more row like the one above it, whatever else stands in it. */
function carriesOn(above: Line, line: Line, below: readonly Line[]): boolean {
  if (above.fields.some((field, column) => isData(field) && isData(line.fields[column])))
    return true
  const pattern = patternOf(above.fields)
  const resumed = below.some(({ fields }) => patternOf(fields) === pattern)
  return above.filled > 1 && resumed && patternOf(line.fields).startsWith(pattern)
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
  const above = gapAfter(start - 1) ? undefined : lines[start - 1]
  // A summary may be wider than its table, beside it or below it.
  const rowsAbove = titles.filter(({ filled }) => filled > 1).length
  const outnumbered =
    rowsAbove > 2 * below.length + 2 && below.length > 0 && lines.length < SEARCH_ROWS
  if (outnumbered || (start > 1 && above && carriesOn(above, line, below)))
    return tableStart(titles)
  if (!looksLikeHeader(line.fields, fieldsOf(below))) return 0
  // Above rows of text alone, a short row may as well be a header that lacks some names.
  const certain = titles.every(({ filled }) => filled === 1) || gapAfter(start - 1)
  return certain || below.some(({ fields }) => fields.some(isData)) ? start : 0
}

async function firstLines(source: FileTable, from: number): Promise<Line[]> {
  const found: Line[] = []
  for await (const { rows, lines } of source.batches()) {
    for (const [index, fields] of rows.entries()) {
      const number = lines[index] ?? 0
      // A column that is named by the empty text still has its header.
      if (number >= from && (source.exact || !fields.every(isBlank)))
        found.push(lineOf(number, fields))
      if (found.length === SEARCH_ROWS) return found
    }
  }
  return found
}

export async function detectLayout(source: FileTable, chosen: ReadSettings): Promise<Layout> {
  const lines = await firstLines(source, chosen.firstLine ?? 1)
  // A file that quotes all its text is a program's, and starts with its header.
  const exact =
    source.exact || (source.settings.quotedIsText && lines[0]?.filled === lines[1]?.fields.length)
  const start =
    chosen.firstLine !== undefined || exact || lines.length === 0
      ? 0
      : tableStart(withoutSideBlocks(lines))
  const line = lines[start]
  if (!line) throw new Error('There are no rows to import.')
  const below = lines.slice(start + 1)
  const quotedNames =
    source.settings.quotedIsText && line.fields.every((f) => typeof f === 'string')
  const verdict = chosen.header ?? (quotedNames || looksLikeHeader(line.fields, fieldsOf(below)))
  const header = verdict !== false
  const guessed = verdict === true && !quotedNames && chosen.header === undefined
  const names = line.fields.map((field) => (header ? fieldText(field) : ''))
  return {
    firstLine: chosen.firstLine ?? line.number,
    header,
    names: source.exact ? names : names.map((name) => name.trim()),
    skipped: lines
      .slice(0, start)
      .map(({ fields }) => fieldText(fields.find((f) => !isBlank(f)) ?? null)),
    uncertain: verdict === 'perhaps',
    doubtfulName: guessed ? names.find(isData) : undefined,
  }
}
