import { join, name, raw, sql } from '../build'
import { foldName } from '../quote'
import type { Field, Sql } from '../statement'
import type { Selection } from './select'
import { keyTerms, type Shape } from './shape'

const POSITION = 'litedesk position'

/** Result columns may share a name, and a table's may not. */
function distinctNames(fields: readonly Field[]): string[] {
  const taken = new Set([POSITION])
  return fields.map((field) => {
    let candidate = field.name
    for (let copy = 2; taken.has(foldName(candidate)); copy++) candidate = `${field.name}:${copy}`
    taken.add(foldName(candidate))
    return candidate
  })
}

/** A spool's columns have no affinity, so that every value keeps its storage class. */
export function spoolShape(tableName: string, fields: readonly Field[]): Shape {
  return {
    from: name(tableName),
    alias: tableName,
    columns: distinctNames(fields).map((each, index) => ({
      name: each,
      declaredType: fields[index]?.declaredType ?? '',
      affinity: 'blob',
    })),
    key: [{ name: POSITION, collation: 'BINARY', descending: false }],
  }
}

const columnNames = (shape: Shape): Sql => join(shape.columns.map((each) => name(each.name)))

export function createSpool(shape: Shape): Sql {
  return sql`CREATE TABLE ${shape.from} (${name(POSITION)} INTEGER PRIMARY KEY, ${columnNames(shape)})`
}

export function appendToSpool(shape: Shape): Sql {
  const marks = join(shape.columns.map(() => raw('?')))
  return sql`INSERT INTO ${shape.from} (${columnNames(shape)}) VALUES (${marks})`
}

/** The spooled rows from a position on. Positions count from 0, and a spool's keys from 1. */
export function spoolFrom(shape: Shape, position: number): Selection {
  const key = join(keyTerms(shape))
  return {
    shape,
    conditions: [sql`${key} > ${BigInt(position)}`],
    order: [{ subject: key, descending: false, nullable: false }],
  }
}

export function dropSpool(shape: Shape): Sql {
  return sql`DROP TABLE IF EXISTS ${shape.from}`
}

/** Ordered keys are kept many to a row, one to a line, which spares an INSERT for each. */
export const keyLists = {
  create: raw(
    'CREATE TABLE IF NOT EXISTS key_lists (list, chunk, keys, PRIMARY KEY (list, chunk))',
  ),
  append: (list: number, chunk: number, keys: string): Sql =>
    sql`INSERT INTO key_lists VALUES (${list}, ${chunk}, ${keys})`,
  read: (list: number, chunk: number): Sql =>
    sql`SELECT keys FROM key_lists WHERE list = ${list} AND chunk = ${chunk}`,
  remove: (list: number): Sql => sql`DELETE FROM key_lists WHERE list = ${list}`,
}

/** A statement's own rows, under the names that its spool has. */
export function rerunShape(spool: Shape, statement: Sql): Shape {
  const rows = sql`WITH "litedesk result" (${columnNames(spool)}) AS (${statement}) SELECT * FROM "litedesk result"`
  return { ...spool, from: sql`(${rows}) AS ${name(spool.alias)}`, key: [] }
}
