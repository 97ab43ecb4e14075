import type { Affinity } from '../affinity'
import { column, join, name, raw, sql, table } from '../build'
import { identityOf } from '../identity'
import type { KeyColumn, TableInfo } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'

export interface ShapeColumn {
  readonly name: string
  readonly declaredType: string
  readonly affinity: Affinity
  readonly notNull?: boolean
  /** Its own collation is missing, so it is compared byte by byte. */
  readonly binary?: boolean
}

/** What a SELECT needs to know of a table, a view or a spool. */
export interface Shape {
  readonly from: Sql
  /** The name that qualifies its columns. */
  readonly alias: string
  readonly columns: readonly ShapeColumn[]
  /** Empty where rows have no key to page by. */
  readonly key: readonly KeyColumn[]
  /** Such a key can have collations other than its columns'. */
  readonly withoutRowid?: boolean
}

export function shapeOf(info: TableInfo): Shape {
  const identity = identityOf(info)
  const binary = new Set(info.missingCollations.flatMap((missing) => missing.columns))
  return {
    // An index in an order that we cannot reproduce would be searched wrongly.
    from: info.missingCollations.length > 0 ? sql`${table(info)} NOT INDEXED` : table(info),
    alias: info.name,
    columns: info.columns.map((each) => ({ ...each, binary: binary.has(each.name) })),
    key: identity.kind === 'key' ? identity.key : [],
    withoutRowid: info.withoutRowid,
  }
}

export function columnAt(shape: Shape, position: number): ShapeColumn {
  const found = shape.columns[position]
  if (!found) throw new Error(`${shape.alias} has no column at position ${position + 1}.`)
  return found
}

/** A column as it is compared and sorted. */
export function comparable(shape: Shape, columnName: string): Sql {
  const reference = column(shape.alias, columnName)
  const binary = shape.columns.some((each) => each.binary && each.name === columnName)
  return binary ? sql`${reference} COLLATE BINARY` : reference
}

export function keyTerms(shape: Shape): Sql[] {
  return shape.key.map((part) => {
    const reference = column(shape.alias, part.name)
    return shape.withoutRowid ? sql`${reference} COLLATE ${name(part.collation)}` : reference
  })
}

export function allOf(conditions: readonly Sql[]): Sql {
  return balanced(conditions, ' AND ', '1')
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length > 1
    ? sql`(${balanced(conditions, ' OR ', '0')})`
    : (conditions[0] ?? raw('0'))
}

const LONGEST_CHAIN = 50

/** SQLite limits an expression's depth to 1,000, which a flat chain over wide tables would pass. */
function balanced(conditions: readonly Sql[], operator: string, empty: string): Sql {
  if (conditions.length === 0) return raw(empty)
  if (conditions.length <= LONGEST_CHAIN) return join(conditions, operator)
  const halves = [
    conditions.slice(0, conditions.length / 2),
    conditions.slice(conditions.length / 2),
  ]
  return join(
    halves.map((half) => sql`(${balanced(half, operator, empty)})`),
    operator,
  )
}

/** The one row with this key. Without values, the statement is ready to be bound to any key. */
export function hasKey(shape: Shape, key: readonly Value[] = []): Sql {
  return allOf(keyTerms(shape).map((term, index) => sql`${term} = ${key[index] ?? null}`))
}
