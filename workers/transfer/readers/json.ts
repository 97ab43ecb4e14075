import type { ReadSettings } from '@/sql/protocol/transfer'
import type { InputFile } from '../input/input-file'
import { headText, textChunks } from '../input/text'
import { checkColumnCount } from '../limits'
import { plainNumber } from '@/sql/parsing/numbers'
import type { Batch, Raw, FileTable } from './file-table'
import { JsonCursor } from './json-cursor'
import { enterList, findLists, WHOLE_FILE } from './json-lists'

const BATCH_CHARACTERS = 256 * 1024
const BLOB = /^\{"\$base64":true,"encoded":"([A-Za-z\d+/]*={0,2})"\}$/
/** Python writes the last three. */
const WORDS = new Map<string, Raw>([
  ['null', null],
  ['true', true],
  ['false', false],
  ['NaN', 'NaN'],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
])

/** A nested value, and a number that SQLite cannot hold exactly, stay the text that they are. */
function readField(cursor: JsonCursor): Raw {
  if (cursor.peek() === '"') return cursor.string()
  const text = cursor.source()
  const word = WORDS.get(text)
  if (word !== undefined) return word
  const base64 = BLOB.exec(text)?.[1]
  if (base64 === undefined || base64.length % 4 !== 0) return plainNumber(text) ?? text
  return Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))
}

/** Gives each key a column, in the order in which keys first appear. */
class Records {
  readonly names: string[] = []
  private readonly columns = new Map<string, number>()

  /** Where the records are arrays, their fields go by position. */
  constructor(private readonly positional: boolean) {}

  read(cursor: JsonCursor): Raw[] {
    const row: Raw[] = []
    if (this.positional) {
      cursor.expect('[')
      while (cursor.nextItem(']', row.length === 0)) row.push(readField(cursor))
      checkColumnCount(row.length, `Line ${cursor.line}`)
    } else if (cursor.peek() === '{') {
      cursor.expect('{')
      for (let first = true; cursor.nextItem('}', first); first = false) {
        const key = cursor.key()
        const column = this.columnOf(key, cursor)
        if (row[column] !== undefined) cursor.fail(`the key "${key}" is there twice`)
        row[column] = readField(cursor)
      }
    } else {
      const value = readField(cursor)
      if (value !== null) row[this.columnOf('value', cursor)] = value
    }
    return Array.from(row, (field) => field ?? null)
  }

  private columnOf(key: string, cursor: JsonCursor): number {
    const known = this.columns.get(key)
    if (known !== undefined) return known
    checkColumnCount(this.names.length + 1, `By line ${cursor.line}, the file`)
    this.columns.set(key, this.names.length)
    return this.names.push(key) - 1
  }
}

/** Stops at each record: the items of one list, or the values of JSON Lines. */
async function* places(cursor: JsonCursor, part: string, lines: boolean): AsyncGenerator<void> {
  async function* items(): AsyncGenerator<void> {
    for (let first = true; await cursor.read(() => cursor.nextItem(']', first)); first = false)
      yield
  }
  if (part !== WHOLE_FILE) {
    const list = enterList(cursor, part)
    while (!(await list.next()).done) yield* items()
    return
  }
  while ((await cursor.read(() => cursor.peek())) !== '') {
    if (lines || cursor.peek() !== '[') yield
    else {
      cursor.expect('[')
      yield* items()
    }
  }
}

export async function openJson(
  input: InputFile,
  encoding: string,
  chosen: ReadSettings,
): Promise<FileTable> {
  const openCursor = (): JsonCursor => new JsonCursor(textChunks(input, encoding))
  const lists = await findLists(openCursor())
  const parts = lists.length > 0 ? [...lists, WHOLE_FILE] : []
  const part = parts.find((name) => name === chosen.part) ?? parts[0] ?? WHOLE_FILE
  // A top-level array is the list of records, unless each line is one array of fields.
  const lines = /^\s*\[[^[{\n].*\]\s*\n\s*\[/.test(await headText(input, encoding))
  const probe = openCursor()
  await places(probe, part, lines).next()
  const positional = (await probe.read(() => probe.peek())) === '['
  const records = new Records(positional)

  async function* batches(): AsyncGenerator<Batch> {
    const cursor = openCursor()
    const place = places(cursor, part, lines)
    for (let more = true; more;) {
      const batch: Batch = { rows: [], lines: [], progress: input.progress }
      const end = cursor.position + BATCH_CHARACTERS
      while (cursor.position < end && (more = !(await place.next()).done)) {
        await cursor.read(() => cursor.peek())
        batch.lines.push(cursor.line)
        batch.rows.push(await cursor.read(() => records.read(cursor)))
      }
      yield batch
    }
  }

  return {
    settings: parts.length > 0 ? { part } : {},
    parts,
    place: 'Line',
    spelled: { numbers: false, dates: false },
    names: positional ? undefined : records.names,
    batches,
  }
}
