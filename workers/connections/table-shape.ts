import { affinityOf } from '@/sql/affinity'
import { collationProbe, describe } from '@/sql/engine/introspection'
import { SqlError } from '@/sql/error'
import { foldName } from '@/sql/quote'
import type { Column, Index, KeyColumn, TableInfo, TableRef } from '@/sql/schema'
import { textOf } from './schema-objects'
import type { SqlRunner } from './sql-runner'

export type TableFlags = Pick<TableInfo, 'withoutRowid' | 'strict'>
export type TableShape = Pick<TableInfo, 'columns' | 'primaryKey' | 'indexes'> & TableFlags

const KNOWN_COLLATIONS = ['binary', 'nocase', 'rtrim']
const HIDDEN = 1n
const GENERATED: ReadonlyMap<unknown, Column['generated']> = new Map([
  [2n, 'virtual'],
  [3n, 'stored'],
])

function readIndexes(runner: SqlRunner, table: TableRef): Index[] {
  const listed = runner.all(describe('index_list', table)).reverse()
  return listed.map(([, name, unique, origin, partial]) => ({
    name: textOf(name),
    unique: unique === 1n,
    partial: partial === 1n,
    origin: origin === 'pk' ? 'primary key' : origin === 'u' ? 'unique' : 'create',
    columns: runner
      .all(describe('index_xinfo', { schema: table.schema, name: textOf(name) }))
      .filter(([, , , , , isKey]) => isKey === 1n)
      .map(([, , column, descending, collation]) => ({
        name: textOf(column),
        collation: textOf(collation),
        descending: descending === 1n,
      })),
  }))
}

/** `ordinary` is false for a view or a virtual table, whose key cannot be a rowid alias. */
export function readShape(
  runner: SqlRunner,
  table: TableRef,
  flags: TableFlags,
  ordinary: boolean,
): TableShape {
  const rows = runner.all(describe('table_xinfo', table)).filter((row) => row[6] !== HIDDEN)
  const indexes = readIndexes(runner, table)
  const keyIndex = indexes.find((index) => index.origin === 'primary key')
  const declaredKey = rows
    .filter((row) => row[5] !== 0n)
    .sort((a, b) => Number(a[5]) - Number(b[5]))
    .map(([, name]): KeyColumn => ({ name: textOf(name), collation: 'BINARY', descending: false }))
  const columns = rows.map(([, name, type, notNull, defaultSql, keyPosition, hidden]): Column => {
    const generated = GENERATED.get(hidden)
    return {
      name: textOf(name),
      declaredType: textOf(type),
      affinity: affinityOf(textOf(type), flags.strict),
      notNull: notNull === 1n,
      // Every other primary key, `INTEGER PRIMARY KEY DESC` included, has an index.
      isRowid: ordinary && keyPosition === 1n && !keyIndex,
      ...(defaultSql !== null && { defaultSql: textOf(defaultSql) }),
      ...(generated && { generated }),
    }
  })
  return { ...flags, columns, indexes, primaryKey: keyIndex?.columns ?? declaredKey }
}

/** No PRAGMA tells a column's collation, but SQLite names an unknown one when asked to sort. */
function unknownCollation(
  runner: SqlRunner,
  table: TableRef,
  columns: string[],
): string | undefined {
  try {
    runner.check(collationProbe(table, columns).text)
    return undefined
  } catch (error) {
    if (!(error instanceof SqlError)) throw error
    // Whatever else is wrong with the table is reported when it is read.
    return /^no such collation sequence: (.*)$/s.exec(error.message)?.[1]
  }
}

export function readMissingCollations(
  runner: SqlRunner,
  table: TableRef,
  shape: TableShape,
): TableInfo['missingCollations'] {
  const missing = new Map<string, { name: string; columns: string[] }>()
  const note = (collation: string | undefined, column: string): void => {
    if (collation === undefined || KNOWN_COLLATIONS.includes(foldName(collation))) return
    const entry = missing.get(foldName(collation)) ?? { name: collation, columns: [] }
    missing.set(foldName(collation), entry)
    if (column !== '' && !entry.columns.includes(column)) entry.columns.push(column)
  }
  const names = shape.columns.map((column) => column.name)
  if (unknownCollation(runner, table, names) !== undefined) {
    for (const name of names) note(unknownCollation(runner, table, [name]), name)
  }
  for (const key of shape.indexes.flatMap((index) => index.columns)) note(key.collation, key.name)
  return [...missing.values()]
}
