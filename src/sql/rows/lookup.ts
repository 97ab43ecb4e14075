import { column, join, name, raw, sql, table } from '../build'
import type { Lookup } from '../row-query'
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

function label(lookup: Lookup): Sql {
  const parts = lookup.labelColumns.map((each) => column(PARENT, each))
  if (parts.length <= 1) return parts[0] ?? raw('NULL')
  const texts = parts.map((part) => sql`coalesce(${part}, '')`)
  return sql`trim(${join(texts, " || ' ' || ")})`
}

/** Never NULL, so that NULL from the whole subquery means that there is no such parent. */
function labelText(lookup: Lookup): Sql {
  return sql`coalesce(substr(CAST(${label(lookup)} AS TEXT), 1, ${LABEL_LENGTH}), '')`
}

/** The label as it is sorted and filtered. */
export function labelValue(alias: string, lookup: Lookup): Sql {
  return sql`(${fromParent(label(lookup), lookup, childKey(alias, lookup))})`
}

/** The label as it is shown: text, NULL for a dangling key, and 0 for a NULL one. */
export function linkValue(alias: string, lookup: Lookup): Sql {
  const key = childKey(alias, lookup)
  const present = allOf(key.map((part) => sql`${part} IS NOT NULL`))
  return sql`CASE WHEN ${present} THEN (${fromParent(labelText(lookup), lookup, key)}) ELSE 0 END`
}

/** The label for a key that is not stored yet; no row where it would dangle. */
export function selectLabel(lookup: Lookup, key: readonly Value[]): Sql {
  const bound = key.map((value) => sql`${value}`)
  return sql`${fromParent(labelText(lookup), lookup, bound)} LIMIT 1`
}
