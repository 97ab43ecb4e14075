import { column, join, name, raw, sql, table as tableName } from '../build'
import { literal } from '../quote'
import { allOf, shapeOf } from '../rows/shape'
import type { Index, KeyColumn, TableInfo } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword } from '../tokens'
import { GUARD_SWITCH, type TriggerDefinition } from './temporary'

/** A row that holds the unique values that another is about to take. */
export const RIVAL = 'litedesk rival'

export function declaresConflictClause(table: TableInfo): boolean {
  const tokens = codeTokens(table.sql)
  return tokens.some((token, at) => isKeyword(token, 'ON') && isKeyword(tokens[at + 1], 'CONFLICT'))
}

/** The INTEGER PRIMARY KEY, and the chosen unique indexes that are on columns alone. */
export function uniqueKeys(
  table: TableInfo,
  isChosen: (index: Index) => boolean,
): (readonly KeyColumn[])[] {
  const indexed = table.indexes.filter((index) => index.unique && isChosen(index))
  return [
    ...(table.columns.some((each) => each.isRowid) ? [table.primaryKey] : []),
    ...indexed.map((index) => index.columns).filter((key) => key.every((part) => part.name !== '')),
  ]
}

function rivalHolds(key: readonly KeyColumn[], valueOf: (column: string) => Sql): Sql {
  return allOf(
    key.map(
      (part) =>
        sql`${column(RIVAL, part.name)} = ${valueOf(part.name)} COLLATE ${name(part.collation)}`,
    ),
  )
}

/** Inside a BEFORE trigger: the FROM and WHERE of the other rows that hold the new row's key. */
export function fromRivals(
  table: TableInfo,
  key: readonly KeyColumn[],
  event: 'INSERT' | 'UPDATE',
): Sql {
  const conditions = [rivalHolds(key, (each) => column('new', each))]
  if (event === 'UPDATE')
    conditions.push(sql`NOT (${rivalHolds(shapeOf(table).key, (each) => column('old', each))})`)
  return sql`FROM ${tableName(table)} AS ${name(RIVAL)} WHERE ${allOf(conditions)}`
}

export const guardSwitch = {
  on: sql`INSERT INTO ${tableName(GUARD_SWITCH)} VALUES (1)`,
  off: sql`DELETE FROM ${name(GUARD_SWITCH.name)}`,
}

/** Triggers that refuse what OR ABORT would, for the first row written after the switch is on. */
export function guardTriggers(table: TableInfo): TriggerDefinition[] {
  const refuse = (constraint: string, columns: readonly { name: string }[], when: Sql): Sql => {
    const listed = columns.map((each) => `${table.name}.${each.name}`).join(', ')
    const message = raw(literal(`${constraint} constraint failed: ${listed}`))
    return sql`SELECT RAISE(ABORT, ${message}) WHERE ${when}`
  }
  const required = table.columns.filter((each) => each.notNull && !each.isRowid)
  // Only the table's own constraints can have a conflict clause.
  const keys = uniqueKeys(table, ({ origin }) => origin !== 'create')
  return (['INSERT', 'UPDATE'] as const).map((event) => ({
    firing: raw(`BEFORE ${event}`),
    on: table,
    when: sql`EXISTS (SELECT 1 FROM ${tableName(GUARD_SWITCH)})`,
    body: [
      guardSwitch.off,
      // A generated column is computed from only those columns that some trigger reads.
      sql`SELECT ${join(table.columns.map((each) => column('new', each.name)))}`,
      ...required.map((each) =>
        refuse('NOT NULL', [each], sql`${column('new', each.name)} IS NULL`),
      ),
      ...keys.map((key) =>
        refuse('UNIQUE', key, sql`EXISTS (SELECT 1 ${fromRivals(table, key, event)})`),
      ),
    ],
  }))
}
