import { useEventListener } from '@vueuse/core'
import { useTransferStore } from '@/stores/transfer'

/** These have their own use for a paste, or none that would make a table. */
const TAKES_PASTE = 'input, textarea, select, [contenteditable], [role="grid"]'

/** Text that is pasted where nothing else takes it becomes a new table. */
export function usePastedTable(): void {
  const transfer = useTransferStore()
  useEventListener(window, 'paste', (event) => {
    if (event.defaultPrevented || document.activeElement?.closest(TAKES_PASTE)) return
    const text = event.clipboardData?.getData('text/plain')
    if (!text?.trim() || document.querySelector('[aria-modal="true"]')) return
    event.preventDefault()
    transfer.importText(text)
  })
}
