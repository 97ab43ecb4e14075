import { declaredEncoding, recogniseScript } from '@/sql/dumps/recognise'
import type { ImportFormat } from '@/sql/file-formats/file-formats'
import type { Question, ReadSettings } from '@/sql/protocol/transfer'
import { createDecoder } from './decoder'
import { startsWith, type InputFile } from './input-file'

interface Script {
  readonly input: InputFile
  readonly format: ImportFormat
  readonly encoding?: string
  readonly questions: readonly Question[]
}

const HEAD_BYTES = 256 * 1024
const FORMATS = { sqlite: 'sql', unsure: 'sql', mysql: 'mysql', postgres: 'postgres' } as const
const REFUSED = { sqlserver: 'Microsoft SQL Server', oracle: 'Oracle' }

const WHICH_DIALECT: Question = {
  text: 'Both SQLite and MySQL could run this script, but they read a backslash differently. Whose is it?',
  answers: [
    { label: 'MySQL: \\n is a line break', settings: { format: 'mysql' } },
    { label: 'SQLite: \\n is two characters', settings: { format: 'sql' } },
  ],
}

/** Settles whose script a file is, by its code alone, and takes a dump's word for its encoding. */
export async function withDialect(file: Script, chosen: ReadSettings): Promise<Script> {
  const head = await file.input.head(HEAD_BYTES)
  const start = createDecoder(file.encoding ?? 'utf-8', false)(head)
  const kind = chosen.format ? 'sqlite' : recogniseScript(start, head.length < HEAD_BYTES)
  if (kind === 'sqlserver' || kind === 'oracle') {
    throw new Error(
      `The file is a script for ${REFUSED[kind]}, which cannot be imported. Export its tables as CSV.`,
    )
  }
  const format: ImportFormat = chosen.format ?? FORMATS[kind]
  const marked = file.encoding?.startsWith('utf-16') || startsWith(head, '\xef\xbb\xbf')
  const declared =
    format === 'sql' || marked || chosen.encoding ? undefined : declaredEncoding(start)
  return {
    ...file,
    format,
    encoding: declared ?? file.encoding,
    questions: [...(kind === 'unsure' ? [WHICH_DIALECT] : []), ...(declared ? [] : file.questions)],
  }
}
