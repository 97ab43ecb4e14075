import type { Connection } from '@/client/connection'
import { reservedTables } from '@/models/schema/reserved-tables'
import { compareObjects, hasRows } from '@/models/schema/tree'
import { tableId, type SchemaObject, type TableRef } from '@/sql/schema'
import type { OpenTabs } from './open-tabs'

function readable(objects: readonly SchemaObject[], kind: SchemaObject['kind']): SchemaObject[] {
  return objects.filter((each) => each.kind === kind && !each.missingModule).sort(compareObjects)
}

/** The first that can be read, whether or not it has rows. */
export function firstTable(objects: readonly SchemaObject[]): SchemaObject | undefined {
  return (
    readable(objects, 'table')[0] ?? readable(objects, 'virtual')[0] ?? readable(objects, 'view')[0]
  )
}

/** What a database shows when it has no stored tabs. A view is not asked for rows: it may be slow. */
export async function firstTableWithRows(connection: Connection): Promise<TableRef | undefined> {
  const reserved = reservedTables(connection.objects)
  const tables = [
    ...readable(connection.objects, 'table'),
    ...readable(connection.objects, 'virtual'),
  ]
    .sort((a, b) => Number(reserved.has(a)) - Number(reserved.has(b)))
    .map(({ schema, name }) => ({ schema, name }))
  const filled = tables.length > 1 ? await connection.request('rows.firstFilled', tables) : null
  return filled ?? firstTable(connection.objects)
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
