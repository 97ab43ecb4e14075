import { column, name, sql } from '../build'
import type { TriggerDefinition } from '../edits/temporary'
import { triggerUse } from '../edits/trigger-use'
import { foldName } from '../quote'
import type { TableInfo } from '../schema'

// Two faults of the triggers that the GeoPackage standard prescribes, and the way round each.

/** What the triggers of this name listen for and write, one for each geometry column. */
function usesOf(table: TableInfo, ending: 'update1' | 'update3'): ReturnType<typeof triggerUse>[] {
  return table.triggers
    .filter((trigger) => /^rtree_/i.test(trigger.name) && foldName(trigger.name).endsWith(ending))
    .map(triggerUse)
}

/**
 * The geometry columns that an update must set, if only to themselves, for the spatial index to
 * follow a row to its new key. Up to version 1.2.0, the trigger that moves a row's box listens for
 * the geometry alone, so a change of key would leave the box under the old one.
 */
export function geometriesToTouch(table: TableInfo, isSet: (column: string) => boolean): string[] {
  if (!table.columns.some((each) => each.isRowid && isSet(each.name))) return []
  const heard = usesOf(table, 'update3').flatMap(({ of }) => of)
  return table.columns
    .map((each) => each.name)
    .filter((each) => heard.includes(foldName(each)) && !isSet(each))
}

/**
 * Triggers that clear a row's box just before it is written anew. Up to version 1.3, it is written
 * with INSERT OR REPLACE, which an upsert turns into an INSERT that fails.
 */
export function boxClearers(table: TableInfo): TriggerDefinition[] {
  const key = table.columns.find((each) => each.isRowid)
  // A temporary trigger cannot say which schema's table it writes.
  if (!key || table.schema !== 'main') return []
  return usesOf(table, 'update1').flatMap(({ of: [geometry], writes: [index] }) =>
    geometry && index
      ? {
          firing: sql`AFTER UPDATE OF ${name(geometry)}`,
          on: table,
          when: sql`${column('old', key.name)} = ${column('new', key.name)}`,
          body: [sql`DELETE FROM ${name(index.table)} WHERE id = ${column('old', key.name)}`],
        }
      : [],
  )
}
