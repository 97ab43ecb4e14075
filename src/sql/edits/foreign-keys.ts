import { column, join, name, raw, sql, table } from '../build'
import { childKey, fromParent } from '../rows/lookup'
import { select, selectKeys } from '../rows/select'
import { allOf, hasKey, keyTerms, shapeOf, type Shape } from '../rows/shape'
import type { ForeignKey, TableInfo } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword } from '../tokens'
import type { Value } from '../value'

export const deferral = {
  read: raw('PRAGMA defer_foreign_keys'),
  on: raw('PRAGMA defer_foreign_keys = ON'),
  off: raw('PRAGMA defer_foreign_keys = OFF'),
}

/** The table's keys that are DEFERRABLE INITIALLY DEFERRED, which no PRAGMA tells. */
export function deferredKeys({ sql: text, foreignKeys }: TableInfo): ForeignKey[] {
  const tokens = codeTokens(text)
  const deferred: ForeignKey[] = []
  let position = -1
  for (const [at, token] of tokens.entries()) {
    if (isKeyword(token, 'REFERENCES')) position++
    const key = foreignKeys[position]
    const defers =
      isKeyword(token, 'DEFERRABLE') &&
      !isKeyword(tokens[at - 1], 'NOT') &&
      isKeyword(tokens[at + 1], 'INITIALLY') &&
      isKeyword(tokens[at + 2], 'DEFERRED')
    if (key && defers && !key.malformed) deferred.push(key)
  }
  return deferred
}

export function lacksParent(alias: string, key: ForeignKey): Sql {
  const values = childKey(alias, key)
  const present = allOf(values.map((value) => sql`${value} IS NOT NULL`))
  return sql`${present} AND NOT EXISTS (${fromParent(raw('1'), key, values)})`
}

/** The key of the parent row that these values of a child refer to. */
export function selectParent(parent: Shape, key: ForeignKey, values: readonly Value[]): Sql {
  const conditions = key.parentColumns.map(
    (each, at) => sql`${column(parent.alias, each)} = ${values[at] ?? null}`,
  )
  return selectKeys({ shape: parent, conditions, order: [] })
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

/** A foreign key with the tables at both of its ends. */
export interface Link {
  readonly key: ForeignKey
  readonly parent: TableInfo
  readonly child: TableInfo
  /** A child may lose its parent under such a key, but must not pass to another. */
  readonly unenforced?: boolean
}

function selectHolding(link: Link, values: readonly Value[], more: (child: Shape) => Sql): Sql {
  const { key } = link
  const child = { ...shapeOf(link.child), alias: CHILD }
  const held = asParentKey(link.parent, key, values)
  const refers = key.columns.map((each, at) => sql`${column(CHILD, each)} = ${held[at] ?? null}`)
  const what = child.key.length > 0 ? join(keyTerms(child)) : raw('1')
  const where = allOf([...refers, more(child)])
  return sql`SELECT ${what} FROM ${table(key.child)} AS ${name(CHILD)} WHERE ${where}`
}

/** The keys of the children that hold these values, and have no parent. */
export function selectAbandoned(link: Link, values: readonly Value[]): Sql {
  return selectHolding(link, values, () => lacksParent(CHILD, link.key))
}

/** Gives a row if the child with this key holds these values. */
export function selectIfHolding(
  link: Link,
  values: readonly Value[],
  rowKey: readonly Value[],
): Sql {
  return selectHolding(link, values, (child) => hasKey(child, rowKey))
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
