import { computed, shallowRef, watch, type Ref } from 'vue'
import type { ModelRow } from '@/models/rows/model'
import type { TableStore } from '@/stores/table'

interface ShownRow {
  /** The row before stays until the next has been fetched, so that the fields keep the focus. */
  readonly row: Readonly<Ref<ModelRow | undefined>>
  readonly isEmpty: Readonly<Ref<boolean>>
  /** The row that the field at this place shows, which in a long form may lag by a few frames. */
  rowAt(place: number): ModelRow | undefined
}

/** So many fields can change in one task without holding up a keystroke. */
const BATCH = 32

/** The current row, handed to a form's fields a batch at a time. `columns` are theirs, in order. */
export function useShownRow(table: TableStore, columns: () => readonly number[]): ShownRow {
  const isEmpty = computed(
    () => table.model.rowCount === 0 && table.model.extent.state !== 'counting',
  )
  const row = computed<ModelRow | undefined>((before) =>
    isEmpty.value ? undefined : (table.record(table.current.row) ?? before),
  )
  const batchInUse = computed(() =>
    Math.floor(Math.max(0, columns().indexOf(table.current.column)) / BATCH),
  )
  const batchCount = computed(() => Math.ceil(columns().length / BATCH))
  const batches = shallowRef<readonly (ModelRow | undefined)[]>([])

  watch(
    [row, batchInUse, batchCount],
    ([now, inUse, length], _before, onCleanup) => {
      let timer: ReturnType<typeof setTimeout> | undefined
      function update(batch: number): void {
        batches.value = Array.from({ length }, (_, at) =>
          at === batch || !now ? now : (batches.value[at] ?? now),
        )
        const stale = batches.value.findIndex((other) => other !== now)
        if (stale >= 0) timer = setTimeout(() => update(stale), 16)
      }
      update(inUse)
      onCleanup(() => clearTimeout(timer))
    },
    { immediate: true },
  )
  return { row, isEmpty, rowAt: (place) => batches.value[Math.floor(place / BATCH)] }
}
