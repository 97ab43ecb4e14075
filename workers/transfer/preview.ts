import { isCancelled, toError } from '@/sql/error'
import { contentOf } from '@/sql/file-formats/file-formats'
import { freeName } from '@/sql/formats/unique-names'
import type { ImportChoices, ImportPreview, PreviewColumn } from '@/sql/protocol/transfer'
import type { TableInfo } from '@/sql/schema'
import { valueText, type Value } from '@/sql/value'
import { openFileTable } from './codecs'
import { headText } from './input/text'
import { openFile, type OpenedFile } from './open-file'
import { fieldText, unconverted } from './plan/convert'
import { makePlan, type PlannedColumn } from './plan/plan'
import { excerpt } from './plan/row-converter'
import { Survey } from './plan/survey'
import { TableReader } from './plan/table-reader'
import type { Raw, FileTable } from './readers/file-table'
import { WHOLE_FILE } from './readers/json-lists'

const SHOWN_CHARACTERS = 200
const SHOWN_SCRIPT = 4000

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
  const name = several && part && part !== WHOLE_FILE ? part : file.input.stem
  return freeName(name.trim().replace(/^sqlite_/i, '') || 'imported', taken)
}

function storedValue(column: PlannedColumn, field: Raw = null): Value {
  return field === null ? null : (column.convert(field) ?? unconverted(field))
}

function shown(value: Value): Value {
  if (value instanceof Uint8Array) return value.slice(0, SHOWN_CHARACTERS)
  return typeof value === 'string' ? value.slice(0, SHOWN_CHARACTERS) : value
}

function describe(column: PlannedColumn, rows: readonly Raw[][]): PreviewColumn {
  const { source, target, type, index } = column
  for (const { [index]: field = null } of rows) {
    const from = fieldText(field)
    const stored = storedValue(column, field)
    const to = valueText(stored)
    // A REAL's trailing zeros are no conversion worth showing.
    if (from !== to && !(/^-?[1-9]\d*(\.\d{1,2})?$|^-?0(\.\d+)?$/.test(from) && +from === +to)) {
      const conversion = { from: excerpt(from), to: excerpt(to) }
      // Text that becomes bytes, as a UUID may, is not Text, which the user can then choose.
      return { source, target, type: stored instanceof Uint8Array ? 'blob' : type, conversion }
    }
  }
  return { source, target, type }
}

/** Each step adds what it found, so that a fault leaves the settings that can mend it. */
async function* examine(
  file: File,
  choices: ImportChoices,
  { taken, into }: Destination,
  checkCancelled?: () => void,
): AsyncGenerator<Partial<ImportPreview>> {
  const chosen = choices.settings ?? {}
  const opened = await openFile(file, chosen, checkCancelled)
  const { input, format, encoding } = opened
  yield { settings: { format, encoding }, questions: opened.questions }
  if (contentOf(format) === 'script') {
    return yield { script: (await headText(input, encoding ?? 'utf-8')).slice(0, SHOWN_SCRIPT) }
  }
  const source = await openFileTable(opened, chosen)
  const name = choices.name ?? defaultName(opened, source, taken)
  yield { settings: source.settings, parts: source.parts, name }
  const table = await TableReader.open(source, chosen)
  yield { settings: table.settings }
  const survey = await Survey.of(table)
  const plan = makePlan(table, survey, choices, into)
  yield {
    settings: plan.settings,
    columns: plan.columns.map((column) => describe(column, survey.firstRows)),
    rows: survey.firstRows.map((row) =>
      plan.columns.map((column) => shown(storedValue(column, row[column.index]))),
    ),
    rowCount: survey.complete ? survey.count : undefined,
    notes: plan.notes,
    questions: [...opened.questions, ...plan.questions],
  }
}

export async function previewFile(
  file: File,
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
