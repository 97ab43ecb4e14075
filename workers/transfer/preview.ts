import { isCancelled, toError } from '@/sql/error'
import { contentOf } from '@/sql/file-formats/file-formats'
import { freeName } from '@/sql/formats/unique-names'
import type { ImportChoices, ImportPreview, PreviewColumn } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import { valueText, type Value } from '@/sql/value'
import { dialectOf, openFileDatabase, openFileTable } from './codecs'
import { dumpNotes, numberingNotes } from './dump-notes'
import { hasLegacyBytes } from './input/encoding'
import { headText } from './input/text'
import type { PackedFile } from './input/input-file'
import { archiveIn, openFile, type OpenedFile } from './open-file'
import { excerpt, fieldText, unconverted } from './plan/convert'
import { planDatabase } from './plan/database-plan'
import type { PlannedColumn } from './plan/plan'
import { planTable } from './plan/plan-table'
import { isMerePadding } from './plan/spellings'
import { Survey } from './plan/survey'
import { TableReader } from './plan/table-reader'
import type { Raw, FileTable } from './readers/file-table'
import { WHOLE_FILE } from './readers/json-parts'

const SHOWN_CHARACTERS = 200
const SHOWN_SCRIPT = 4000
const KEPT_BYTES =
  'Some text is not UTF-8, and is stored byte for byte. Choose its encoding to convert it.'

/** What an import needs to know of its database. */
export interface Destination {
  /** The folded names that a new table cannot have. */
  readonly taken: ReadonlySet<string>
  readonly into?: TableInfo
}

/** After the sheet where a workbook has several, else after the file. */
export function defaultName(
  file: OpenedFile,
  source: FileTable,
  taken: ReadonlySet<string>,
): string {
  const { part } = source.settings
  const several = source.parts.filter((name) => name !== WHOLE_FILE).length > 1
  const name = several && part && !part.startsWith('(') ? part : file.input.stem
  return freeName(name.trim().replace(/^sqlite_/i, '') || 'imported', taken)
}

function storedValue(column: PlannedColumn, field: Raw = null): Value {
  const value = field === null ? null : column.convert(field)
  return value === undefined ? unconverted(field) : value
}

function shown(value: Value): Value {
  if (value instanceof Uint8Array) return value.slice(0, SHOWN_CHARACTERS)
  return typeof value === 'string' ? value.slice(0, SHOWN_CHARACTERS) : value
}

function describe(column: PlannedColumn, rows: readonly Raw[][]): PreviewColumn {
  const { source, target, type, index, change } = column
  if (change) return { source, target, type, conversion: { from: change.from, to: change.to } }
  for (const { [index]: field = null } of rows) {
    const from = fieldText(field)
    const stored = storedValue(column, field)
    const to = valueText(stored)
    if (from !== to && !isMerePadding(from, to)) {
      const conversion = { from: excerpt(from), to: excerpt(to) }
      // Text that becomes bytes, as a UUID may, is not Text, which the user can then choose.
      return { source, target, type: stored instanceof Uint8Array ? 'blob' : type, conversion }
    }
  }
  return { source, target, type }
}

/** Each step adds what it found, so that a fault leaves the settings that can mend it. */
async function* examine(
  file: File | PackedFile,
  choices: ImportChoices,
  { taken, into }: Destination,
  checkCancelled?: () => void,
): AsyncGenerator<Partial<ImportPreview>> {
  const chosen = choices.settings ?? {}
  const opened = await openFile(file, chosen, checkCancelled)
  const { input, format, encoding } = opened
  if (contentOf(format) === 'archive') return yield { archive: await archiveIn(opened) }
  if (contentOf(format) === 'database') {
    const { tables, outlines, notes } = planDatabase(await openFileDatabase(opened), chosen, taken)
    const rowCount = tables.reduce((sum, { source }) => sum + source.rowCount, 0)
    return yield { tables: outlines, rowCount, notes }
  }
  yield { settings: { format, encoding }, questions: opened.questions }
  if (contentOf(format) === 'script') {
    const start = await headText(input, encoding ?? 'utf-8')
    const kept = encoding === 'utf-8' && (await hasLegacyBytes(input)) ? [KEPT_BYTES] : []
    const notes = (await dialectOf(opened))
      ? dumpNotes(opened, start, chosen, taken)
      : [...kept, ...numberingNotes(start)]
    return yield { script: start.slice(0, SHOWN_SCRIPT), notes }
  }
  const source = await openFileTable(opened, chosen)
  const name = choices.name ?? defaultName(opened, source, taken)
  yield { settings: source.settings, parts: source.parts, name }
  const table = await TableReader.open(source, chosen)
  yield { settings: table.settings }
  const survey = await Survey.of(table, choices.allRows ? () => checkCancelled?.() : undefined)
  const plan = await planTable(table, survey, choices, into)
  yield {
    settings: plan.settings,
    columns: plan.columns.map((column) => describe(column, survey.firstRows)),
    rows: survey.firstRows.map((row) =>
      plan.columns.map((column) => shown(storedValue(column, row[column.index]))),
    ),
    rowCount: survey.complete ? survey.count : undefined,
    notes: [...table.notes, ...plan.notes],
    questions: [...opened.questions, ...plan.questions],
  }
}

export async function previewFile(
  file: File | PackedFile,
  choices: ImportChoices,
  destination: Destination,
  checkCancelled?: () => void,
): Promise<ImportPreview> {
  let preview: ImportPreview = {
    settings: choices.settings ?? {},
    parts: [],
    name: '',
    columns: [],
    rows: [],
    notes: [],
    questions: [],
  }
  let settings = {}
  try {
    for await (const found of examine(file, choices, destination, checkCancelled)) {
      settings = { ...settings, ...found.settings }
      preview = { ...preview, ...found, settings }
    }
    return preview
  } catch (error) {
    if (isCancelled(error)) throw error
    return { ...preview, problem: toError(error).message }
  }
}
