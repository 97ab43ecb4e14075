import type { Question, ReadSettings } from '@/sql/protocol/transfer'
import { startsWith, type InputFile } from '../input/input-file'
import { headText, textChunks } from '../input/text'
import {
  detectBackslashes,
  detectPadding,
  detectQuote,
  detectSeparator,
  quotesOnlyText,
  sample,
  SEPARATOR_LINE,
  typedField,
} from './csv-dialect'
import { quoteQuestion, separatorQuestion, swallowingTest, wrapsNothing } from './csv-doubts'
import {
  exactSeparator,
  guardsEveryFormula,
  spreadsheetSeparator,
  Unguarder,
} from './csv-own-forms'
import { CsvParser, type Dialect } from './csv-parser'
import type { Batch, Raw, FileTable } from './file-table'

/** DOS ends a file with this. */
const END_OF_FILE = '\x1a'
/** Markdown puts a line of this before and after a block of text. */
const FENCE = '```'
const FENCE_LINES = /^```\w*$/gm

function replaceFields(rows: Raw[][], from: Raw, to: Raw): void {
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) if (row[index] === from) row[index] = to
  }
}

interface Detected {
  readonly dialect: Dialect
  readonly questions: readonly Question[]
  readonly notes: readonly string[]
  readonly swallowsRows: (row: readonly Raw[]) => boolean
}

function detectDialect(head: string, extension: string, chosen: ReadSettings): Detected {
  const body = head.replace(SEPARATOR_LINE, '')
  const quote = chosen.quote ?? detectQuote(body)
  const separator = chosen.separator ?? detectSeparator(head, quote, extension)
  const plain = { separator, quote, trim: false }
  const backslashes = chosen.backslashEscapes ?? detectBackslashes(body, plain)
  const trim = chosen.trim ?? detectPadding(body, { ...plain, backslashes })
  const dialect = { separator, quote, trim, backslashes }
  const { rows, lines, failed } = sample(body, dialect)
  const swallowsRows = swallowingTest(head, rows, dialect)
  const swallowing = lines[rows.findIndex(swallowsRows)]
  if (
    chosen.quote === undefined &&
    separator === '\t' &&
    body.includes('\t') &&
    (failed || swallowing)
  ) {
    // A field seldom holds a tab, so this needs no question.
    const unquoted = { ...dialect, quote: '' }
    if (wrapsNothing(sample(body, unquoted).rows, quote)) {
      const note = 'Quotes are read as text, since they do not wrap fields.'
      return { dialect: unquoted, questions: [], notes: [note], swallowsRows }
    }
  }
  const guessed = chosen.separator === undefined && body === head
  const question =
    (guessed ? separatorQuestion(body, rows, separator) : undefined) ??
    (swallowing && chosen.quote === undefined ? quoteQuestion(swallowing, quote) : undefined)
  const whole = guessed && !question && rows.length > 1 && rows.every((row) => row.length === 1)
  // Lines of one word or number have nothing that could separate fields.
  const punctuated = rows.some(([field]) => /[^\p{L}\p{N}.,-]/u.test(String(field)))
  return {
    dialect,
    swallowsRows,
    questions: question ? [question] : [],
    notes: whole && punctuated ? ['No separator was found, so each line is one value.'] : [],
  }
}

export async function openCsv(
  input: InputFile,
  encoding: string,
  chosen: ReadSettings,
): Promise<FileTable> {
  const start = await headText(input, encoding)
  const fenced = start.startsWith(FENCE)
  const head = fenced ? start.replace(FENCE_LINES, '') : start
  const marked = startsWith(await input.head(3), '\xef\xbb\xbf')
  const ownSeparator = marked ? spreadsheetSeparator(head) : exactSeparator(head)
  const own =
    encoding === 'utf-8' &&
    ownSeparator !== undefined &&
    (chosen.separator ?? ownSeparator) === ownSeparator
  const exactForm = own && !marked
  // Our exports pad nothing, so under a header that is not padded, spaces belong to the values.
  const keepsSpaces =
    own &&
    !detectPadding(head.slice(0, head.indexOf('\n') + 1), {
      separator: ownSeparator,
      quote: '"',
      trim: false,
    })
  const known = exactForm
    ? { separator: ownSeparator, quote: '"', trim: false, backslashEscapes: false }
    : keepsSpaces
      ? { trim: false }
      : {}
  const detected = detectDialect(head, input.extension, { ...known, ...chosen })
  const { dialect, swallowsRows } = detected
  const { separator, quote, trim, backslashes: backslashEscapes } = dialect
  const named = !exactForm && SEPARATOR_LINE.test(head)
  const body = named ? head.replace(SEPARATOR_LINE, '') : head
  const quotedIsText = chosen.quotedIsText ?? (exactForm || quotesOnlyText(body, dialect))
  const { emptyFields = 'by-quotes', skipEmptyRows = !quotedIsText } = chosen
  const unguardFormulas =
    chosen.unguardFormulas ?? (own && marked && guardsEveryFormula(sample(head, dialect).rows))
  const notes = new Set(detected.notes)
  if (trim) notes.add('Spaces around fields are trimmed.')
  const questions = [...detected.questions]
  const watching = chosen.quote === undefined && !exactForm

  function onSpanningRow(row: readonly Raw[], line: number): void {
    if (watching && questions.length === 0 && swallowsRows(row)) {
      questions.push(quoteQuestion(line, quote))
    }
  }

  async function* batches(): AsyncGenerator<Batch> {
    const bare = quotedIsText ? typedField : undefined
    const parser = new CsvParser({ ...dialect, bare, onSpanningRow })
    const unguarder = unguardFormulas ? new Unguarder(!chosen.unguardFormulas) : undefined
    function parse(text: string, last: boolean): Batch {
      const { rows, lines } = parser.push(text, last)
      if (lines[0] === 1 && (named || fenced)) rows[0] = []
      if (last && rows.at(-1)?.join() === END_OF_FILE) rows.pop()
      if (fenced && rows.at(-1)?.join() === FENCE) rows.pop()
      if (emptyFields === 'null') replaceFields(rows, '', null)
      if (emptyFields === 'text') replaceFields(rows, null, '')
      if (unguarder) rows.forEach((row, index) => unguarder.apply(row, lines[index] ?? 0))
      if (unguarder?.note) notes.add(unguarder.note)
      return { rows, lines, progress: input.progress }
    }
    for await (const text of textChunks(input, encoding)) yield parse(text, false)
    yield parse('', true)
  }

  return {
    settings: {
      separator,
      quote,
      trim,
      backslashEscapes,
      unguardFormulas,
      quotedIsText,
      emptyFields,
      skipEmptyRows,
    },
    parts: [],
    place: 'Line',
    spelled: { numbers: !quotedIsText, dates: true },
    exact: exactForm && quotedIsText,
    questions,
    notes,
    batches,
  }
}
