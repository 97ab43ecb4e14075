import { useEventListener, useMutationObserver } from '@vueuse/core'
import { onMounted, ref, watch, type Ref } from 'vue'
import { FOCUS_CAME_HOME } from '@/composables/use-focus-recovery'

/** Where work in a view begins, in order of preference. */
const STARTING_POINTS = [
  '[autofocus]',
  '.cm-content',
  '[role=grid][tabindex="0"]',
  '.record-form [data-column]:not([readonly])',
  '.record-form [data-column]',
]

function focusIsPlaced(panel: HTMLElement): boolean {
  const focused = document.activeElement
  return panel.contains(focused) || Boolean(focused?.closest('[aria-modal=true]'))
}

/**
 * Brings the focus into a tab's panel when the tab becomes active. Until the view has loaded, the
 * panel holds the focus itself.
 */
export function usePanelFocus(
  panel: Readonly<Ref<HTMLElement | null>>,
  active: () => boolean,
): void {
  const holding = ref(false)
  useEventListener(panel, 'blur', () => (holding.value = false))

  function passOn(): void {
    const found = STARTING_POINTS.map((point) => panel.value?.querySelector<HTMLElement>(point))
    found.find(Boolean)?.focus({ preventScroll: true })
    holding.value = document.activeElement === panel.value
  }

  function enter(): void {
    if (!active() || !panel.value || focusIsPlaced(panel.value)) return
    panel.value.focus({ preventScroll: true })
    passOn()
  }

  useMutationObserver(() => (holding.value ? panel.value : null), passOn, {
    childList: true,
    subtree: true,
  })
  useEventListener(panel, FOCUS_CAME_HOME, passOn)
  onMounted(enter)
  watch(active, enter, { flush: 'post' })
}
