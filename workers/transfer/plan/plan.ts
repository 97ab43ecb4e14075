import { affinityOf, type Affinity } from '@/sql/affinity'
import { uniqueNames } from '@/sql/formats/unique-names'
import { typeNamed } from '@/sql/geometry/geometry'
import type { ColumnType, ImportChoices, Question, ReadSettings } from '@/sql/protocol/transfer'
import { foldName } from '@/sql/quote'
import { CORE_DATA_WARNING, holdsObjects } from '@/sql/relations/core-data'
import type { Column, TableInfo } from '@/sql/schema'
import { ColumnProfile } from './column-profile'
import { converterFor, type Converter } from './convert'
import { Guesser, type Guess } from './guess'
import { intoFormat } from './into-format'
import { emptiedAt, type Change } from './spellings'
import type { Survey } from './survey'
import type { TableReader } from './table-reader'
import { unreadableNotes, unreadableQuestion } from './unreadable-columns'

export interface PlannedColumn {
  /** Its position in the file's rows. */
  readonly index: number
  readonly source: string
  /** Null where it is left out. */
  readonly target: string | null
  readonly type: ColumnType
  readonly declaredType: string
  readonly affinity: Affinity
  /** The file may write this column's numbers with decimal commas. */
  readonly decimalCommas: boolean
  /** A value that does not fit is no reason to guess again. */
  readonly settled: boolean
  readonly convert: Converter
  /** Set where no two texts may become one value: how the surveyed ones spell their values. */
  readonly distinct?: 'uniform' | 'mixed'
  /** One of the surveyed texts that is stored in another spelling. */
  readonly change?: Change
}

/** How each field of a file becomes a value of a table. */
export interface ImportPlan {
  readonly columns: readonly PlannedColumn[]
  /** The conventions that the columns follow, where they agree. */
  readonly settings: ReadSettings
  readonly questions: readonly Question[]
  readonly notes: readonly string[]
}

function declaredTypeOf(type: ColumnType, profile: ColumnProfile): string {
  if (type === 'date' && profile.timed) return 'DATETIME'
  return type === 'any' ? '' : type.toUpperCase()
}

/** By name, however it is spaced or cased; by position where the file has no names. */
function matchColumns(
  names: readonly string[],
  table: TableReader,
  into: TableInfo,
): (Column | undefined)[] {
  const writable = into.columns.filter((column) => !column.generated)
  if (table.settings.header === false) {
    const given = writable.length > names.length ? writable.filter((c) => !c.isRowid) : writable
    return names.map((_, index) => given[index])
  }
  const loose = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')
  const exact = names.map((name) => writable.find((c) => foldName(c.name) === foldName(name)))
  const free = writable.filter((column) => !exact.includes(column))
  return names.map((name, index) => exact[index] ?? free.find((c) => loose(c.name) === loose(name)))
}

function extraFieldsQuestion(table: TableReader, { longRow }: Survey): Question[] {
  if (!longRow || table.settings.keepExtraFields !== false) return []
  const first = table.settings.header ? 'the header' : 'the first row'
  const text = `Line ${longRow.line} has ${longRow.fields} fields, but ${first} has ${table.names.length}. A separator may be unquoted there.`
  const label = 'Keep extra fields in more columns'
  return [{ text, answers: [{ label, settings: { keepExtraFields: true } }] }]
}

/** What stands to the right of a sheet's header is often a summary, and no part of the table. */
function namelessNote(table: TableReader, columns: readonly PlannedColumn[]): string[] {
  if (!table.settings.header || table.settings.separator) return []
  const beside = columns.filter(({ index, target }) => index >= table.names.length && target)
  if (beside.length === 0) return []
  const names = beside.map(({ source }) => source).join(', ')
  return [`Cells beside the table have no header, and are imported as ${names}.`]
}

function only<Way>(ways: readonly (Way | undefined)[]): Way | undefined {
  const used = new Set(ways.filter((way) => way !== undefined))
  return used.size === 1 ? [...used][0] : undefined
}

/** One of each kind, since an answer holds for the whole file. */
function doubtsOf(guesses: readonly Guess[]): Question[] {
  const questions = guesses.flatMap(({ question }) => question ?? [])
  const kinds = questions.map(({ answers }) => Object.keys(answers[0]?.settings ?? {}).join())
  return questions.filter((_, index) => kinds.indexOf(kinds[index] ?? '') === index)
}

