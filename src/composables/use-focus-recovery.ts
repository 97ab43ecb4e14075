import { useEventListener } from '@vueuse/core'
import { onScopeDispose } from 'vue'

/*
 * When the control that has the focus is removed, the focus goes where the page's marks say:
 *
 * - `data-focus-recovery="here"` on an area around the control: to the area itself;
 * - `data-focus-recovery="back"`: to the control from which the user came into the area;
 * - failing those, into the view that is marked `data-focus-home`.
 */

/** Where work in a view begins, in order of preference. */
const STARTING_POINTS = [
  '[autofocus]',
  '.cm-content',
  '[role=grid][tabindex="0"]',
  '.record-form [data-column]:not([readonly])',
  '.record-form [data-column]',
  '.record-fields button',
]

// Weak, since a removed control would keep its whole view alive.
let focused: WeakRef<Element> | undefined
let fallback: WeakRef<Element> | undefined

/** Puts the focus on a view's main control. The view holds it until that control has loaded. */
export function focusView(view: HTMLElement): void {
  function passOn(): void {
    if (document.activeElement !== view) return
    const found = STARTING_POINTS.map((point) => view.querySelector<HTMLElement>(point))
    found.find(Boolean)?.focus({ preventScroll: true })
  }

  view.focus({ preventScroll: true })
  passOn()
  if (document.activeElement !== view) return
  const loading = new MutationObserver(passOn)
  loading.observe(view, { childList: true, subtree: true })
  view.addEventListener('blur', () => loading.disconnect(), { once: true })
}

/** Where nothing has the focus, gives it to `preferred`, or else to where the marks say. */
export function recoverFocus(preferred?: Element | null): void {
  const isLost = (): boolean => document.activeElement === document.body
  for (const element of [preferred, fallback?.deref()]) {
    if (isLost() && element instanceof HTMLElement) element.focus({ preventScroll: true })
  }
  const home = isLost() && document.querySelector<HTMLElement>('[data-focus-home]')
  if (home) focusView(home)
}

function noteFocus(control: Element): void {
  const area = control.closest<HTMLElement>('[data-focus-recovery]')
  if (area?.dataset.focusRecovery !== 'back') fallback = area ? new WeakRef(area) : undefined
  else {
    const before = focused?.deref()
    if (before?.isConnected && !area.contains(before)) fallback = focused
  }
  focused = new WeakRef(control)
}

/** Recovers the focus whenever the control that has it is removed, and nothing else takes it. */
export function useFocusRecovery(): void {
  const removal = new MutationObserver(() => {
    // In a later task, since the view that removed the control may know a better place.
    if (!focused?.deref()?.isConnected) setTimeout(() => recoverFocus())
  })

  useEventListener(document, 'focusin', ({ target }) => {
    removal.disconnect()
    // Menus and dialogs hand the focus back as they close.
    if (!(target instanceof Element) || target.closest('[role=menu], [role=dialog]')) return
    noteFocus(target)
    // Its ancestors alone: watching the whole page would record every row that a grid draws.
    for (let above = target.parentElement; above; above = above.parentElement) {
      removal.observe(above, { childList: true })
    }
  })
  onScopeDispose(() => removal.disconnect())
}
