import { contentOf, type ImportFormat } from '@/sql/file-formats/file-formats'
import type { Archive, NamedFile, Question, ReadSettings } from '@/sql/protocol/transfer'
import { createDecoder } from './input/decoder'
import { detectEncoding } from './input/encoding'
import { binaryFormat, textFormat } from './input/format'
import { InputFile, type PackedFile } from './input/input-file'
import { headText } from './input/text'

/** How `sqlite3 .dump` and our own dump start. Their text is UTF-8, or bytes to keep as they are. */
const DUMP_START = /^(?:\/\*.*\*\/\s*)?PRAGMA foreign_keys ?= ?OFF;/

/** A file whose format is known. */
export interface OpenedFile {
  readonly input: InputFile
  readonly format: ImportFormat
  /** Only a text format has one. */
  readonly encoding?: string
  readonly questions: readonly Question[]
}

const archives = (): Promise<typeof import('./readers/archive')> => import('./readers/archive')

export async function fileOf(
  { file, name, member }: NamedFile,
  checkCancelled = (): void => undefined,
): Promise<File | PackedFile> {
  const whole = new File([file], name)
  if (member === undefined) return whole
  return (await archives()).openMember(await InputFile.open(whole, checkCancelled), member)
}

export async function archiveIn({ input }: OpenedFile): Promise<Archive> {
  if (input.packed) throw new Error('The file is a zip archive inside another. Unpack it first.')
  return (await archives()).listArchive(input)
}

export async function openFile(
  file: File | PackedFile,
  chosen: ReadSettings,
  checkCancelled = (): void => undefined,
): Promise<OpenedFile> {
  const input = await InputFile.open(file, checkCancelled)
  const head = await input.head()
  if (head.length === 0) throw new Error('The file is empty.')
  const binary = binaryFormat(head)
  if (binary) {
    const inner = contentOf(binary) === 'archive' && (await (await archives()).zipFormat(input))
    return { input, format: inner || binary, questions: [] }
  }
  const dump = DUMP_START.test(createDecoder('utf-8', false)(head.subarray(0, 200)))
  const known = chosen.encoding ?? (dump ? 'utf-8' : undefined)
  const { encoding, question } = known ? { encoding: known } : await detectEncoding(input)
  const opened = {
    input,
    format: chosen.format ?? textFormat(await headText(input, encoding), input.extension),
    encoding,
    questions: question ? [question] : [],
  }
  if (contentOf(opened.format) !== 'script') return opened
  return (await import('./input/script-dialect')).withDialect(opened, chosen)
}
