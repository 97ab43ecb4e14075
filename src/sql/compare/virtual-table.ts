import { plainName } from '../ddl/names'
import { parseHead } from '../ddl/parse-create'
import type { StoredObject } from '../ddl/stored-objects'
import { fullTextContent } from '../meaning/full-text'
import type { SchemaObject } from '../schema'

/**
 * Where a table's rows are. `own`: they can be read and written. `indexed`: a full-text index of
 * another table. `opaque`: only its shadow tables tell. `none`: it stores nothing.
 */
export type Content = 'own' | 'indexed' | 'opaque' | 'none'

export function isVirtual(table: StoredObject): boolean {
  return parseHead(table.sql).kind === 'virtual table'
}

export function shadowsOf(table: StoredObject, objects: readonly SchemaObject[]): SchemaObject[] {
  return objects.filter((o) => o.schema === 'main' && o.kind === 'shadow' && o.owner === table.name)
}

export function contentOf(table: StoredObject, objects: readonly SchemaObject[]): Content {
  if (!isVirtual(table)) return 'own'
  if (shadowsOf(table, objects).length === 0) return 'none'
  if (objects.some((each) => each.name === table.name && each.missingModule)) return 'opaque'
  const content = fullTextContent(table.sql)
  if (!content) return 'own'
  return content.table === '' ? 'opaque' : 'indexed'
}

export function reindexStatement(table: string): string {
  return `INSERT INTO ${plainName(table)} (${plainName(table)}) VALUES ('rebuild')`
}
