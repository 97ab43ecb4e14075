import { ref, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useTabPresence } from './use-tab-presence'

/** Calls `refresh` at first and after each write, but not before the view is on screen. */
export function useFreshness(connection: () => Connection, refresh: () => unknown): void {
  const { shown } = useTabPresence()
  const stale = ref(true)
  watch(
    connection,
    (current, _previous, onCleanup) => {
      stale.value = true
      onCleanup(current.onChange(() => (stale.value = true)))
    },
    { immediate: true },
  )
  watch(
    [stale, shown],
    () => {
      if (!stale.value || !shown.value) return
      stale.value = false
      void refresh()
    },
    { immediate: true },
  )
}
