import { customRef, toValue, watch, type MaybeRefOrGetter, type Ref } from 'vue'
import type { Subscribable } from '@/client/observable'

/**
 * A ref to a model or connection that also triggers whenever the object notifies. The object stays
 * raw. A `computed` that returns the object itself would not pass the trigger on: observe it again.
 */
export function useObserved<Source extends Subscribable | undefined>(
  source: MaybeRefOrGetter<Source>,
): Readonly<Ref<Source>> {
  const observed: Ref<Source> = customRef((track, trigger) => {
    watch(
      () => toValue(source),
      (current, previous, onCleanup) => {
        if (current) onCleanup(current.subscribe(trigger))
        // A custom ref holds the last value that was read, which would keep the previous object alive.
        if (previous) void observed.value
      },
      { immediate: true, flush: 'sync' },
    )
    return {
      get() {
        track()
        return toValue(source)
      },
      set() {
        throw new Error('An observed ref is read-only.')
      },
    }
  })
  return observed
}
