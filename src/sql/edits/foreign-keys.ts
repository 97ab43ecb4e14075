import { column, join, name, raw, sql, table } from '../build'
import { childKey, fromParent } from '../rows/lookup'
import { select } from '../rows/select'
import { allOf, hasKey, keyTerms, type Shape } from '../rows/shape'
import type { ForeignKey, TableInfo } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'

export const deferral = {
  read: raw('PRAGMA defer_foreign_keys'),
  on: raw('PRAGMA defer_foreign_keys = ON'),
  off: raw('PRAGMA defer_foreign_keys = OFF'),
}

function lacksParent(alias: string, key: ForeignKey): Sql {
  const values = childKey(alias, key)
  const present = allOf(values.map((value) => sql`${value} IS NOT NULL`))
  return sql`${present} AND NOT EXISTS (${fromParent(raw('1'), key, values)})`
}

/** Gives a row if the child row with this key refers to no parent. */
export function selectOrphan(child: Shape, key: ForeignKey, rowKey: readonly Value[]): Sql {
  const conditions = [hasKey(child, rowKey), lacksParent(child.alias, key)]
  return select([raw('1')], { shape: child, conditions, order: [] })
}

const CHILD = 'litedesk child'

/** Values that compare as they did in the parent's columns: a CAST carries an affinity. */
function asParentKey(parent: TableInfo, key: ForeignKey, values: readonly Value[]): Sql[] {
  const unique = parent.indexes.filter(
    (index) =>
      index.unique &&
      index.columns.length === key.parentColumns.length &&
      index.columns.every((part) => key.parentColumns.includes(part.name)),
  )
  // SQLite uses the index that has the columns' own collations, as the table's constraints do.
  const index = unique.find(({ origin }) => origin !== 'create') ?? unique[0]
  return key.parentColumns.map((each, at) => {
    const value = values[at] ?? null
    const converts = parent.columns.find((other) => other.name === each)?.affinity !== 'blob'
    const isNumber = converts && (typeof value === 'bigint' || typeof value === 'number')
    const collation = index?.columns.find((part) => part.name === each)?.collation ?? 'BINARY'
    return isNumber ? sql`CAST(${value} AS NUMERIC)` : sql`${value} COLLATE ${name(collation)}`
  })
}

/** Gives a row if some child still holds these values of a parent that is no longer there. */
export function selectAbandoned(parent: TableInfo, key: ForeignKey, values: readonly Value[]): Sql {
  const held = asParentKey(parent, key, values)
  const refers = key.columns.map((each, at) => sql`${column(CHILD, each)} = ${held[at] ?? null}`)
  const where = allOf([...refers, lacksParent(CHILD, key)])
  return sql`SELECT 1 FROM ${table(key.child)} AS ${name(CHILD)} WHERE ${where} LIMIT 1`
}

/** The keys of the rows that refer to the parent row with this key. */
export function selectChildren(
  key: ForeignKey,
  shapes: { parent: Shape; child: Shape },
  parentKey: readonly Value[],
): Sql {
  const { parent } = shapes
  const child = { ...shapes.child, alias: CHILD }
  const refers = key.columns.map(
    (each, at) =>
      sql`${column(parent.alias, key.parentColumns[at] ?? '')} = ${column(CHILD, each)}`,
  )
  const what = child.key.length > 0 ? join(keyTerms(child)) : raw('random()')
  const where = allOf([hasKey(parent, parentKey), ...refers])
  return sql`SELECT ${what} FROM ${parent.from}, ${table(key.child)} AS ${name(CHILD)} WHERE ${where}`
}

/** Some columns of the row with this key, whole. */
export function selectColumns(shape: Shape, names: readonly string[], key: readonly Value[]): Sql {
  const what = names.map((each) => column(shape.alias, each))
  return select(what, { shape, conditions: [hasKey(shape, key)], order: [] })
}
