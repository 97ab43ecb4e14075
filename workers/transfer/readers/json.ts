import type { Question, ReadSettings } from '@/sql/protocol/transfer'
import { valueText } from '@/sql/value'
import type { InputFile } from '../input/input-file'
import { headText, textChunks } from '../input/text'
import type { Batch, Raw, FileTable } from './file-table'
import { areLabels, readColumns, readList } from './json-columns'
import { JsonCursor } from './json-cursor'
import { outlineOf } from './json-outline'
import { partsOf, type Part } from './json-parts'
import { membersAt, topValues } from './json-places'
import { Records } from './json-records'

const BATCH_CHARACTERS = 256 * 1024
const BATCH_ROWS = 5000
/** How our own export starts. Its writer tells `1` from `1.0`. */
const OWN_START = /^(?:\[\n {2})?\{"(?:[^"\\]|\\.)*":\S/
/** A top-level array is the list of records, unless each line is one array of fields. */
const ARRAY_LINES = /^\s*\[[^[{\n].*\]\s*\n\s*\[/

type Rows = Pick<FileTable, 'place' | 'names' | 'batches'>
type OpenCursor = () => JsonCursor

async function byColumns(openCursor: OpenCursor, { path }: Part): Promise<Rows> {
  const { names, rows } = await readColumns(openCursor(), path)
  async function* batches(): AsyncGenerator<Batch> {
    for (let start = 0; start < rows.length; start += BATCH_ROWS) {
      const some = rows.slice(start, start + BATCH_ROWS)
      const progress = (start + some.length) / rows.length
      yield { rows: some, lines: some.map((_, at) => start + at + 1), progress }
    }
  }
  return { place: 'Row', names, batches }
}

/** A column may be named by an object that also gives its type. */
function columnName(entry: Raw): string {
  const text = typeof entry === 'boolean' ? String(entry) : valueText(entry)
  const name = /^\{(?:.*?,)??"name":("(?:[^"\\]|\\.)*")/.exec(text)?.[1]
  return name?.slice(1, -1) ?? text
}

async function byRecords(
  input: InputFile,
  openCursor: OpenCursor,
  part: Part,
  { lines, notes }: { lines: boolean; notes: Set<string> },
): Promise<Rows> {
  const places = (cursor: JsonCursor): AsyncGenerator<string | number> =>
    part.layout === 'whole' ? topValues(cursor, lines) : membersAt(cursor, part.path)
  const probe = openCursor()
  await places(probe).next()
  const positional = (await probe.read(() => probe.peek())) === '['
  const header = part.header && (await readList(openCursor(), part.header)).map(columnName)
  const labels = part.index ? await readList(openCursor(), part.index) : []
  const keyed = part.layout === 'keyed'
  const indexed = areLabels(labels)
  const names = [...(keyed ? ['key'] : indexed ? ['index'] : []), ...(header ?? [])]
  const records = new Records(positional, names, notes)

  async function* batches(): AsyncGenerator<Batch> {
    const cursor = openCursor()
    const place = places(cursor)
    for (let more = true; more;) {
      const batch: Batch = { rows: [], lines: [], progress: input.progress }
      const end = cursor.position + BATCH_CHARACTERS
      while (cursor.position < end) {
        const { done, value: key } = await place.next()
        if (!(more = !done)) break
        await cursor.read(() => cursor.peek())
        batch.lines.push(cursor.line)
        const start = (): Raw[] =>
          keyed ? [String(key)] : indexed ? [labels[Number(key)] ?? null] : []
        batch.rows.push(await cursor.read(() => records.read(cursor, start())))
      }
      yield batch
    }
  }
  return { place: 'Line', names: positional && !header ? undefined : names, batches }
}

function orientationQuestions(part: Part, parts: readonly Part[]): Question[] {
  const path = JSON.stringify(part.path)
  const turned = parts.find((p) => p.layout === 'columns' && JSON.stringify(p.path) === path)
  if (!turned) return []
  return [
    {
      text: 'Is each outer key a row, as shown, or a column, as pandas writes? The values fit both.',
      answers: [
        { label: 'A row for each key', settings: { keysAreRows: true } },
        { label: 'A column for each key', settings: { part: turned.name } },
      ],
    },
  ]
}

export async function openJson(
  input: InputFile,
  encoding: string,
  chosen: ReadSettings,
): Promise<FileTable> {
  const openCursor = (): JsonCursor => new JsonCursor(textChunks(input, encoding))
  const head = await headText(input, encoding)
  const parts = partsOf(head.trim() === '' ? undefined : await outlineOf(openCursor()))
  const part = parts.find(({ name }) => name === chosen.part) ?? parts[0]
  const notes = new Set<string>()
  if (part.beside.length > 0) {
    const keys = part.beside.slice(0, 8).join(', ') + (part.beside.length > 8 ? ' and more' : '')
    notes.add(`Left out, beside “${part.name}”: ${keys}.`)
  }
  const rows =
    part.layout === 'columns'
      ? await byColumns(openCursor, part)
      : await byRecords(input, openCursor, part, { lines: ARRAY_LINES.test(head), notes })
  return {
    ...rows,
    settings: parts.length > 1 ? { part: part.name } : {},
    parts: parts.length > 1 ? parts.map(({ name }) => name) : [],
    spelled: { numbers: false, dates: false },
    exact: part.layout === 'whole' && OWN_START.test(head),
    questions: part.doubtful && !chosen.keysAreRows ? orientationQuestions(part, parts) : [],
    notes,
  }
}
