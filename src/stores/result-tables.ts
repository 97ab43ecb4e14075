import { perConnection } from '@/models/per-connection'
import type { TableRef } from '@/sql/schema'

/** By the id of a query tab: the tables whose pending changes its results show. */
export const resultTables = perConnection(() => new Map<string, () => TableRef[]>())
