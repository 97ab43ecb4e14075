import { column, join, raw, sql, table } from '../build'
import { isDoubt, type ColumnFormat } from '../column-formats/column-format'
import { sameName } from '../quote'
import { contains } from '../rows/contains'
import { anyOf } from '../rows/shape'
import type { TableInfo } from '../schema'
import type { Sql } from '../statement'

/** The name by which a table's rowid can be read, where it has one that no column shadows. */
export function rowidName(info: TableInfo): string | undefined {
  if (info.withoutRowid || info.kind === 'view') return undefined
  return (
    info.columns.find((each) => each.isRowid)?.name ??
    ['rowid', '_rowid_', 'oid'].find((alias) => !info.columns.some((c) => sameName(c.name, alias)))
  )
}

/** The rowid of the row that comes `rows` rows after `from`. */
export function sliceEnd(info: TableInfo, rowid: string, from: bigint, rows: number): Sql {
  const key = column('t', rowid)
  return sql`SELECT ${key} FROM ${table(info)} AS t WHERE ${key} >= ${from}
    ORDER BY ${key} LIMIT 1 OFFSET ${BigInt(rows)}`
}

export interface RowidSlice {
  readonly rowid: string
  readonly first: bigint
  readonly last: bigint
}

/** By column name: the conditions for values that the text names, though they are stored otherwise. */
export function shownTests(
  formats: ReadonlyMap<string, ColumnFormat>,
  { text, wholeValue }: { text: string; wholeValue: boolean },
): Map<string, Sql> {
  const isWhole = ({ parse, show }: ColumnFormat): boolean => {
    const value = parse?.(text, null) ?? null
    return !isDoubt(value) && show?.(value)?.text === text
  }
  return new Map(
    [...formats].flatMap(([name, format]) => {
      const test = format.search?.(column('t', name), text)
      return test && (!wholeValue || isWhole(format)) ? [[name, test] as const] : []
    }),
  )
}

/**
 * The key columns, every column and then the outcome of each of `shown`, of rows that pass one of
 * those or hold the text outside a blob.
 */
export function rowsHolding(
  info: TableInfo,
  keys: readonly string[],
  search: { text: string; wholeValue: boolean; limit: number },
  shown: readonly Sql[],
  slice?: RowidSlice,
): Sql {
  const extent = search.wholeValue ? 'whole' : 'part'
  const columns = info.columns.map((each) => column('t', each.name))
  // The unary plus keeps the test from a virtual table, which may give it a meaning of its own.
  const tests = columns.map(
    (value) =>
      sql`(+${value} IS NOT NULL AND ${contains(sql`+${value}`, search.text, extent)} AND typeof(${value}) <> 'blob')`,
  )
  tests.push(...shown.map((test) => sql`(${test})`))
  const within = slice
    ? sql`${column('t', slice.rowid)} BETWEEN ${slice.first} AND ${slice.last} AND `
    : raw('')
  return sql`SELECT ${join([...keys.map((key) => column('t', key)), ...columns, ...shown])}
    FROM ${table(info)} AS t WHERE ${within}(${anyOf(tests)}) LIMIT ${BigInt(search.limit)}`
}
