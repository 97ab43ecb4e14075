import { useEventListener } from '@vueuse/core'
import { computed, ref, type Ref } from 'vue'
import { useConnectionsStore } from '@/stores/connections'

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes('Files') ?? false
}

/** Opens files dropped anywhere, unless a widget takes them. Tells whether some are overhead. */
export function useFileDrop(): Readonly<Ref<boolean>> {
  const connections = useConnectionsStore()
  // Each element that the pointer crosses gives an enter before the last one's leave.
  const depth = ref(0)
  const claimed = ref(false)

  useEventListener('dragenter', (event) => holdsFiles(event) && depth.value++, { capture: true })
  useEventListener('dragleave', () => (depth.value = Math.max(0, depth.value - 1)), {
    capture: true,
  })
  useEventListener('dragover', () => (claimed.value = true), { capture: true })
  useEventListener('dragover', (event) => {
    claimed.value = event.defaultPrevented
    if (holdsFiles(event)) event.preventDefault()
  })
  useEventListener('drop', () => (depth.value = 0), { capture: true })
  useEventListener('drop', (event) => {
    if (!event.dataTransfer || !holdsFiles(event) || event.defaultPrevented) return
    event.preventDefault()
    // Handles can be asked for only while the event lasts. A drop without them still opens.
    const handles = [...event.dataTransfer.items]
      .filter((item) => item.kind === 'file')
      .map((item) => item.getAsFileSystemHandle?.().catch(() => null) ?? null)
    void connections.openFiles(event.dataTransfer.files, handles)
  })

  return computed(() => depth.value > 0 && !claimed.value)
}
