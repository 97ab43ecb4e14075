import { markRaw } from 'vue'
import type { Cut } from '@/models/editing/cut-rows'
import { defineDatabaseStore } from './database'

/** The rows that were last cut in a database, by the id of their table. */
export const useCutRowsStore = defineDatabaseStore('cut rows', () => ({
  byTable: markRaw(new Map<string, Cut & { readonly text: string }>()),
}))
