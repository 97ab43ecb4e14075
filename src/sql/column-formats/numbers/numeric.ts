import { parseNumber } from '../../affinity'
import { raw, sql } from '../../build'
import { readDate } from '../../parsing/dates'
import { allOf } from '../../rows/shape'
import type { Sql } from '../../statement'
import { storageClass, valueText, type Cell, type Value } from '../../value'
import {
  isDoubt,
  type Comparison,
  type Doubt,
  type FormatBehaviour,
  type FormatSpec,
} from '../column-format'
import { isNumber } from '../evidence'
import { misfit, parseInput, quoted } from '../parse-input'
import { needsComma, typedNumber, type Numeric } from './typed-number'

export type NumberReader = (text: string, amongCommas?: boolean) => Numeric | Doubt | undefined

/** How one format of numbers differs from the others. */
interface NumberStyle {
  readonly label: string
  show?(number: Numeric): string | undefined
  /** What an editor opens with, where that is not the stored digits. */
  text?(number: Numeric): string | undefined
  readonly read?: NumberReader
  /** Reads a filter's operand, where that can assume more than a value that is to be written. */
  readonly readOperand?: NumberReader
}

/** Applies a function to a number, or to each reading of one. */
export function mapNumber(
  read: Numeric | Doubt | undefined,
  change: (number: Numeric) => Numeric,
): Numeric | Doubt | undefined {
  if (!isDoubt(read)) return read === undefined ? undefined : change(read)
  const readings = read.readings.map(({ way, value }) => ({
    way,
    value: isNumber(value) ? change(value) : value,
  }))
  return { ...read, readings }
}

/** A number, or in a column of TEXT the one that its digits spell. */
export function numberIn(
  value: Cell,
  { affinity }: Pick<FormatSpec, 'affinity'>,
): Numeric | undefined {
  if (isNumber(value)) return value
  const spelled =
    affinity === 'text' && typeof value === 'string' && /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value)
  return spelled ? parseNumber(value) : undefined
}

/** The stored values as numbers. What is no number ranks above them all, as text does in SQLite. */
export function numbersOf(stored: Sql, { affinity }: FormatSpec): Sql {
  if (affinity !== 'text') return stored
  return sql`iif(${stored} GLOB '*[0-9]' AND ${stored} NOT GLOB '*[^-0-9.]*', CAST(${stored} AS NUMERIC), '')`
}

/** A number in the storage class that its column, or else its cell, has for numbers. */
export function storedNumber(number: Numeric, { affinity }: FormatSpec, like: Cell): Value {
  const isOfClass = storageClass(like) === 'real' || storageClass(like) === 'integer'
  return parseInput(valueText(number), affinity, isOfClass ? like : null)
}

function operandOf(
  [operator, text]: Comparison,
  read: NumberReader,
  spec: FormatSpec,
): Numeric | undefined {
  const number = read(text)
  if (isDoubt(number)) {
    const ways = number.readings.map(({ value }) => valueText(value)).join(' or ')
    throw new Error(`${number.reason} Type ${ways}.`)
  }
  // A date may be looked for as a stray text, but numbers cannot be compared with one.
  const findsText = (operator === '~' || operator === '=') && !spec.offers
  if (number === undefined && !findsText && readDate(text, 'day-first') !== undefined) {
    throw new Error(
      `It holds numbers, and ${quoted(text)} is a date. Set its format in its column settings.`,
    )
  }
  return number
}

function numberFilter(
  stored: Sql,
  comparisons: readonly Comparison[],
  read: NumberReader,
  spec: FormatSpec,
): Sql | undefined {
  const conditions: Sql[] = []
  for (const [operator, operand] of comparisons) {
    const number = operandOf([operator, operand], read, spec)
    if (number === undefined) return undefined
    conditions.push(sql`${stored} ${raw(operator === '~' ? '=' : operator)} ${number}`)
  }
  // SQLite ranks all text above all numbers, but nobody means `n/a` by `>5`.
  return allOf([...conditions, sql`${stored} < ''`])
}

/** What all formats of numbers share. */
export function numeric(spec: FormatSpec, style: NumberStyle): FormatBehaviour {
  const { read = typedNumber, readOperand = read } = style
  const parse = (text: string, like: Cell, amongCommas = false): Value | Doubt => {
    const number = read(text, amongCommas)
    // A column that is declared with no type is meant to take anything.
    if (number === undefined && spec.affinity === 'blob' && !style.show) return text
    if (number === undefined) return misfit(`${quoted(text)} is not a number.`, text, spec.affinity)
    // A column with no type may hold a code such as `007` too.
    const mayBeCode = spec.affinity === 'blob' && !style.show && /^0\d+$/.test(text)
    if (mayBeCode) return parseInput(text, spec.affinity, like)
    if (!isDoubt(number)) return storedNumber(number, spec, like)
    const readings = number.readings.map(({ way, value }) => ({
      way,
      value: isNumber(value) ? storedNumber(value, spec, like) : value,
    }))
    return { ...number, readings }
  }
  const spell = (value: Cell, how: NumberStyle['show']): string | undefined => {
    const number = how && numberIn(value, spec)
    return number !== undefined && Number.isFinite(Number(number)) ? how?.(number) : undefined
  }
  return {
    label: style.label,
    editor: () => ({ kind: 'number' }),
    show(value) {
      const text = spell(value, style.show)
      return text === undefined ? undefined : { text, kind: 'number' }
    },
    text: (value) => spell(value, style.text),
    parse: (text, like) => parse(text, like),
    among(texts) {
      const amongCommas = texts.some(needsComma)
      return { parse: (text, like) => parse(text, like, amongCommas) }
    },
    filter(stored, comparisons) {
      // Plain digits are left to the plain filter, which also finds them inside a number or a text.
      const isPlain = ([operator, operand]: Comparison): boolean =>
        parseNumber(operand) !== undefined && (!style.show || (operator === '~' && !style.text))
      return comparisons.every(isPlain)
        ? undefined
        : numberFilter(numbersOf(stored, spec), comparisons, readOperand, spec)
    },
  }
}
