import type { ReadSettings } from '@/sql/protocol/transfer'
import type { InputFile } from '../input/input-file'
import { headText, textChunks } from '../input/text'
import {
  detectPadding,
  detectQuote,
  detectSeparator,
  quotesOnlyText,
  SEPARATOR_LINE,
  typedField,
} from './csv-dialect'
import { CsvParser } from './csv-parser'
import type { Batch, Raw, FileTable } from './file-table'

/** DOS ends a file with this. */
const END_OF_FILE = '\x1a'

function replaceFields(rows: Raw[][], from: Raw, to: Raw): void {
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) if (row[index] === from) row[index] = to
  }
}

export async function openCsv(
  input: InputFile,
  encoding: string,
  chosen: ReadSettings,
): Promise<FileTable> {
  const head = await headText(input, encoding)
  const body = head.replace(SEPARATOR_LINE, '')
  const quote = chosen.quote ?? detectQuote(body)
  const separator = chosen.separator ?? detectSeparator(head, quote, input.extension)
  const trim = chosen.trim ?? detectPadding(body, { separator, quote, trim: false })
  const quotedIsText = chosen.quotedIsText ?? quotesOnlyText(body, { separator, quote, trim })
  const { emptyFields = 'by-quotes', skipEmptyRows = !quotedIsText } = chosen

  async function* batches(): AsyncGenerator<Batch> {
    const bare = quotedIsText ? typedField : undefined
    const parser = new CsvParser({ separator, quote, trim, bare })
    function parse(text: string, last: boolean): Batch {
      const { rows, lines } = parser.push(text, last)
      if (lines[0] === 1 && body !== head) rows[0] = []
      if (last && rows.at(-1)?.join() === END_OF_FILE) rows.pop()
      if (emptyFields === 'null') replaceFields(rows, '', null)
      if (emptyFields === 'text') replaceFields(rows, null, '')
      return { rows, lines, progress: input.progress }
    }
    for await (const text of textChunks(input, encoding)) yield parse(text, false)
    yield parse('', true)
  }

  return {
    settings: { separator, quote, trim, quotedIsText, emptyFields, skipEmptyRows },
    parts: [],
    place: 'Line',
    spelled: { numbers: !quotedIsText, dates: true },
    batches,
  }
}
