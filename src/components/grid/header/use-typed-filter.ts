import { useTimeoutFn } from '@vueuse/core'
import { computed, shallowRef, type Ref } from 'vue'
import type { Model } from '@/models/rows/model'
import type { RowFilter } from '@/sql/row-query'

const PAUSE_MS = 200

interface TypedFilter {
  /** The model's filter, with what has been typed since. */
  readonly filter: Readonly<Ref<RowFilter>>
  /** Takes effect at the next pause in typing. */
  type(part: RowFilter): void
  apply(): void
}

export function useTypedFilter(model: Readonly<Ref<Model>>): TypedFilter {
  const typed = shallowRef<RowFilter>()
  const inModel = computed(() => model.value.filter)
  const filter = computed(() => ({ ...inModel.value, ...typed.value }))
  const pause = useTimeoutFn(apply, PAUSE_MS, { immediate: false })

  function apply(): void {
    if (typed.value) model.value.setFilter(filter.value)
    typed.value = undefined
  }

  function type(part: RowFilter): void {
    typed.value = { ...typed.value, ...part }
    pause.start()
  }

  return { filter, type, apply }
}

export function isFiltered({ columns = {}, search, where, match }: RowFilter): boolean {
  return Boolean(search || where || match?.length || Object.values(columns).some(Boolean))
}
