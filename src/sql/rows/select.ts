import { column, join, name, raw, sql } from '../build'
import type { RowQuery } from '../row-query'
import type { Sql } from '../statement'
import { conditionsOf } from './filter'
import { orderBy, orderOf, type OrderTerm, type Segment } from './order'
import { allOf, hasKey, keyTerms, type Shape } from './shape'

/** Which rows of a shape, and in what order. */
export interface Selection {
  readonly shape: Shape
  readonly conditions: readonly Sql[]
  readonly order: readonly OrderTerm[]
}

export function selectionOf(shape: Shape, query: RowQuery): Selection {
  return { shape, conditions: conditionsOf(shape, query), order: orderOf(shape, query) }
}

export function narrowed(selection: Selection, segment: Segment): Selection {
  const conditions = [...segment.conditions, ...selection.conditions]
  return { shape: selection.shape, conditions, order: segment.order }
}

export function select(what: readonly Sql[], { shape, conditions, order }: Selection): Sql {
  const where = conditions.length > 0 ? sql` WHERE ${allOf(conditions)}` : raw('')
  return sql`SELECT ${join(what)} FROM ${shape.from}${where}${orderBy(order)}`
}

/** A negative limit is none. */
export function limited(statement: Sql, limit: number, offset = 0): Sql {
  // The planner looks at a bare bound limit, and would prepare the statement anew for each binding.
  return sql`${statement} LIMIT ${BigInt(limit)} + 0 OFFSET ${BigInt(offset)}`
}

export function selectKeys(selection: Selection): Sql {
  return select(keyTerms(selection.shape), selection)
}

/** Every column, as `c0`, `c1` and so on. */
export function selectAll(selection: Selection): Sql {
  const { alias, columns } = selection.shape
  const named = columns.map(
    (each, index) => sql`${column(alias, each.name)} AS ${name(`c${index}`)}`,
  )
  return select(named, selection)
}

/** Bind it to a key. */
export function selectByKey(what: readonly Sql[], shape: Shape): Sql {
  return select(what, { shape, conditions: [hasKey(shape)], order: [] })
}

export function selectCount(selection: Selection, limit?: number): Sql {
  const unordered = { ...selection, order: [] }
  if (limit === undefined) return select([raw('count(*)')], unordered)
  return sql`SELECT count(*) FROM (${limited(select([raw('1')], unordered), limit)})`
}

export function explain(statement: Sql): Sql {
  return sql`EXPLAIN QUERY PLAN ${statement}`
}
