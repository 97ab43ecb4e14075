import { join, raw, sql } from '../build'
import type { Sql } from '../statement'

// Each statement here wraps a SELECT whose columns are named c0, c1 and so on.

/** Groups are told apart, and labelled, by this much of a text or blob. */
export const LABEL_LENGTH = 200

function at(column: number): Sql {
  return raw(`source.c${column}`)
}

/** These columns of every row, with long values cut short so that memory stays flat. */
export function shortColumns(select: Sql, columns: readonly number[]): Sql {
  const length = raw(String(LABEL_LENGTH))
  const short = columns.map(at).map(
    (value) => sql`CASE WHEN typeof(${value}) IN ('text', 'blob') AND length(${value}) > ${length}
      THEN substr(${value}, 1, ${length}) ELSE ${value} END`,
  )
  return sql`SELECT ${short.length > 0 ? join(short) : raw('NULL')} FROM (${select}) AS source`
}

export function lengths(select: Sql, column: number): Sql {
  return sql`SELECT length(${at(column)}) FROM (${select}) AS source`
}

/** Rows; integers, reals, texts and blobs; texts that are dates; the least, the greatest, the mean. */
export function columnTotals(select: Sql, column: number): Sql {
  const value = at(column)
  const classes = ['integer', 'real', 'text', 'blob'].map(
    (storageClass) => sql`count(*) FILTER (WHERE typeof(${value}) = ${storageClass})`,
  )
  return sql`SELECT count(*), ${join(classes)},
    count(*) FILTER (WHERE typeof(${value}) = 'text'
      AND ${value} GLOB '[0-9][0-9][0-9][0-9]-[01][0-9]-[0-3][0-9]*'),
    min(${value} COLLATE BINARY), max(${value} COLLATE BINARY),
    avg(${value}) FILTER (WHERE typeof(${value}) IN ('integer', 'real'))
    FROM (${select}) AS source`
}

/** The commonest values with their counts, each row also holding the number of distinct values. */
export function topValues(select: Sql, column: number, limit: number): Sql {
  const value = at(column)
  return sql`WITH litedesk_counts AS MATERIALIZED (
      SELECT ${value} COLLATE BINARY AS value, count(*) AS n FROM (${select}) AS source
      WHERE ${value} IS NOT NULL GROUP BY 1)
    SELECT value, n, (SELECT count(*) FROM litedesk_counts) FROM litedesk_counts
    ORDER BY n DESC, value LIMIT ${BigInt(limit)}`
}
