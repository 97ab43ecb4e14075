import { useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'

/** Sent to the home once it has the focus, so that it can pass it on to its main control. */
export const FOCUS_CAME_HOME = 'focus-came-home'

/** Where nothing has the focus, gives it to the view that is marked `data-focus-home`. */
export function recoverFocus(): void {
  if (document.activeElement !== document.body) return
  const home = document.querySelector<HTMLElement>('[data-focus-home]')
  home?.focus({ preventScroll: true })
  home?.dispatchEvent(new Event(FOCUS_CAME_HOME))
}

/** Recovers the focus whenever the control that has it is removed, and nothing else takes it. */
export function useFocusRecovery(): void {
  let focused: Element | undefined
  const removal = new MutationObserver(() => {
    // In a later task, since the view that removed the control may know a better place.
    if (!focused?.isConnected) setTimeout(recoverFocus)
  })

  useEventListener(document, 'focusin', ({ target }) => {
    removal.disconnect()
    // Menus and dialogs hand the focus back by themselves.
    if (!(target instanceof Element) || target.closest('[role=menu], [role=dialog]')) return
    focused = target
    // Its ancestors alone: watching the whole page would record every row that a grid draws.
    for (let above = target.parentElement; above; above = above.parentElement) {
      removal.observe(above, { childList: true })
    }
  })
  onScopeDispose(() => removal.disconnect())
}
