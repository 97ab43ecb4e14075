import { name, raw, sql } from '../build'
import type { Sql } from '../statement'

export const DEFERS_FOREIGN_KEYS = sql`PRAGMA defer_foreign_keys`

export function queryPlan(statement: string): string {
  return `EXPLAIN QUERY PLAN ${statement}`
}

export function createView(viewName: string, select: string): Sql {
  return sql`CREATE VIEW ${name(viewName)} AS\n${raw(select)}`
}
