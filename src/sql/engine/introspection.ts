import { column, join, name, raw, sql, table } from '../build'
import { foldName } from '../quote'
import type { TableRef } from '../schema'
import type { Sql } from '../statement'
import { codeTokens, isKeyword, unquote } from '../tokens'

export const LIST_SCHEMAS = raw('PRAGMA database_list')
export const LIST_MODULES = raw('PRAGMA module_list')
export const LIST_TABLES = raw('PRAGMA table_list')

export function listObjects(schema: string): Sql {
  return sql`SELECT type, name, tbl_name, sql FROM ${name(schema)}.sqlite_master`
}

type Listing = 'table_xinfo' | 'index_list' | 'index_xinfo' | 'foreign_key_list'

export function describe(listing: Listing, object: TableRef): Sql {
  return sql`PRAGMA ${name(object.schema)}.${raw(listing)}(${name(object.name)})`
}

/** Compiles only where the collation of each of these columns is known. */
export function collationProbe(ref: TableRef, columns: readonly string[]): Sql {
  const terms = columns.map((each) => column('t', each))
  return sql`SELECT 1 FROM ${table(ref)} AS t ORDER BY ${join(terms)}`
}

/** No PRAGMA tells a virtual table's module. SQLite stores these first words in one spelling. */
export function moduleOf(createSql: string): string | undefined {
  if (!/^CREATE\s+VIRTUAL\s/i.test(createSql)) return undefined
  const tokens = codeTokens(createSql)
  const module = tokens[tokens.findIndex((token) => isKeyword(token, 'USING')) + 1]
  return module && unquote(module)
}

const FTS3_SHADOWS = /^(content|docsize|segdir|segments|stat)$/
const RTREE_SHADOWS = /^(node|parent|rowid)$/

/** SQLite knows the shadow tables only of modules that it has, so the common ones are listed. */
const SHADOWS: ReadonlyMap<string, RegExp> = new Map([
  ['fts3', FTS3_SHADOWS],
  ['fts4', FTS3_SHADOWS],
  ['fts5', /^(config|content|data|docsize|idx)$/],
  ['rtree', RTREE_SHADOWS],
  ['rtree_i32', RTREE_SHADOWS],
  ['geopoly', RTREE_SHADOWS],
  ['vec0', /^(info|chunks|rowids|auxiliary|(vector_chunks|metadatachunks|metadatatext)\d\d)$/],
])

export function isShadowOf(tableName: string, virtualTable: string, module: string): boolean {
  const prefix = `${foldName(virtualTable)}_`
  const folded = foldName(tableName)
  if (!folded.startsWith(prefix)) return false
  return SHADOWS.get(foldName(module))?.test(folded.slice(prefix.length)) ?? false
}
