import { mentions, usesColumn } from '../ddl/names'
import { parseIndex } from '../ddl/parse-create'
import { attachedTo, type StoredObject } from '../ddl/stored-objects'
import { sameName } from '../quote'
import type { TableRef } from '../schema'

/** The views and triggers that name a table or view, directly or through other views. */
export function dependentsOf(objects: readonly StoredObject[], table: TableRef): StoredObject[] {
  const candidates = objects.filter(
    ({ kind, schema, name }) =>
      (kind === 'trigger' || (kind === 'view' && !sameName(name, table.name))) &&
      (sameName(schema, table.schema) || schema === 'temp'),
  )
  const found = new Set<StoredObject>()
  const names = [table.name]
  for (const name of names) {
    for (const object of candidates) {
      if (found.has(object) || !mentions(object.sql, name)) continue
      found.add(object)
      if (object.kind === 'view') names.push(object.name)
    }
  }
  return [...found]
}

/** The table's indexes that use one of the columns, and the views and triggers that may. */
export function usersOfColumns(
  objects: readonly StoredObject[],
  table: TableRef,
  columns: readonly string[],
): { indexes: StoredObject[]; others: StoredObject[] } {
  const indexes = attachedTo(objects, table).filter(({ kind, sql }) => {
    if (kind !== 'index') return false
    const { columns: list } = parseIndex(sql)
    return columns.some(
      (column) =>
        usesColumn(sql.slice(list.start), column) ||
        list.terms.some((term) => sameName(term.name, column)),
    )
  })
  const others = dependentsOf(objects, table).filter(({ sql }) =>
    columns.some((column) => mentions(sql, column)),
  )
  return { indexes, others }
}
