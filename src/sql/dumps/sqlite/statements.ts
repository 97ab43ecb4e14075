import { join, name, raw, sql, table } from '../../build'
import type { Sql } from '../../statement'
import type { RowsHead } from '../rows/read-rows'
import type { DumpIndex, DumpView, Expression } from '../schema/model'

const inMain = (each: string): Sql => table({ schema: 'main', name: each })

type Translate = (expression: Expression) => string

export function dropRelation(kind: 'table' | 'view', relation: string): Sql {
  return sql`DROP ${raw(kind.toUpperCase())} ${inMain(relation)}`
}

export function deleteAll(from: string): Sql {
  return sql`DELETE FROM ${inMain(from)}`
}

export function selectAll(from: string): Sql {
  return sql`SELECT * FROM ${inMain(from)}`
}

export function findUnmet(from: string, condition: string): Sql {
  return sql`SELECT 1 FROM ${inMain(from)} WHERE NOT (${raw(condition)}) LIMIT 1`
}

/** `OR ABORT` stops an existing table's own ON CONFLICT clause from dropping a row unnoticed. */
export function insertRow(
  into: string,
  columns: readonly string[],
  duplicates: RowsHead['duplicates'],
): Sql {
  const start = sql`INSERT OR ${raw(duplicates === 'replace' ? 'REPLACE' : 'ABORT')} INTO ${inMain(into)}`
  if (columns.length === 0) return sql`${start} DEFAULT VALUES`
  const marks = raw(columns.map(() => '?').join())
  const ending = raw(duplicates === 'skip' ? ' ON CONFLICT DO NOTHING' : '')
  return sql`${start} (${join(columns.map(name))}) VALUES (${marks})${ending}`
}

export function createIndex(index: DumpIndex, as: string, on: string, translate: Translate): Sql {
  const terms = index.terms.map(({ expression, descending }) =>
    raw(translate(expression) + (descending ? ' DESC' : '')),
  )
  const where = raw(index.where ? ` WHERE ${translate(index.where)}` : '')
  return sql`CREATE ${raw(index.unique ? 'UNIQUE ' : '')}INDEX ${inMain(as)} ON ${name(on)} (${join(terms)})${where}`
}

export function createView(view: DumpView, as: string, translate: Translate): Sql {
  const columns = view.columns.length > 0 ? sql` (${join(view.columns.map(name))})` : raw('')
  return sql`CREATE VIEW ${inMain(as)}${columns} AS ${raw(translate(view.select))}`
}

/** Makes the next row's number follow `last`, unless a row is already past it. */
export function raiseSequence(of: string, last: bigint): Sql[] {
  return [
    sql`UPDATE main.sqlite_sequence SET seq = max(seq, ${last}) WHERE name = ${of}`,
    sql`INSERT INTO main.sqlite_sequence (name, seq) SELECT ${of}, ${last}
      WHERE NOT EXISTS (SELECT 1 FROM main.sqlite_sequence WHERE name = ${of})`,
  ]
}
