import { join, name, raw, sql, table } from '../build'
import type { Duplicates } from '../protocol/transfer'
import type { TableInfo, TableRef } from '../schema'
import type { Sql } from '../statement'

export function createTable(
  ref: TableRef,
  columns: readonly { readonly name: string; readonly declaredType: string }[],
): Sql {
  const lines = columns.map((column) =>
    `  ${name(column.name).text} ${column.declaredType}`.trimEnd(),
  )
  return sql`CREATE TABLE ${table(ref)} (\n${raw(lines.join(',\n'))}\n)`
}

function into(ref: TableRef, columns: readonly string[], rows: number): Sql {
  const marks = `(${columns.map(() => '?').join()})`
  const values = raw(Array<string>(rows).fill(marks).join())
  return sql`INTO ${table(ref)} (${join(columns.map(name))}) VALUES ${values}`
}

export function insertRows(ref: TableRef, columns: readonly string[], rows: number): Sql {
  return sql`INSERT ${into(ref, columns, rows)}`
}

/** One row into an existing table. `overriding` stops its ON CONFLICT REPLACE from deleting a row. */
export function insertRow(
  info: TableInfo,
  columns: readonly string[],
  duplicates: Duplicates,
  overriding: boolean,
): Sql {
  const insert = sql`INSERT ${raw(overriding ? 'OR ABORT ' : '')}${into(info, columns, 1)}`
  if (duplicates === 'stop') return insert
  if (duplicates === 'skip') return sql`${insert} ON CONFLICT DO NOTHING`
  const rowid = info.columns.find((column) => column.isRowid)?.name
  const assignments = columns.map((column) =>
    // An empty key was replaced by a new rowid, which must not move the row that is updated.
    column === rowid
      ? sql`${name(column)} = ${name(column)}`
      : sql`${name(column)} = excluded.${name(column)}`,
  )
  return sql`${insert} ON CONFLICT DO UPDATE SET ${join(assignments)}`
}

type Switch = 'foreign_keys' | 'writable_schema' | 'ignore_check_constraints'

export function readSwitch(pragma: Switch): Sql {
  return raw(`PRAGMA ${pragma}`)
}

export function setSwitch(pragma: Switch, on: boolean): Sql {
  return raw(`PRAGMA ${pragma} = ${on ? 'ON' : 'OFF'}`)
}

/** Makes SQLite read rows that were written straight into the schema table. */
export const FORGET_SCHEMA = raw('PRAGMA writable_schema = RESET')

/** Fails if the schema is malformed, and raises its version so that every cache lets go. */
export const TOUCH_SCHEMA = [
  raw('CREATE VIEW main."litedesk import" AS SELECT 1'),
  raw('DROP VIEW main."litedesk import"'),
]

/** Makes `sqlite_stat1`, and measures nothing. */
export const MAKE_STATISTICS = raw('ANALYZE main.sqlite_master')

export const TABLE_NAMES = raw("SELECT name FROM main.sqlite_master WHERE type = 'table'")
export const SEQUENCES = raw('SELECT name, seq FROM main.sqlite_sequence')

/** Takes a name and a value, for a table that is still there and has lost its sequence. */
export const RESTORE_SEQUENCE = raw(`INSERT INTO main.sqlite_sequence (name, seq) SELECT ?1, ?2
  WHERE ?1 IN (SELECT name FROM main.sqlite_master)
  AND NOT EXISTS (SELECT 1 FROM main.sqlite_sequence WHERE name = ?1)`)
