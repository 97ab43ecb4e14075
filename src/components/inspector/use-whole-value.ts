import { computed, shallowRef, watch, type Ref } from 'vue'
import type { Edit } from '@/sql/edit'
import { isCancelled } from '@/sql/error'
import { isClipped, type Cell } from '@/sql/value'
import type { TableStore } from '@/stores/table'

interface WholeValue {
  /** The cell as the model has it, which may be only its start. */
  readonly cell: Readonly<Ref<Cell | Edit | undefined>>
  /** Undefined until it has been fetched. */
  readonly value: Readonly<Ref<Edit | undefined>>
  readonly error: Readonly<Ref<unknown>>
}

/** A large value is fetched only once the user rests on it. */
const LARGE_BYTES = 1_000_000
const REST_MS = 200

/** Follows the whole value of a column in the current row, if it has at most `maxBytes`. */
export function useWholeValue(
  table: TableStore,
  column: () => number,
  maxBytes = Infinity,
): WholeValue {
  const cell = computed(() => table.record(table.current.row)?.cells[column()]?.value)
  const value = shallowRef<Edit>()
  const error = shallowRef<unknown>()

  watch(
    cell,
    (now, _before, onCleanup) => {
      error.value = undefined
      value.value = isClipped(now) ? undefined : now
      if (!isClipped(now) || now.bytes > maxBytes) return
      let wanted = true
      const fetchWhole = (): void =>
        void table.model.value(table.current.row, column()).then(
          (whole) => wanted && (value.value = whole),
          (thrown) => wanted && !isCancelled(thrown) && (error.value = thrown),
        )
      const timer = setTimeout(fetchWhole, now.bytes > LARGE_BYTES ? REST_MS : 0)
      onCleanup(() => {
        wanted = false
        clearTimeout(timer)
      })
    },
    { immediate: true },
  )
  return { cell, value, error }
}
