import { raw, sql } from '../build'
import type { Sql } from '../statement'
import { projection } from './projection'
import { limited, select } from './select'
import { keyTerms, type Shape } from './shape'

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
