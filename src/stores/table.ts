import { computed } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import { tableId, type TableRef } from '@/sql/schema'
import { useDatabaseStore } from './database'
import { scopeOf } from './database-scope'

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

export function useTableStore(connection: Connection, table: TableRef): TableStore {
  return scopeOf(connection).store(`table ${tableId(table)}`, () => {
    const { pending } = useDatabaseStore(connection).model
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
  })
}
