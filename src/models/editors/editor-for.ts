import { applyAffinity } from '@/sql/affinity'
import { isDeferred, type Edit } from '@/sql/edit'
import { isClipped, sameCell, storageClass, valueText, type Cell, type Value } from '@/sql/value'
import type { ColumnSettings, EditorKind } from '../rows/column-layout'
import type { Model, ModelCell, ModelColumn } from '../rows/model'
import type { Bound, CheckRules } from './check-rules'
import { distinctValues, rulesOf, samplesOf } from './column-facts'
import { dateParts, PLAIN_DATE, PLAIN_DATETIME, type DateForm, type UnixUnit } from './dates'

export interface NumberSpec {
  readonly kind: 'number'
  readonly min?: Bound
  readonly max?: Bound
}

export interface DateSpec {
  readonly kind: 'date' | 'datetime'
  readonly form: DateForm
}

export interface CheckboxSpec {
  readonly kind: 'checkbox'
  readonly on: Value
  readonly off: Value
}

export interface ChoiceSpec {
  readonly kind: 'choice'
  readonly choices: readonly Value[]
  /** A CHECK allows no others. */
  readonly closed: boolean
}

export type EditorSpec =
  | { readonly kind: 'text' | 'multiline' | 'foreign-key' | 'blob' }
  | ChoiceSpec
  | NumberSpec
  | DateSpec
  | CheckboxSpec

interface Evidence {
  readonly model: Model
  readonly column: ModelColumn
  readonly settings: ColumnSettings
  readonly rules: CheckRules
  /** The cell's own value where it has one, then others of its column. */
  readonly values: readonly Cell[]
}

const LONG_TEXT = 100
const TIME_NAME = /(^|_)(at|on|ts)$|[a-z](At|On)$/
const TIME_WORD = /date|time|stamp|epoch|created|modified|expir/i
const FLAG_NAME = /^(is|has|can)(_|[A-Z])|^(Is|Has|Can)[A-Z]/
const FLAG_WORD =
  /^(active|enabled|disabled|deleted|done|archived|published|visible|discontinued)$/i
const FLAG_PAIRS: readonly (readonly [Value, Value])[] = [
  [1n, 0n],
  ['1', '0'],
  ['Y', 'N'],
  ['y', 'n'],
  ['t', 'f'],
  ['true', 'false'],
  ['TRUE', 'FALSE'],
  ['yes', 'no'],
]

function isNumber(value: Cell | undefined): value is bigint | number {
  return typeof value === 'bigint' || typeof value === 'number'
}

/** Between 1973 and 2128 the two units cannot be mistaken for each other, or for a small count. */
function unixUnit(value: Cell | undefined): UnixUnit | undefined {
  if (!isNumber(value)) return undefined
  if (value >= 1e8 && value < 5e9) return 'seconds'
  return value >= 1e11 && value < 5e12 ? 'milliseconds' : undefined
}

function formOf(value: Cell): DateForm | undefined {
  return typeof value === 'string' ? dateParts(value) : unixUnit(value)
}

function dateForm({ column, settings, values }: Evidence, kind?: EditorKind): DateForm {
  const used = settings.timestamp ?? values.map(formOf).find((form) => form)
  if (used) return used
  if (column.affinity === 'integer') return 'seconds'
  const withTime = kind ? kind === 'datetime' : /time/i.test(column.declaredType)
  return withTime ? PLAIN_DATETIME : PLAIN_DATE
}

function holdsDates({ column, values }: Evidence): boolean {
  const declared = /date|timestamp/i.test(column.declaredType)
  const [first] = values
  if (first === undefined) return declared || /^(date|day)$|_date$/i.test(column.name)
  if (typeof first === 'string') return declared || dateParts(first) !== undefined
  const named = declared || TIME_NAME.test(column.name) || TIME_WORD.test(column.name)
  return named && !column.definition?.isRowid && values.some(unixUnit)
}

function flagPair(values: readonly Cell[]): readonly [Value, Value] | undefined {
  return FLAG_PAIRS.find((pair) =>
    values.every((value) => pair.some((flag) => sameCell(flag, value))),
  )
}

