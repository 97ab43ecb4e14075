import { useEventListener } from '@vueuse/core'
import { computed, ref, type Ref } from 'vue'
import { useConnectionsStore } from '@/stores/connections'

/** Takes the event before any widget can: the SQL editor would read a whole file in as text. */
function onFileDrag(
  name: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
  handle: (transfer: DataTransfer) => void,
): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    event.stopPropagation()
    handle(event.dataTransfer)
  }
  useEventListener(name, listener, { capture: true })
}

/** Opens files that are dropped anywhere, and tells whether some are being held over the page. */
export function useFileDrop(): Readonly<Ref<boolean>> {
  const connections = useConnectionsStore()
  // Each element that the pointer crosses gives its enter before the last one's leave.
  const depth = ref(0)

  onFileDrag('dragenter', () => depth.value++)
  onFileDrag('dragleave', () => (depth.value = Math.max(0, depth.value - 1)))
  onFileDrag('dragover', (transfer) => (transfer.dropEffect = 'copy'))
  onFileDrag('drop', ({ files, items }) => {
    depth.value = 0
    // Handles can be asked for only while the event lasts. A drop without them still opens.
    const handles = [...items]
      .filter((item) => item.kind === 'file')
      .map((item) => item.getAsFileSystemHandle?.().catch(() => null) ?? null)
    void connections.openFiles(files, handles)
  })
  // An element that is removed during a drag gives no leave, and a drag gives no pointer moves.
  useEventListener('pointermove', () => (depth.value = 0), { passive: true })

  return computed(() => depth.value > 0)
}
