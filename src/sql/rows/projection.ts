import { column, raw, sql } from '../build'
import type { Lookup } from '../row-query'
import type { Sql } from '../statement'
import type { Cell } from '../value'
import { linkValue } from './lookup'
import { keyTerms, type Shape } from './shape'

/** The columns whose values are wanted whole, however long. */
export type Whole = 'all' | readonly number[]

/** A grid fetches this many bytes of a value. */
export const PREFIX_BYTES = 2048

/** SQLite can give a blob's length without reading it, but no prefix. Above this, we go without. */
const UNREAD_BLOB_BYTES = raw(String(2 ** 20))

/** Stands before the length of a blob that was not read. It is random, so no stored text has it. */
const UNREAD = crypto.getRandomValues(new BigUint64Array(2)).join('-') + ':'

export function wantsWhole(whole: Whole, position: number): boolean {
  return whole === 'all' || whole.includes(position)
}

/** A row's cells, then its key, then its links. */
export function projection(shape: Shape, lookups: readonly Lookup[], whole: Whole): Sql[] {
  const cells = shape.columns.map((each, position) => {
    const value = column(shape.alias, each.name)
    const holdsBlobs = each.affinity === 'blob' || each.affinity === 'numeric'
    if (!holdsBlobs || wantsWhole(whole, position)) return value
    const isLong = sql`typeof(${value}) = 'blob' AND length(${value}) > ${UNREAD_BLOB_BYTES}`
    return sql`CASE WHEN ${isLong} THEN '${raw(UNREAD)}' || length(${value}) ELSE ${value} END`
  })
  return [...cells, ...keyTerms(shape), ...lookups.map((lookup) => linkValue(shape.alias, lookup))]
}

export function projectedCell(cell: Cell): Cell {
  return typeof cell === 'string' && cell.startsWith(UNREAD)
    ? { prefix: new Uint8Array(), bytes: Number(cell.slice(UNREAD.length)) }
    : cell
}
