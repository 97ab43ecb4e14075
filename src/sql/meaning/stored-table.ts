import { sql } from '../build'
import { parseHead } from '../ddl/parse-create'
import type { StoredObject } from '../ddl/stored-objects'
import { rowidColumn } from '../design/copy-rows'
import { draftOf } from '../design/table-draft'
import { foldName, sameName } from '../quote'
import { tableId, type TableRef } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'
import type { FormerNames } from './former-names'
import type { Origin } from './meaning'
import { fieldNamed, type Field, type Relation } from './name-scope'

export interface StoredTable extends Relation {
  readonly primaryKey: readonly Field[]
}

export function selectAllColumns({ schema, name }: TableRef): Sql {
  return sql`SELECT name, hidden, pk FROM pragma_table_xinfo(${name}, ${schema})`
}

/** `rows` are those of `selectAllColumns`. A function such as `json_each` has no `object`. */
export function toStoredTable(
  ref: TableRef,
  object: StoredObject | undefined,
  rows: readonly (readonly Value[])[],
  former?: FormerNames,
): StoredTable {
  const table = former?.table ?? object?.name ?? ref.name
  const changeOf = (name: string): FormerNames['columns'][number] =>
    former?.columns.find(({ to }) => sameName(to, name)) ?? { from: name, to: name }
  const originOf = (name: string, from: string | undefined): Origin => ({
    id: JSON.stringify([
      tableId({ ...ref, name: table }),
      from === undefined,
      foldName(from ?? name),
    ]),
    label: from === undefined ? `the new column ${table}.${name}` : `${table}.${from}`,
  })
  const fields = rows.map(([text, hidden, key]) => {
    const name = String(text)
    // The hidden column of a full-text table is renamed with it.
    const from = hidden === 1n && sameName(name, ref.name) ? table : changeOf(name).from
    const flags = { hidden: hidden === 1n, generated: Number(hidden) > 1, key: Number(key) }
    return { name, origin: originOf(name, from), ...flags }
  })
  const primaryKey = fields.filter(({ key }) => key > 0).sort((a, b) => a.key - b.key)
  const text = object && parseHead(object.sql).kind === 'table' ? object.sql : undefined
  const alias = text && rowidColumn(text)
  // A new column that is the rowid is filled with the rowids that there were.
  const named = alias && changeOf(alias).from ? fieldNamed(fields, alias)?.origin : undefined
  const own = { id: tableId({ ...ref, name: table }), label: `the rowid of ${table}` }
  const rowid = text && draftOf(text).withoutRowid ? undefined : (named ?? own)
  return { name: ref.name, fields, primaryKey, rowid }
}
