import { moduleOf } from '../engine/introspection'
import { foldName } from '../quote'
import type { TableInfo } from '../schema'
import { codeTokens, unquote } from '../tokens'
import { triggerUse } from './trigger-use'

const STORES_ROWS = /^(fts[345]|rtree|rtree_i32|geopoly)$/

/** The `content=` of a full-text table. FTS5 takes any start of an option's name. */
function contentOf(table: TableInfo, module: string): string | undefined {
  if (module !== 'fts4' && module !== 'fts5') return undefined
  const tokens = codeTokens(table.sql)
  const at = tokens.findIndex(
    (token, index) => tokens[index + 1]?.text === '=' && 'content'.startsWith(foldName(token.text)),
  )
  const value = tokens[at + 2]
  if (at < 0 || !value) return undefined
  return value.kind === 'symbol' ? '' : unquote(value)
}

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
  const content = contentOf(table, module)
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
