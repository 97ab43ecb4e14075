import { compareObjects, hasRows } from '@/models/schema/tree'
import { tableId, type SchemaObject } from '@/sql/schema'
import type { OpenTabs } from './open-tabs'

/** What a database shows when it has no stored tabs. */
export function firstTable(objects: readonly SchemaObject[]): SchemaObject | undefined {
  for (const kind of ['table', 'virtual', 'view']) {
    const readable = objects.filter((object) => object.kind === kind && !object.missingModule)
    if (readable.length > 0) return readable.reduce((a, b) => (compareObjects(a, b) <= 0 ? a : b))
  }
  return undefined
}

/**
 * Closes the tabs of tables that are gone. SQLite does not report a rename, so one table going as
 * one of its kind comes, in a single change, is taken for one.
 */
export function followSchema(
  open: OpenTabs,
  before: readonly SchemaObject[],
  after: readonly SchemaObject[],
): void {
  const had = new Set(before.filter(hasRows).map(tableId))
  const has = new Set(after.filter(hasRows).map(tableId))
  const isOwn = ({ kind }: SchemaObject): boolean => kind === 'table' || kind === 'virtual'
  const [gone, ...alsoGone] = before.filter((object) => isOwn(object) && !has.has(tableId(object)))
  const [come, ...alsoCome] = after.filter((object) => isOwn(object) && !had.has(tableId(object)))
  const renamed = gone?.schema === come?.schema && alsoGone.length + alsoCome.length === 0

  for (const tab of open.tabs) {
    if (tab.kind !== 'table' || has.has(tableId(tab.table))) continue
    if (renamed && gone && come && tableId(gone) === tableId(tab.table)) {
      open.update(tab.id, { table: { schema: come.schema, name: come.name } })
    } else open.close(tab.id)
  }
}
