import { markRaw } from 'vue'
import type { TableRef } from '@/sql/schema'
import { defineDatabaseStore } from './database'

export const useResultTablesStore = defineDatabaseStore('result tables', () => ({
  /** By the id of a query tab: the tables whose pending changes its results show. */
  byTab: markRaw(new Map<string, () => TableRef[]>()),
}))
