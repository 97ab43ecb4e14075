import { useTimeoutFn } from '@vueuse/core'
import { computed, shallowRef, type Ref } from 'vue'
import type { RowFilter } from '@/sql/row-query'
import { holdInput } from '@/stores/input-hold'
import type { TableStore } from '@/stores/table'

const PAUSE_MS = 200

interface TypedFilter {
  /** The model's filter, with what has been typed since. */
  readonly filter: Readonly<Ref<RowFilter>>
  /** Takes effect at the next pause in typing. */
  type(part: RowFilter): void
  apply(): void
  /** The user goes on to the rows by keyboard, so the next keys are meant for those that are found. */
  leave(): void
}

export function useTypedFilter(table: TableStore): TypedFilter {
  const typed = shallowRef<RowFilter>()
  const inModel = computed(() => table.model.filter)
  const filter = computed(() => ({ ...inModel.value, ...typed.value }))
  const pause = useTimeoutFn(apply, PAUSE_MS, { immediate: false })

  function apply(): void {
    if (typed.value) table.setFilter(filter.value)
    typed.value = undefined
  }

  function type(part: RowFilter): void {
    typed.value = { ...typed.value, ...part }
    pause.start()
  }

  function leave(): void {
    apply()
    void holdInput(table.whenReady())
  }

  return { filter, type, apply, leave }
}

export function isFiltered({ columns = {}, search, where, match }: RowFilter): boolean {
  return Boolean(search || where || match?.length || Object.values(columns).some(Boolean))
}
