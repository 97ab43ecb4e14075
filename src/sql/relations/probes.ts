import { column, join, name, raw, sql, table } from '../build'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'

const list = (values: readonly Value[]): Sql => join(values.map((value) => sql`${value}`))

/** How many of the values are keys of the parent. With `entities`, only rows of those count. */
export function countKeys(
  parent: TableRef,
  key: string,
  values: readonly Value[],
  entities?: readonly bigint[],
): Sql {
  const ofEntity = entities ? sql` AND +${column('t', 'Z_ENT')} IN (${list(entities)})` : raw('')
  return sql`SELECT count(*) FROM ${table(parent)} AS t WHERE ${column('t', key)} IN (${list(values)})${ofEntity}`
}

/** Among the first rows: how many there are, and how many different values the column has. */
export function countDistinct(ref: TableRef, key: string, limit: number): Sql {
  const first = sql`SELECT ${column('t', key)} AS v FROM ${table(ref)} AS t LIMIT ${BigInt(limit)}`
  return sql`SELECT count(*), count(DISTINCT s.v) FROM (${first}) AS s`
}

/** A column's highest values, from its index alone. */
export function selectIndexed(
  ref: TableRef,
  index: string,
  columnName: string,
  limit: number,
): Sql {
  const value = column('t', columnName)
  return sql`SELECT ${value} FROM ${table(ref)} AS t INDEXED BY ${name(index)} ORDER BY ${value} DESC LIMIT ${BigInt(limit)}`
}
