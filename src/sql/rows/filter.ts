import { column, raw, sql } from '../build'
import { formatOf } from '../column-formats/column-formats'
import type { RowFilter, RowQuery } from '../row-query'
import type { Sql } from '../statement'
import { codeTokens } from '../tokens'
import { columnFilter, type FilterTarget } from './column-filter'
import { contains } from './contains'
import { labelValue } from './lookup'
import { anyOf, columnAt, comparable, type Shape } from './shape'

export function targetAt(shape: Shape, query: RowQuery, position: number): FilterTarget {
  const found = columnAt(shape, position)
  const lookup = query.lookups?.find(
    (each) => each.column === position && each.labelColumns.length > 0,
  )
  const spec = query.formats?.[position]
  return {
    column: found,
    format: spec && formatOf(spec),
    stored: comparable(shape, found.name),
    label: lookup && labelValue(shape.alias, lookup),
  }
}

/** The user's expression, which must stay inside the parentheses that we put around it. */
function typedCondition(typed: string): Sql | undefined {
  const tokens = codeTokens(typed.replace(/^\s*where\b/i, '').replace(/;\s*$/, ''))
  if (tokens.length === 0) return undefined
  let depth = 0
  for (const { kind, text } of tokens) {
    if (kind === 'parameter') throw new Error(`A WHERE filter cannot take the parameter ${text}.`)
    if (text === ';') throw new Error('A WHERE filter is one expression, without a semicolon.')
    if (text === '(') depth++
    if (text === ')' && --depth < 0) break
  }
  if (depth !== 0) throw new Error('The parentheses of the WHERE filter do not match.')
  if (codeTokens(`${tokens.at(-1)?.text} )`).length === 1) {
    throw new Error('A quote in the WHERE filter is not closed.')
  }
  return raw(`(${tokens.map((token) => token.text).join(' ')})`)
}

function searchCondition(shape: Shape, query: RowQuery, text: string): Sql {
  const positions = query.filter?.searchColumns ?? shape.columns.map((_, index) => index)
  const extent = query.filter?.searchWhole ? 'whole' : 'part'
  return anyOf(
    positions.flatMap((position) => {
      const { column: searched, stored, label, format } = targetAt(shape, query, position)
      const reference = column(shape.alias, searched.name)
      const found = sql`typeof(${reference}) != 'blob' AND ${contains(stored, text, extent)}`
      return [found, label && contains(label, text, extent), format?.search?.(stored, text)].filter(
        (each) => each !== undefined,
      )
    }),
  )
}

/** The conditions that the query's rows must all meet. */
export function conditionsOf(shape: Shape, query: RowQuery): Sql[] {
  const { columns = {}, search, where, match = [] } = query.filter ?? {}
  return [
    ...match.map(({ column: name, value }) => sql`${comparable(shape, name)} IS ${value}`),
    ...Object.entries(columns).map(([position, typed]) =>
      columnFilter(targetAt(shape, query, Number(position)), typed),
    ),
    search ? searchCondition(shape, query, search) : undefined,
    where ? typedCondition(where) : undefined,
  ].filter((condition) => condition !== undefined)
}

export const NO_ROWS: RowFilter = { where: '0' }
