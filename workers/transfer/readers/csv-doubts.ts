import type { Question } from '@/sql/protocol/transfer'
import { commonest } from './csv-dialect'
import type { Dialect } from './csv-parser'
import type { Raw } from './file-table'

const LINE_END = /\r\n?|\n/
const SAMPLE_LINES = 200
/** Runs of marks, but for those that words, numbers and paths are spelled with. */
const MARKS = /[^\p{L}\p{M}\p{N}\p{Sc} .,;\t|'’"()[\]/@+_%&?=-]+/gu
const TIME_OR_URL = /\d:\d\d(?::\d\d)?\b|:\/\//g
const PROSE = /^(?:\S+\s+){4}\S/

function answer(label: string, separator: string, trim?: true): Question['answers'][number] {
  return { label, settings: { separator, ...(trim && { trim }) } }
}

function isEven(lines: readonly string[], mark: string | RegExp): boolean {
  const widths = lines.map((line) => line.split(mark).length)
  const width = commonest(widths)
  return (
    width > 1 &&
    widths[0] === width &&
    widths.filter((w) => w === width).length >= lines.length * 0.8
  )
}

function shown(mark: string): string {
  const code = mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
  return /^[\p{C}\p{Z}]$/u.test(mark) ? `U+${code}` : `“${mark}”`
}

/** For text whose first line the known separators leave whole. `rows` is what they make of it. */
export function separatorQuestion(
  head: string,
  rows: readonly Raw[][],
  separator: string,
): Question | undefined {
  if (rows[0]?.length !== 1) return undefined
  const lines = head
    .replace(/"[^"]*"/g, 'q')
    .replace(TIME_OR_URL, '0')
    .split(LINE_END, SAMPLE_LINES)
    .map((line) => line.trim())
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
  const [first = ''] = lines
  const whole = rows.every((row) => row.length === 1)
  const keep = answer(whole ? 'Keep one column' : 'Do not split there', separator)
  const mark = lines.length > 1 ? first.match(MARKS)?.find((m) => isEven(lines, m)) : undefined
  const ask = (finding: string, ...answers: Question['answers']): Question => ({
    text: `No comma, semicolon, tab or pipe separates the fields of the first line${finding}.`,
    answers: [...answers, keep],
  })
  if (mark)
    return ask(`, but the lines have ${shown(mark)}`, answer(`Split at ${shown(mark)}`, mark))
  if (!whole || lines.length < 2) return undefined
  if (isEven(lines, / {2,}/)) {
    return ask(', but wide gaps may', answer('Split at two or more spaces', '  ', true))
  }
  // A list of names under “Full name” has a space in each line too, but no numbers.
  if (isEven(lines, / +/) && (/ .* /.test(first) || lines.some((line) => /\d/.test(line)))) {
    return ask(', but spaces may', answer('Split at spaces', ' ', true))
  }
  return PROSE.test(first) || / {2}/.test(first) ? ask(', so the text may be no table') : undefined
}

/**
 * Gives a test of whether the lines of a row that spans several would be rows by themselves, among
 * the `sampled` ones. Then its quotes are probably text, as in `55"`.
 */
export function swallowingTest(
  head: string,
  sampled: readonly Raw[][],
  { separator, trim }: Dialect,
): (row: readonly Raw[]) => boolean {
  const end = LINE_END.exec(head)?.[0] ?? '\n'
  const usual = commonest(sampled.map((row) => row.length))
  return (row) => {
    const fields = row.map((field) => (String(field).includes(end) ? String(field) : 'x'))
    const spanning = fields.join('')
    // Running text has a space after its commas, and rows have none.
    const spaced = trim ? 0 : spanning.split(`${separator} `).length - 1
    if (spaced * 4 >= spanning.split(separator).length) return false
    const lines = fields.join(separator).split(end).filter(Boolean)
    const widths = lines.map((line) => line.split(separator).length)
    // A quote that closes in another column than it opened in leaves a row of another width.
    return [row.length, usual, sampled[0]?.length ?? 0].some((width) => {
      const whole = widths.filter((each) => each === width).length
      return width > 1 && whole > 1 && whole >= lines.length * 0.75
    })
  }
}

/** Whether rows that were split with no regard for quotes are even, and have few fields in quotes. */
export function wrapsNothing(rows: readonly Raw[][], quote: string): boolean {
  const opened = rows
    .flat()
    .map(String)
    .filter((field) => field.startsWith(quote))
  const wrapped = opened.filter((field) => field.length > 1 && field.endsWith(quote))
  return new Set(rows.map((row) => row.length)).size === 1 && wrapped.length <= opened.length / 2
}

export function quoteQuestion(line: number, quote: string): Question {
  return {
    text: `Line ${line} opens a quote that closes in a later line, and the lines between look like rows.`,
    answers: [
      { label: 'They are rows, and quotes are text', settings: { quote: '' } },
      { label: 'They are one field', settings: { quote } },
    ],
  }
}
