import { mentions } from '../ddl/names'
import { moduleOf } from '../engine/introspection'
import { fullTextContent } from '../meaning/full-text'
import { foldName } from '../quote'
import { shapeOf } from '../rows/shape'
import type { TableInfo } from '../schema'
import { codeTokens, isKeyword } from '../tokens'
import type { Reach } from './reach'
import { triggerUse } from './trigger-use'

const STORES_ROWS = /^(fts[345]|rtree|rtree_i32|geopoly)$/

/** Why rows written to this table would not be stored as they were given, or would damage it. */
export function whyUnwritable(table: TableInfo): string | undefined {
  if (table.kind === 'shadow')
    return 'This table holds the data of a virtual table, which alone may write it.'
  if (/^sqlite_(temp_)?(master|schema)$/i.test(table.name))
    return 'This table is the schema itself.'
  if (table.kind !== 'virtual') return undefined
  const module = foldName(moduleOf(table.sql) ?? '')
  if (!STORES_ROWS.test(module))
    return `This table's rows are computed by the module ${module}, and cannot be edited.`
  const content = fullTextContent(table.sql)?.table
  if (content === undefined) return undefined
  return content === ''
    ? 'This full-text index keeps no copy of its text, so there is nothing to edit.'
    : `This is a full-text index of ${content}. Edit the rows in ${content}.`
}

/**
 * Why no trigger of a view would store this column. A trigger that reads nothing from `NEW` says
 * nothing about columns, so only its result can tell.
 */
export function whyViewDrops(
  view: TableInfo,
  kind: 'insert' | 'update',
  column: string,
): string | undefined {
  if (view.kind !== 'view') return undefined
  const name = foldName(column)
  const covered = view.triggers.map(triggerUse).some(({ event, of, reads }) => {
    if (event !== kind) return false
    return of.length > 0 ? of.includes(name) : reads.length === 0 || reads.includes(name)
  })
  if (covered) return undefined
  return `No INSTEAD OF ${kind.toUpperCase()} trigger of ${view.name} stores ${column}.`
}

/** Whether a trigger moves a written row to another table, as one that archives it does. */
export function handsOn(table: TableInfo, kind: 'insert' | 'update'): boolean {
  const name = foldName(table.name)
  return table.triggers
    .map(triggerUse)
    .some(
      ({ event, writes }) =>
        event === kind &&
        writes.some((write) => write.table === name && write.kind === 'delete') &&
        writes.some((write) => write.table !== name && write.kind !== 'delete'),
    )
}

/**
 * The tables that a view shows and its trigger inserts into, where such an insert may be ignored or
 * select no row. What else the trigger writes, such as a log, then does not show that it was stored.
 */
export function ignorableTargets(view: TableInfo, reach: Reach): TableInfo[] {
  const triggers = view.triggers.filter((each) => triggerUse(each).event === 'insert')
  const names = triggers.flatMap((each) => triggerUse(each).writes).map((write) => write.table)
  const targets = [...reach.tables.keys()].filter(
    (table) =>
      table !== view && names.includes(foldName(table.name)) && mentions(view.sql, table.name),
  )
  const definitions = [...triggers, ...targets.flatMap((table) => [table, ...table.triggers])]
  const mayIgnore = definitions.some(({ sql }) =>
    codeTokens(sql).some((token) => isKeyword(token, 'IGNORE', 'NOTHING', 'SELECT')),
  )
  const isLogged = (table: TableInfo): boolean =>
    table.kind === 'table' && shapeOf(table).key.length > 0
  const upserts = triggers
    .flatMap((each) => triggerUse(each).writes)
    .some((write) => write.kind !== 'insert' && mentions(view.sql, write.table))
  return mayIgnore && !upserts && targets.every(isLogged) ? targets : []
}
