import { name, sql } from '../build'
import { sameName } from '../quote'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import type { Value } from '../value'
import { parseTrigger } from './parse-create'

/** A row of `sqlite_schema` that has SQL text. */
export interface StoredObject extends TableRef {
  readonly kind: 'table' | 'view' | 'index' | 'trigger'
  /** The table of an index or trigger; a table's or view's own name. */
  readonly owner: string
  readonly sql: string
}

/** In the order of their creation, which decides the order in which triggers fire. */
export function selectStoredObjects(schema: string): Sql {
  return sql`SELECT type, name, tbl_name, sql FROM ${name(schema)}.sqlite_schema
    WHERE sql IS NOT NULL ORDER BY rowid`
}

export function toStoredObject(schema: string, row: readonly Value[]): StoredObject {
  const [kind = '', name = '', owner = '', text = ''] = row.map(String)
  return { schema, kind: kind as StoredObject['kind'], name, owner, sql: text }
}

export function findObject(
  objects: readonly StoredObject[],
  ref: TableRef,
  kind: StoredObject['kind'],
): StoredObject | undefined {
  return objects.find(
    (each) =>
      each.kind === kind && sameName(each.schema, ref.schema) && sameName(each.name, ref.name),
  )
}

/** The table or view that an object belongs to. A temporary trigger's may be in any schema. */
export function ownerOf(objects: readonly StoredObject[], object: StoredObject): TableRef {
  if (object.schema !== 'temp') return { schema: object.schema, name: object.owner }
  const named = object.kind === 'trigger' ? parseTrigger(object.sql).tableSchema?.name : undefined
  const homes = objects.filter(
    ({ kind, name }) => (kind === 'table' || kind === 'view') && sameName(name, object.owner),
  )
  const home = homes.find((each) => each.schema === 'temp') ?? homes[0]
  return { schema: named ?? home?.schema ?? 'main', name: object.owner }
}

/** The indexes and triggers that go when the table or view is dropped. */
export function attachedTo(objects: readonly StoredObject[], table: TableRef): StoredObject[] {
  return objects.filter(
    (each) =>
      (each.kind === 'index' || each.kind === 'trigger') &&
      sameName(each.owner, table.name) &&
      sameName(ownerOf(objects, each).schema, table.schema),
  )
}

/**
 * An object's text as CREATE takes it. A trigger made while its file was attached elsewhere names
 * its table in a schema that is not here, which SQLite overlooks only when it loads the file.
 */
export function creatableText({ kind, schema, sql: text }: StoredObject): string {
  if (kind !== 'trigger' || schema === 'temp') return text
  const { tableSchema, table } = parseTrigger(text)
  if (!tableSchema || sameName(tableSchema.name, schema)) return text
  return text.slice(0, tableSchema.start) + text.slice(table.start)
}