/** `merges` says of some columns, by position, why they cannot be converted. */
export function makePlan(
  table: TableReader,
  survey: Survey,
  choices: ImportChoices,
  into?: TableInfo,
  merges?: ReadonlyMap<number, string>,
): ImportPlan {
  const { source } = table
  const width = Math.max(table.names.length, survey.profiles.length)
  if (width === 0) throw new Error('There are no rows to import.')
  const given = Array.from({ length: width }, (_, index) => table.names[index] ?? '')
  // SQL text ends at a NUL, so no name can hold one.
  const names = uniqueNames(given.map((name) => name.replaceAll('\0', '').toWellFormed()))
  const matches = into && matchColumns(names, table, into)
  const guesser = new Guesser(source, survey.profiles, choices.settings ?? {})

  const planned = names.map((name, index) => {
    const profile = survey.profiles[index] ?? new ColumnProfile()
    const choice = choices.columns?.[index] ?? {}
    // What a trailing separator or a sheet's margin leaves.
    const hollow = given[index] === '' && profile.kinds.size === 0 && !profile.gaps && width > 1
    const usual = matches ? (matches[index]?.name ?? null) : hollow ? null : name
    const skipped = choices.settings?.skipUnreadable && source.unreadable?.has(index)
    const target = choice.target === undefined ? (skipped ? null : usual) : choice.target
    const existing = into?.columns.find((column) => column.name === target)
    let type = choice.type ?? source.types?.[index]
    let guess = guesser.guess(name, profile, type)
    // In a column of text, `1.50` keeps its spelling.
    if (!choice.type && existing?.affinity === 'text' && guess.type !== 'date') {
      guess = { type: (type = 'text') }
    }
    // A text file spells a geometry as any blob, and the column has no use for the spelling.
    if (!choice.type && guess.type === 'text' && typeNamed(existing?.declaredType ?? '')) {
      guess = { type: (type = 'blob') }
    }
    const merge = merges?.get(index)
    if (merge) {
      const remark = `is not read as ${guess.type}, since ${merge}. Choose a type to convert it.`
      guess = { type: profile.kinds.size > 1 ? 'any' : 'text', remark }
    }
    // A numeric column of the user's own converts its texts, whatever the import does.
    const numeric = existing !== undefined && !['text', 'blob'].includes(existing.affinity)
    const { spellings } = guess
    const guarded = spellings && target !== null && !type && !numeric && !guess.question
    // Most columns need no watching, so long as each text is its value's own.
    const plainOnly = !!guarded && !spellings.change && guess.type !== 'real' && !survey.complete
    const emptyIsNull =
      source.spelled.numbers &&
      source.settings.emptyFields !== 'text' &&
      (numeric || ['integer', 'real', 'date', 'boolean'].includes(guess.type))
    const line = emptyIsNull ? profile.emptyLine : undefined
    const declaredType = existing?.declaredType ?? declaredTypeOf(guess.type, profile)
    const watched = target === null && choice.target === undefined && !into
    // Though its type is given, a later row may yet show which mark its numbers have.
    const fixed = type !== undefined && !('decimalMark' in guess && !choices.settings?.decimalMark)
    const followsFormat = existing && (!choice.type || choice.type === 'date')
    const format = followsFormat ? choices.formats?.get(existing.name) : undefined
    const column: PlannedColumn = {
      index,
      source: name,
      target,
      type: guess.type,
      declaredType,
      affinity: existing?.affinity ?? affinityOf(declaredType),
      decimalCommas: guesser.mayHaveDecimalCommas(profile),
      settled: survey.complete || (target === null ? !watched : fixed),
      convert: intoFormat(
        converterFor(guess, source, { insist: type !== undefined, emptyIsNull, plainOnly }),
        format,
      ),
      distinct: guarded && !plainOnly ? (spellings.mixed ? 'mixed' : 'uniform') : undefined,
      change:
        (guess.question ? undefined : spellings?.change) ?? (line ? emptiedAt(line) : undefined),
    }
    return { column, guess: target === null ? undefined : guess }
  })

  const guesses = planned.flatMap(({ guess }) => guess ?? [])
  const total = survey.complete ? survey.totalLine : undefined
  const short = source.settings.separator ? survey.shortLine : undefined
  const columns = planned.map(({ column }) => column)
  return {
    columns,
    settings: {
      decimalMark: only(guesses.map(({ decimalMark }) => decimalMark)),
      dateOrder: only(
        guesses.map(({ dateOrders = [] }) => (dateOrders.length === 1 ? dateOrders[0] : undefined)),
      ),
    },
    questions:
      table.questions.length > 0
        ? table.questions
        : [
            ...unreadableQuestion(source, columns, choices),
            ...extraFieldsQuestion(table, survey),
            ...doubtsOf(guesses),
          ],
    notes: [
      ...unreadableNotes(source, columns),
      ...namelessNote(table, columns),
      ...planned.flatMap(({ column, guess }) =>
        guess?.remark ? `“${column.source}” ${guess.remark}` : [],
      ),
      ...(total ? [`${source.place} ${total} looks like a total. It is imported as a row.`] : []),
      ...(short ? [`Line ${short} has too few fields. Missing fields are NULL.`] : []),
      ...(into && holdsObjects(into) ? [CORE_DATA_WARNING] : []),
    ],
  }
}
