import { nextTick } from 'vue'

interface FocusReturn {
  /** For the `focusin` event of the widget's root. */
  remember(event: FocusEvent): void
  /** Called once the widget has removed the control that had the focus. */
  restore(): Promise<void>
}

/** Hands the focus back to where it came from, for a widget whose controls vanish when used. */
export function useFocusReturn(): FocusReturn {
  let origin: HTMLElement | undefined
  return {
    remember({ relatedTarget, currentTarget }) {
      if (
        !(relatedTarget instanceof HTMLElement) ||
        relatedTarget.closest('[role=menu], [role=dialog]')
      )
        return
      if (!(currentTarget as Element).contains(relatedTarget)) origin = relatedTarget
    },
    async restore() {
      await nextTick()
      if (document.activeElement === document.body) origin?.focus()
    },
  }
}
