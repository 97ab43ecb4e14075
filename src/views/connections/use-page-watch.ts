import { useEventListener } from '@vueuse/core'
import { checkDiskFile } from '@/client/registry/disk-file'
import { checkStillStored } from '@/client/registry/eviction'
import { useRegistry } from '@/stores/connections'

/** Looks for what changed while the user was away, and holds the tab open over unsaved work. */
export function usePageWatch(): void {
  const registry = useRegistry()

  useEventListener('focus', () => {
    for (const database of registry.value.open) {
      registry.value.inBackground('look at the original file', checkDiskFile(database))
      registry.value.inBackground('check the browser’s storage', checkStillStored(database))
    }
  })

  useEventListener('beforeunload', (event) => {
    const { open, tasks } = registry.value
    if (tasks.all.length > 0 || open.some(({ atRisk }) => atRisk)) event.preventDefault()
  })
}
