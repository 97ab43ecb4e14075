import type { ImportFormat } from '@/sql/file-formats/file-formats'
import type { Question, ReadSettings } from '@/sql/protocol/transfer'
import { createDecoder } from './input/decoder'
import { detectEncoding } from './input/encoding'
import { binaryFormat, textFormat } from './input/format'
import { InputFile } from './input/input-file'
import { headText } from './input/text'

/** How `sqlite3 .dump` and our own dump start. Their text is UTF-8, or bytes to keep as they are. */
const DUMP_START = /^(?:\/\*.*\*\/\s*)?(?:PRAGMA foreign_keys ?= ?OFF|BEGIN TRANSACTION);/

/** A file whose format is known. */
export interface OpenedFile {
  readonly input: InputFile
  readonly format: ImportFormat
  /** Only a text format has one. */
  readonly encoding?: string
  readonly questions: readonly Question[]
}

async function encodingQuestion(input: InputFile, encodings: string[]): Promise<Question> {
  const head = await input.head()
  const answers = encodings.map((encoding) => {
    const sample = /\p{L}{0,10}[^\p{ASCII}]\S{0,12}/u.exec(createDecoder(encoding, false)(head))
    return { label: sample ? `${sample[0]} (${encoding})` : encoding, settings: { encoding } }
  })
  return {
    text: 'The file is not UTF-8, and does not say what it is. Which encoding reads right?',
    answers,
  }
}

export async function openFile(
  file: File,
  chosen: ReadSettings,
  checkCancelled = (): void => undefined,
): Promise<OpenedFile> {
  const input = await InputFile.open(file, checkCancelled)
  const head = await input.head()
  if (head.length === 0) throw new Error('The file is empty.')
  const binary = binaryFormat(head)
  if (binary) return { input, format: binary, questions: [] }
  const dump = DUMP_START.test(createDecoder('utf-8', false)(head.subarray(0, 200)))
  const known = chosen.encoding ?? (dump ? 'utf-8' : undefined)
  const encodings = known ? ([known] satisfies [string]) : await detectEncoding(input)
  const [encoding] = encodings
  return {
    input,
    format: chosen.format ?? textFormat(await headText(input, encoding), input.extension),
    encoding,
    questions: encodings.length > 1 ? [await encodingQuestion(input, encodings)] : [],
  }
}
