import { column, name, sql } from '../build'
import { assigned } from '../edits/trigger-use'
import { startsWith } from '../query/statement-kind'
import { foldName, sameName } from '../quote'
import type { SchemaObject, TableInfo, TableRef } from '../schema'
import { codeTokens, isKeyword, unquote } from '../tokens'
import { geometriesToTouch } from './index-triggers'

interface Tables {
  objects(): readonly SchemaObject[]
  table(table: TableRef): TableInfo
}

const ROWID_NAMES = ['rowid', '_rowid_', 'oid']

/**
 * A user's statement as it must run for a spatial index to follow a change of key: with the
 * geometry set to itself. Any assignment of the user's own comes later, and so wins.
 */
export function keepingSpatialIndex(statement: string, tables: Tables): string {
  if (!startsWith(statement, 'UPDATE', 'WITH') || !/\bset\b/i.test(statement)) return statement
  const objects = tables.objects()
  if (!objects.some((each) => each.kind === 'trigger' && /^rtree_/i.test(each.name)))
    return statement
  const tokens = codeTokens(statement)
  const update = tokens.findIndex((token) => isKeyword(token, 'UPDATE'))
  const set = tokens.findIndex((token) => isKeyword(token, 'SET'))
  if (update < 0 || set < update) return statement
  const target = tokens.slice(update + (isKeyword(tokens[update + 1], 'OR') ? 3 : 1), set)
  const words = target.map(unquote)
  const [schema, table = '', as, alias = table] =
    target[1]?.text === '.' ? words.toSpliced(1, 1) : [undefined, ...words]
  const found = objects
    .filter((each) => each.kind === 'table' && sameName(each.name, table))
    .filter((each) => sameName(each.schema, schema ?? each.schema))
  // A temporary table hides any other of its name.
  const ref = found.find((each) => each.schema === 'temp') ?? found[0]
  if (!ref) return statement
  const info = tables.table(ref)
  const names = assigned(tokens.slice(set))
  const setsKey = (each: string): boolean =>
    info.columns.some((known) => known.isRowid && known.name === each) &&
    [foldName(each), ...ROWID_NAMES].some((key) => names.includes(key))
  const row = sameName(as ?? '', 'AS') ? alias : table
  const touches = geometriesToTouch(info, setsKey).map(
    (each) => sql` ${name(each)} = ${column(row, each)},`.text,
  )
  const at = tokens[set]?.end
  return statement.slice(0, at) + touches.join('') + statement.slice(at)
}
