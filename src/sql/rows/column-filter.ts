import { parseNumber } from '../affinity'
import { raw, sql } from '../build'
import { toError } from '../error'
import type { Sql } from '../statement'
import { fromHex } from '../value'
import { allOf, anyOf, type ShapeColumn } from './shape'

/** A column, and for a foreign key the label that stands for it. */
export interface FilterTarget {
  readonly column: ShapeColumn
  readonly stored: Sql
  readonly label?: Sql
}

type Bound = readonly [operator: string, operand: string]

export function contains(subject: Sql, text: string): Sql {
  // LIKE is much the faster, but folds the case of ASCII letters only.
  const foldsBeyondAscii = [...text].some(
    (letter) => letter > '\x7f' && letter.toLowerCase() !== letter.toUpperCase(),
  )
  if (foldsBeyondAscii) {
    return sql`${subject} REGEXP ${`(?i)${text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}`}`
  }
  if (!/[%_]/.test(text)) return sql`${subject} LIKE ${`%${text}%`}`
  return sql`${subject} LIKE ${`%${text.replace(/[\\%_]/g, '\\$&')}%`} ESCAPE '\\'`
}

/** Where nothing converts between text and numbers, `=5` means either. */
function equalsUntyped(subject: Sql, operand: string): Sql {
  const number = parseNumber(operand)
  return number === undefined
    ? sql`${subject} = ${operand}`
    : sql`${subject} IN (${number}, ${operand})`
}

function storedEquals({ column, stored }: FilterTarget, operand: string): Sql {
  const hex = /^x'((?:[\da-f]{2})*)'$/i.exec(operand)?.[1]
  if (hex !== undefined) return sql`${stored} IN (${fromHex(hex)}, ${operand})`
  return column.affinity === 'blob' ? equalsUntyped(stored, operand) : sql`${stored} = ${operand}`
}

function equals(target: FilterTarget, operand: string): Sql {
  const stored = storedEquals(target, operand)
  return target.label ? anyOf([equalsUntyped(target.label, operand), stored]) : stored
}

function within({ column, stored, label }: FilterTarget, bounds: readonly Bound[]): Sql {
  const asText = (subject: Sql): Sql =>
    allOf(bounds.map(([operator, operand]) => sql`${subject} ${raw(operator)} ${operand}`))
  const numeric = bounds.every(([, operand]) => parseNumber(operand) !== undefined)
  if (!numeric || (column.affinity === 'text' && !label)) return asText(label ?? stored)

  const subject = label
    ? sql`CASE WHEN typeof(${label}) IN ('integer', 'real') THEN ${label} ELSE ${stored} END`
    : stored
  const asNumber = allOf([
    ...bounds.map(
      ([operator, operand]) => sql`${subject} ${raw(operator)} ${parseNumber(operand) ?? null}`,
    ),
    // SQLite ranks all text above all numbers, but nobody means `n/a` by `>5`.
    sql`${subject} < ''`,
  ])
  if (!/date|time/i.test(column.declaredType)) return asNumber
  return anyOf([asNumber, sql`typeof(${stored}) = 'text' AND ${asText(sql`+${stored}`)}`])
}

function matches(target: FilterTarget, pattern: string, flags: string): Sql {
  try {
    new RegExp(pattern, flags)
  } catch (error) {
    const message = `The filter on ${target.column.name} is wrong. ${toError(error).message}.`
    throw new Error(message, { cause: error })
  }
  return sql`${target.label ?? target.stored} REGEXP ${flags ? `(?i)${pattern}` : pattern}`
}

/** The condition for what was typed under a header; undefined while it asks for nothing. */
export function columnFilter(target: FilterTarget, typed: string): Sql | undefined {
  const text = typed.trim()
  if (text === '') return undefined
  if (/^null$/i.test(text)) return sql`${target.stored} IS NULL`
  if (/^!null$/i.test(text)) return sql`${target.stored} IS NOT NULL`

  const [, pattern, flags = ''] = /^\/(.+)\/(i?)$/s.exec(text) ?? []
  if (pattern !== undefined) return matches(target, pattern, flags)

  const [, operator, operand = ''] = /^(<=|>=|<>|!=|=|<|>)\s*(.*)$/s.exec(text) ?? []
  if (operator === '=') return equals(target, operand)
  if (operator === '!=' || operator === '<>') {
    return sql`NOT coalesce(${equals(target, operand)}, 0)`
  }
  if (operator !== undefined) return operand ? within(target, [[operator, operand]]) : undefined

  const [, low, high] = /^(.*?[^.\s])\s*\.\.\s*([^.\s].*)$/s.exec(text) ?? []
  if (low !== undefined && high !== undefined) {
    return within(target, [
      ['>=', low],
      ['<=', high],
    ])
  }
  if (!target.label) return contains(target.stored, text)
  return anyOf([contains(target.label, text), storedEquals(target, text)])
}