function holdsFlags({ column, rules, values }: Evidence): boolean {
  if (rules.choices) return rules.choices.length === 2 && flagPair(rules.choices) !== undefined
  const named = FLAG_NAME.test(column.name) || FLAG_WORD.test(column.name)
  const known = values.length > 0 || column.affinity === 'integer'
  const likely = /^bool|^bit$/i.test(column.declaredType) || (named && known)
  return likely && flagPair(values) !== undefined
}

function isLong(value: Cell): boolean {
  return typeof value === 'string'
    ? value.length > LONG_TEXT || /[\r\n]/.test(value)
    : isClipped(value)
}

function guessKind(evidence: Evidence): EditorKind | 'blob' {
  const { column, rules, values } = evidence
  const [first] = values
  if (column.relation) return 'foreign-key'
  if (
    first === undefined ? /^\w*blob$/i.test(column.declaredType) : storageClass(first) === 'blob'
  ) {
    return 'blob'
  }
  if (holdsFlags(evidence)) return 'checkbox'
  if (rules.choices) return 'choice'
  if (holdsDates(evidence)) {
    const form = dateForm(evidence)
    return typeof form === 'string' || form.time ? 'datetime' : 'date'
  }
  if (column.affinity === 'integer' || column.affinity === 'real' || isNumber(first))
    return 'number'
  if (first === undefined && /^(num|dec|money)/i.test(column.declaredType)) return 'number'
  // A column with no affinity mixes anything, so its other cells say little about this one.
  const telling = column.affinity === 'blob' ? values.slice(0, 1) : values
  return telling.some(isLong) ? 'multiline' : 'text'
}

/** The bounds that the user set on a column. */
export function userBounds({ min, max }: ColumnSettings): Pick<NumberSpec, 'min' | 'max'> {
  const bound = (value?: number): Bound | undefined =>
    value === undefined ? undefined : { value, exclusive: false }
  return { min: bound(min), max: bound(max) }
}

function specOf(kind: EditorKind | 'blob', evidence: Evidence): EditorSpec {
  const { model, column, settings, rules, values } = evidence
  switch (kind) {
    case 'number': {
      const { min = rules.min, max = rules.max } = userBounds(settings)
      return { kind, min, max }
    }
    case 'checkbox': {
      const [on, off] = flagPair(rules.choices ?? values) ?? [1n, 0n]
      return { kind, on, off }
    }
    case 'choice': {
      const choices = rules.choices ?? distinctValues(model, column.index)
      const stored = (choice: Value): Value =>
        column.affinity === 'blob' ? choice : applyAffinity(valueText(choice), column.affinity)
      return { kind, choices: choices.map(stored), closed: rules.choices !== undefined }
    }
    case 'date':
    case 'datetime':
      return { kind, form: dateForm(evidence, settings.editor) }
    case 'foreign-key':
      return { kind: column.relation ? kind : 'text' }
    default:
      return { kind }
  }
}

function ownValue(value: Cell | Edit): Cell[] {
  return value === null || value === '' || isDeferred(value) ? [] : [value]
}

/** The editor that suits a cell: the user's choice, or else what its column and data suggest. */
export function editorFor(
  model: Model,
  column: number,
  cell?: Pick<ModelCell, 'value'>,
  settings = model.layout.settings(column),
): EditorSpec {
  const described = model.columns[column]
  if (!described) return { kind: 'text' }
  const own = ownValue(cell?.value ?? null)
  if (own.some((value) => storageClass(value) === 'blob')) return { kind: 'blob' }
  const evidence: Evidence = {
    model,
    column: described,
    settings,
    rules: rulesOf(model, described),
    values: [...own, ...samplesOf(model, described)],
  }
  // A Unix time that is shown as a date has to be read back as one.
  if (settings.timestamp) return specOf(settings.editor === 'date' ? 'date' : 'datetime', evidence)
  return specOf(settings.editor ?? guessKind(evidence), evidence)
}
