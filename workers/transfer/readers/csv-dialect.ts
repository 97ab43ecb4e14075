import { fromHex } from '@/sql/value'
import { plainNumber } from '@/sql/parsing/numbers'
import { CsvParser, type Dialect } from './csv-parser'
import { isBlank, type Raw } from './file-table'

/** A comma comes last: where another mark splits the rows as evenly, commas are in the values. */
const SEPARATORS = ['\t', ';', '|', ',']
const SAMPLE_ROWS = 200
/** A head this short is all of its file in any encoding, so a quote left open in it is a fault. */
const WHOLE_HEAD = 16 * 1024
const BLOB = /^x'((?:[\da-f]{2})*)'$/

/** Excel's way to name the separator. */
export const SEPARATOR_LINE = /^"?sep=([^\r\n])"?[^\w\r\n]*(?:\r\n?|\n)/i

interface Sample {
  readonly rows: Raw[][]
  readonly lines: number[]
  /** The dialect met a fault. */
  readonly failed: boolean
}

/** The rows that a dialect makes of the start of a file, up to its first fault. */
export function sample(head: string, dialect: Dialect): Sample {
  const parser = new CsvParser(dialect)
  const found = { rows: [] as Raw[][], lines: [] as number[], failed: false }
  const pieces = head.split(/(?<=\n|\r(?!\n))/, SAMPLE_ROWS)
  const whole = pieces.length < SAMPLE_ROWS && head.length < WHOLE_HEAD
  function take(piece: string, last: boolean): void {
    const { rows, lines } = parser.push(piece, last)
    found.lines.push(...lines.filter((_, index) => !rows[index]?.every(isBlank)))
    found.rows.push(...rows.filter((row) => !row.every(isBlank)))
  }
  let ending = false
  try {
    for (const piece of pieces) take(piece, false)
    ending = true
    take('', true)
  } catch {
    // A wrong guess may well fail. If the chosen one does, the real reading reports it.
    found.failed = whole || !ending
  }
  return found
}

/** Whether `\"` is a quote inside a field, where it could be a path's end and the field's. */
export function detectBackslashes(head: string, dialect: Dialect): boolean {
  if (dialect.quote === '' || !head.includes(`\\${dialect.quote}`)) return false
  const [usual = 0, escaped = 0] = [false, true].map((backslashes) => {
    const { rows, failed } = sample(head, { ...dialect, backslashes })
    const width = commonest(rows.map((row) => row.length))
    return failed ? -1 : rows.filter((row) => row.length === width).length
  })
  return escaped > usual
}

export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>()
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0
}

/** How many rows the separator splits evenly. Quotes left inside fields count against it. */
function evenness(head: string, separator: string, quote: string): number {
  const dialect = { separator, quote, trim: true }
  const quoted = sample(head, { ...dialect, backslashes: detectBackslashes(head, dialect) })
  // Tab-separated text often has no quoting at all.
  const bare =
    quoted.failed && separator === '\t' ? sample(head, { ...dialect, quote: '' }).rows : []
  const rows = new Set(bare.map((row) => row.length)).size === 1 ? bare : quoted.rows
  const width = commonest(rows.map((row) => row.length).filter((length) => length > 1))
  const even = rows.filter((row) => row.length === width)
  const split = rows.filter((row) => row.length > 1)
  // One column, some of whose values hold the mark.
  if (rows[0]?.length === 1 && (split.length < 2 || rows.at(-1)?.length === 1)) {
    if (split.length <= rows.length / 2) return 0
  }
  const stray = even.filter((row) => row.some((field) => /^"|"$/.test(String(field))))
  return even.length + split.length / 2 - stray.length / 4
}

/** A report without rows is a title, a gap and a header, which alone has the separator. */
function loneHeaderSeparator(head: string): string | undefined {
  const [title, gap, header, ...rest] = head.trimEnd().split(/\r\n?|\n/, 4)
  if (!title || gap !== '' || !header || rest.length > 0) return undefined
  return SEPARATORS.find((separator) => {
    const names = header.split(separator)
    return names.length > 2 && names.every((name) => /^"?\p{L}/u.test(name))
  })
}

/** A pipe may be part of a longer separator, as in `~|~`, if it is so wherever it stands. */
function widened(head: string, separator: string): string {
  const longer = separator === '|' ? /([~^*#!])\|\1/.exec(head)?.[0] : undefined
  const lines = head.slice(0, head.lastIndexOf('\n'))
  return longer && !lines.replaceAll(longer, '').includes('|') ? longer : separator
}

export function detectSeparator(head: string, quote: string, extension: string): string {
  const named = SEPARATOR_LINE.exec(head)?.[1]
  if (named) return named
  // One column of numbers with decimal commas.
  if (/^[^,;\t|\d\r\n]+(?:[\r\n]+-?\d[\d.]*(?:,\d+)?)+\s*$/.test(head)) return ';'
  const scores = SEPARATORS.map((separator) => evenness(head, separator, quote))
  const best = Math.max(...scores)
  if (best > 0) return widened(head, SEPARATORS[scores.indexOf(best)] ?? ',')
  return loneHeaderSeparator(head) ?? (extension === 'tsv' || extension === 'tab' ? '\t' : ',')
}

/** Single quotes count only where they wrap the first two names. */
export function detectQuote(head: string): string {
  return /^'[^'\r\n]*'[,;\t|] ?'[^'\r\n]*'/.test(head) ? "'" : '"'
}

/** Whether the file pads its fields, as in `a, b, c` or in aligned columns. */
export function detectPadding(head: string, dialect: Dialect): boolean {
  let padded = 0
  const bare = (text: string): string => {
    if (text.startsWith(' ') || text.endsWith(' ')) padded++
    return text
  }
  const { rows } = sample(head, { ...dialect, trim: false, bare })
  const gaps = rows.reduce((sum, row) => sum + row.filter((field) => field !== null).length - 1, 0)
  return gaps > 0 && padded >= gaps * 0.6
}

/** A bare field of a file that quotes all its text. */
export function typedField(text: string): Raw {
  const hex = BLOB.exec(text)?.[1]
  return hex === undefined ? (plainNumber(text) ?? text) : fromHex(hex)
}

/** Whether the file quotes its text and only that, as the exact form of our export does. */
export function quotesOnlyText(head: string, dialect: Dialect): boolean {
  let numbers = 0
  let texts = 0
  const bare = (text: string): string => {
    if (/^[-\d.e+]+$/i.test(text) || text.startsWith("x'")) numbers++
    else texts++
    // Such a writer spells numbers plainly, so `007` or `1.2.3` is a sign of another kind of file.
    if (/^[+-]?0\d|^\+|\..*\.|\d-/.test(text)) texts++
    return text
  }
  sample(head, { ...dialect, bare })
  return head.startsWith(dialect.quote || '\0') && numbers > 0 && texts === 0
}
