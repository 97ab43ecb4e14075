import { raw, sql, table } from '../build'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import { projection } from './projection'
import { limited, select } from './select'
import { keyTerms, type Shape } from './shape'

export function selectAnyRow(ref: TableRef): Sql {
  return sql`SELECT 1 FROM ${table(ref)} LIMIT 1`
}

/** The first rows that a scan comes to. */
export function selectFirst(shape: Shape, limit: number): Sql {
  return limited(select(projection(shape, [], []), { shape, conditions: [], order: [] }), limit)
}

/** The rows of a rowid table from a rowid on, or without one its last rows, backwards. */
export function selectFrom(shape: Shape, rowid: bigint | undefined, limit: number): Sql {
  const [subject = raw('NULL')] = keyTerms(shape)
  const conditions = rowid === undefined ? [] : [sql`${subject} >= ${rowid}`]
  const order = [{ subject, descending: rowid === undefined, nullable: false }]
  return limited(select(projection(shape, [], []), { shape, conditions, order }), limit)
}
