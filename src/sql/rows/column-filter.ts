import { parseNumber } from '../affinity'
import { raw, sql } from '../build'
import type { ColumnFormat, Comparison } from '../column-formats/column-format'
import { toError } from '../error'
import type { Sql } from '../statement'
import { fromHex } from '../value'
import { contains } from './contains'
import { allOf, anyOf, type ShapeColumn } from './shape'

/** A column, and for a foreign key the label that stands for it. */
export interface FilterTarget {
  readonly column: ShapeColumn
  readonly stored: Sql
  readonly label?: Sql
  readonly format?: ColumnFormat
}

/** The condition as the column's format reads it. A foreign key goes by its label instead. */
function byFormat(target: FilterTarget, comparisons: readonly Comparison[]): Sql | undefined {
  const { column, stored, label, format } = target
  try {
    return label ? undefined : format?.filter?.(stored, comparisons)
  } catch (error) {
    throw new Error(`The filter on ${column.name} is wrong. ${toError(error).message}`, {
      cause: error,
    })
  }
}

/** Where nothing converts between text and numbers, `=5` means either. */
function equalsUntyped(subject: Sql, operand: string): Sql {
  const number = parseNumber(operand)
  return number === undefined
    ? sql`${subject} = ${operand}`
    : sql`${subject} IN (${number}, ${operand})`
}

function storedEquals({ column, stored, format }: FilterTarget, operand: string): Sql {
  const uuid = format?.isUuid && format.filter?.(stored, [['=', operand]])
  if (uuid) return uuid
  const hex = /^x'((?:[\da-f]{2})*)'$/i.exec(operand)?.[1]
  if (hex !== undefined) return sql`${stored} IN (${fromHex(hex)}, ${operand})`
  return column.affinity === 'blob' ? equalsUntyped(stored, operand) : sql`${stored} = ${operand}`
}

function equals(target: FilterTarget, operand: string): Sql {
  const stored = byFormat(target, [['=', operand]]) ?? storedEquals(target, operand)
  return target.label ? anyOf([equalsUntyped(target.label, operand), stored]) : stored
}

function within(target: FilterTarget, bounds: readonly Comparison[]): Sql {
  const { column, stored, label } = target
  const formatted = byFormat(target, bounds)
  if (formatted) return formatted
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
  if (operator !== undefined)
    return operand ? within(target, [[operator as Comparison[0], operand]]) : undefined

  const [, low, high] = /^(.*?[^.\s])\s*\.\.\s*([^.\s].*)$/s.exec(text) ?? []
  if (low !== undefined && high !== undefined) {
    return within(target, [
      ['>=', low],
      ['<=', high],
    ])
  }
  if (!target.label) return byFormat(target, [['~', text]]) ?? contains(target.stored, text)
  return anyOf([contains(target.label, text), storedEquals(target, text)])
}
