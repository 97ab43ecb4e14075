import { useEventListener } from '@vueuse/core'
import { useTabPresence } from '@/composables/use-tab-presence'
import { matchesKeys } from '@/models/text/keys'
import { KEYS } from '@/models/text/shortcuts'
import { runCommand, type Command } from '@/stores/commands'

/** Where these keys undo the typing. A field that holds no typed text has none to undo. */
const HAS_OWN_UNDO = ':is(input, textarea):not([data-unedited]), [contenteditable], [role=dialog]'

/** Undo and redo are not bound as other commands are, since text boxes need the same keys. */
export function useUndoKeys(commands: () => { undo: Command; redo: Command }): void {
  const { active } = useTabPresence()
  useEventListener(document, 'keydown', (event) => {
    if (!active.value || event.defaultPrevented || (event.target as Element).closest(HAS_OWN_UNDO))
      return
    const isRedo = matchesKeys(event, KEYS.redo) || matchesKeys(event, 'Mod+Y')
    if (!isRedo && !matchesKeys(event, KEYS.undo)) return
    event.preventDefault()
    void runCommand(commands()[isRedo ? 'redo' : 'undo'])
  })
}
