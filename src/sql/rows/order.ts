import { join, raw, sql } from '../build'
import type { RowQuery } from '../row-query'
import type { Sql } from '../statement'
import type { Value } from '../value'
import { targetAt } from './filter'
import { keyTerms, type Shape } from './shape'

export interface OrderTerm {
  readonly subject: Sql
  readonly descending: boolean
  readonly nullable: boolean
}

/**
 * The user's sort, then the row's key, so that no two rows tie. The key runs the way of the last
 * sort column, which lets an index be walked backwards.
 */
export function orderOf(shape: Shape, query: RowQuery): OrderTerm[] {
  const sort = query.sort ?? []
  const reversed = sort.at(-1)?.descending ?? false
  const chosen = sort.map(({ column, descending }) => {
    const target = targetAt(shape, query, column)
    const nullable = target.label !== undefined || !target.column.notNull
    return { subject: target.label ?? target.stored, descending, nullable }
  })
  const key = keyTerms(shape).map((subject, index) => ({
    subject,
    descending: (shape.key[index]?.descending ?? false) !== reversed,
    nullable: false,
  }))
  const isKey = (term: OrderTerm): boolean => term.subject.text === key[0]?.subject.text
  const last = key.length === 1 ? chosen.findIndex(isKey) : -1
  return last >= 0 ? chosen.slice(0, last + 1) : [...chosen, ...key]
}

export function orderBy(order: readonly OrderTerm[]): Sql {
  if (order.length === 0) return raw('')
  const terms = order.map((term) => (term.descending ? sql`${term.subject} DESC` : term.subject))
  return sql` ORDER BY ${join(terms)}`
}

/** A run of rows that one search of an index finds. */
export interface Segment {
  readonly conditions: readonly Sql[]
  readonly order: readonly OrderTerm[]
}

/** NULLs come first going up, and last going down. */
function beyond({ subject, descending, nullable }: OrderTerm, value: Value): Sql[] {
  if (value === null) return descending ? [] : [sql`${subject} IS NOT NULL`]
  if (!descending) return [sql`${subject} > ${value}`]
  return [sql`${subject} < ${value}`, ...(nullable ? [sql`${subject} IS NULL`] : [])]
}

/**
 * The rows after the one whose order terms hold `anchor`, as consecutive runs. A row-value
 * comparison would drop NULLs and cannot mix directions, and one OR of these would not seek.
 */
export function segmentsAfter(order: readonly OrderTerm[], anchor?: readonly Value[]): Segment[] {
  if (!anchor) return [{ conditions: [], order }]
  const ties = order.map((term, index) => sql`${term.subject} IS ${anchor[index] ?? null}`)
  return order
    .map((term, index) =>
      beyond(term, anchor[index] ?? null).map((condition) => ({
        conditions: [...ties.slice(0, index), condition],
        order: order.slice(index),
      })),
    )
    .reverse()
    .flat()
}
