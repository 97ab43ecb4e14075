import { useMounted } from '@vueuse/core'
import { watch } from 'vue'
import { useTabPresence } from './use-tab-presence'

interface Attending<Request> {
  readonly attention: Request | undefined
  attended(): void
}

/** Answers a store's call for the focus, as soon as the component is on screen. */
export function useAttention<Request>(
  store: Attending<Request>,
  show: (request: Request) => unknown,
): void {
  const mounted = useMounted()
  const { shown } = useTabPresence()
  watch(
    () => (mounted.value && shown.value ? store.attention : undefined),
    (request) => {
      if (request === undefined) return
      store.attended()
      show(request)
    },
    { flush: 'post' },
  )
}
