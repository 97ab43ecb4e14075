import { column, join, name, raw, sql, table } from '../build'
import { formatOf } from '../column-formats/column-formats'
import { literal } from '../quote'
import { NONE_MARKS } from '../relations/none-marks'
import type { Label, Lookup } from '../row-query'
import type { ForeignKey } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'
import { allOf } from './shape'

type Reference = Pick<ForeignKey, 'columns' | 'parent' | 'parentColumns'>

const PARENT = 'litedesk parent'
const LABEL_LENGTH = raw('200')

/** The unary plus drops the child's affinity: a foreign key is compared as its parent column is. */
export function childKey(alias: string, reference: Reference): Sql[] {
  return reference.columns.map((each) => sql`+${column(alias, each)}`)
}

/** Selects `what` from the parent row that has this key. */
export function fromParent(what: Sql, reference: Reference, key: readonly Sql[]): Sql {
  const joined = reference.parentColumns.map(
    (each, index) => sql`${column(PARENT, each)} = ${key[index] ?? null}`,
  )
  return sql`SELECT ${what} FROM ${table(reference.parent)} AS ${name(PARENT)} WHERE ${allOf(joined)}`
}

function labelPart({ times }: Label, columnName: string): Sql {
  const stored = column(PARENT, columnName)
  const spec = times && Object.hasOwn(times, columnName) ? times[columnName] : undefined
  const time = spec && formatOf(spec).utcText?.(stored)
  return time ? sql`coalesce(${time} || ' UTC', nullif(${stored}, 0))` : stored
}

/** It binds no value, since a row is read by binding its key alone. `spellLabel` gives the same text. */
function label(lookup: Label): Sql {
  const parts = lookup.labelColumns.map((each) => labelPart(lookup, each))
  if (parts.length <= 1) return parts[0] ?? raw('NULL')
  const filled = parts.map((part) => sql`nullif(${part}, '' COLLATE BINARY)`)
  if (lookup.firstFilled) return sql`coalesce(${join(filled)})`
  const { separator = ' ' } = lookup
  const led = filled.map((part) => sql`coalesce(${raw(literal(separator))} || ${part}, '')`)
  return sql`substr(${join(led, ' || ')}, ${raw(String(separator.length + 1))})`
}

/** Never NULL, so that NULL from the whole subquery means that there is no such parent. */
function labelText(lookup: Lookup): Sql {
  return sql`coalesce(substr(CAST(${label(lookup)} AS TEXT), 1, ${LABEL_LENGTH}), '')`
}

/** The label as it is sorted and filtered. */
export function labelValue(alias: string, lookup: Lookup): Sql {
  return sql`(${fromParent(label(lookup), lookup, childKey(alias, lookup))})`
}

/** The label as it is shown: text, NULL for a dangling key, and 0 for one that names no row. */
export function linkValue(alias: string, lookup: Lookup): Sql {
  const key = childKey(alias, lookup)
  const present = allOf(key.map((part) => sql`${part} IS NOT NULL`))
  const found = sql`(${fromParent(labelText(lookup), lookup, key)})`
  const marks = raw(NONE_MARKS.map(literal).join(', '))
  const isNone = allOf(key.map((part) => sql`${part} COLLATE BINARY IN (${marks})`))
  const link = lookup.marksNone ? sql`coalesce(${found}, CASE WHEN ${isNone} THEN 0 END)` : found
  return sql`CASE WHEN ${present} THEN ${link} ELSE 0 END`
}

/** The label for a key that is not stored yet; no row where it would dangle. */
export function selectLabel(lookup: Lookup, key: readonly Value[]): Sql {
  const bound = key.map((value) => sql`${value}`)
  return sql`${fromParent(labelText(lookup), lookup, bound)} LIMIT 1`
}
