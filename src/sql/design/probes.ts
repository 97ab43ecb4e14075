import type { Affinity } from '../affinity'
import { column, join, name, raw, sql, table } from '../build'
import type { TriggerSyntax } from '../ddl/parse-create'
import type { StoredObject } from '../ddl/stored-objects'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword, unquote } from '../tokens'
import { cleanExpression } from './fragments'

// Questions that a review and a change ask of the database. None of them writes.

export function countRows(ref: TableRef): Sql {
  return sql`SELECT count(*) FROM ${table(ref)}`
}

export function countValues(ref: TableRef, columnName: string): Sql {
  return sql`SELECT count(${column('t', columnName)}) FROM ${table(ref)} AS t`
}

export function selectCounter(ref: TableRef): Sql {
  return sql`SELECT seq FROM ${name(ref.schema)}.sqlite_sequence WHERE name = ${ref.name}`
}

export function selectWritableColumns(ref: TableRef): Sql {
  return sql`SELECT name FROM pragma_table_info(${ref.name}, ${ref.schema})`
}

/** A long value is cut, since it is only shown. */
export function selectDefault(expression: string): Sql {
  return sql`SELECT iif(length(v) > 1000, substr(v, 1, 1000), v)
    FROM (SELECT ${raw(cleanExpression(expression, 'The default'))} AS v LIMIT 1)`
}

export const SELECT_SCHEMAS = raw('SELECT name FROM pragma_database_list')

export function namedCollations(objects: readonly StoredObject[]): string[] {
  const names = objects
    .filter((object) => /collate/i.test(object.sql))
    .flatMap((object) =>
      codeTokens(object.sql).filter((_, index, tokens) => isKeyword(tokens[index - 1], 'COLLATE')),
    )
  return [...new Set(names.map(unquote))]
}

export function probeCollation(collation: string): Sql {
  return sql`SELECT 'a' < 'b' COLLATE ${name(collation)}`
}

/** Compiles only if the triggers on an event do, or without one the view. It is never run. */
export function probeOf(
  owner: TableRef,
  event: TriggerSyntax['event'] | undefined,
  columns: readonly string[],
): Sql {
  if (!event) return sql`SELECT * FROM ${table(owner)}`
  if (event === 'DELETE') return sql`DELETE FROM ${table(owner)}`
  if (event === 'INSERT') return sql`INSERT INTO ${table(owner)} DEFAULT VALUES`
  return sql`UPDATE ${table(owner)} SET ${join(columns.map((each) => sql`${name(each)} = NULL`))}`
}

/**
 * How many values a column of this affinity would store in another class, how many of those would
 * not read as they did, and an example before and after: one of the latter if there is any.
 */
export function selectConversions(
  ref: TableRef,
  columnName: string,
  affinity: Exclude<Affinity, 'blob'>,
): Sql {
  const value = column('t', columnName)
  // Comparing with a CAST applies numeric affinity, which converts only text that is a number.
  const numeric = sql`typeof(${value}) = 'text' AND ${value} = CAST(${value} AS NUMERIC)`
  const number = sql`CAST(${value} AS NUMERIC)`
  const whole = sql`CAST(${number} AS INTEGER)`
  const [converts, result] =
    affinity === 'text'
      ? [sql`typeof(${value}) IN ('integer', 'real')`, sql`CAST(${value} AS TEXT)`]
      : affinity === 'real'
        ? [sql`typeof(${value}) = 'integer' OR ${numeric}`, sql`CAST(${value} AS REAL)`]
        : [
            sql`(typeof(${value}) = 'real' AND ${value} = ${whole}) OR ${numeric}`,
            sql`iif(${number} = ${whole}, ${whole}, ${number})`,
          ]
  const lossy = sql`CASE typeof(old) WHEN 'text'
    THEN old NOT IN (CAST(new AS TEXT), CAST(CAST(new AS INTEGER) AS TEXT)) OR +new <> CAST(old AS NUMERIC)
    ELSE +old <> +CAST(new AS NUMERIC) END`
  return sql`SELECT count(*), sum(lossy), old, new, max(lossy) FROM (
    SELECT old, new, ${lossy} AS lossy FROM (
      SELECT +${value} AS old, ${result} AS new FROM ${table(ref)} AS t WHERE ${converts}))`
}
