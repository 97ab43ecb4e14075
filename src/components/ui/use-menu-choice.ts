import { recoverFocus } from '@/composables/use-focus-recovery'
import { runCommand } from '@/stores/commands'
import type { MenuAction } from './menu-item'

interface MenuChoice {
  choose(action: MenuAction): void
  /** For the menu's `close-auto-focus` event. */
  closed(): void
}

/**
 * Holds a chosen action back until its menu has closed and returned the focus, so that a dialog or
 * an editor that the action opens keeps the focus and knows where to hand it back.
 */
export function useMenuChoice(opener: () => Element | null | undefined): MenuChoice {
  let chosen: MenuAction | undefined
  return {
    choose(action) {
      chosen = action
    },
    closed() {
      const action = chosen
      chosen = undefined
      queueMicrotask(() => {
        const element = opener()
        // An action starts from the opener, wherever the closing menu left the focus.
        if (action && element instanceof HTMLElement) element.focus({ preventScroll: true })
        recoverFocus(element)
        if (action) void runCommand(action)
      })
    },
  }
}
