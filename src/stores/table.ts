import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import { pendingChanges } from '@/models/editing/pending-changes'
import { perConnection } from '@/models/per-connection'
import { tableId, type TableRef } from '@/sql/schema'

/** A table's overlay as reactive state. Rows go by the `id` that a model gives them. */
export interface TableStore {
  /** The number of rows with pending changes. */
  readonly changeCount: number
  readonly isDirty: boolean
  isRowDirty(rowId: string): boolean
  isCellDirty(rowId: string, column: string): boolean
  submit(rowId: string): Promise<boolean>
  submitAll(): Promise<boolean>
  revert(rowId: string): Promise<void>
  revertAll(): Promise<void>
}

let openings = 0

/** A database that is closed and opened again keeps its id, but needs new stores. */
const openingOf = perConnection(() => ++openings)

export function useTableStore(connection: Connection, table: TableRef): TableStore {
  return defineStore(`table ${openingOf(connection)} ${tableId(table)}`, () => {
    const pending = pendingChanges(connection)
    const observed = useObserved(pending)
    const overlay = computed(() => observed.value.of(table).overlay)
    return {
      changeCount: computed(() => overlay.value.size),
      isDirty: computed(() => overlay.value.size > 0),
      isRowDirty: (rowId: string) => overlay.value.has(rowId),
      isCellDirty(rowId: string, column: string): boolean {
        const change = overlay.value.get(rowId)
        return change !== undefined && (change.kind === 'delete' || change.cells.has(column))
      },
      submit: (rowId: string) => pending.submitRows(table, [rowId]),
      submitAll: () => pending.submitAll([table]),
      revert: (rowId: string) => pending.revertRow(table, rowId),
      revertAll: () => pending.revertAll([table]),
    }
  })()
}
