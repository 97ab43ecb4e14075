import { name, raw, sql } from '../build'
import type { Sql } from '../statement'

export const VACUUM = raw('VACUUM main')
export const ANALYZE = raw('ANALYZE main')
export const HAS_DBSTAT = raw(`SELECT sqlite_compileoption_used('ENABLE_DBSTAT_VTAB')`)
export const SELECT_FILE_BYTES = raw(
  'SELECT page_count * page_size FROM pragma_page_count, pragma_page_size',
)

/** Of the whole main database, or of one table. */
export function integrityCheck(quick: boolean, table?: string): Sql {
  const check = raw(quick ? 'quick_check' : 'integrity_check')
  if (table === undefined) return sql`PRAGMA main.${check}`
  return sql`PRAGMA main.${check}(${name(table)})`
}

/** The name of each b-tree, and of the table that it belongs to. */
export function selectTrees(schema: string): Sql {
  return sql`SELECT name, tbl_name FROM ${name(schema)}.sqlite_schema WHERE rootpage > 0
    UNION ALL SELECT 'sqlite_schema', 'sqlite_schema'`
}

export function selectTreeSize(schema: string, tree: string): Sql {
  return sql`SELECT pgsize, unused FROM dbstat(${schema}, 1) WHERE name = ${tree}`
}
