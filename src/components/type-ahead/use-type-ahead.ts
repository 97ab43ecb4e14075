import { useEventListener } from '@vueuse/core'
import { watch } from 'vue'
import { typesText } from '@/models/text/keys'
import { useInputHoldStore, type HeldInput } from '@/stores/input-hold'
import { reportError } from '@/stores/notices'
import { replayKey, replayPaste, replayPointer, replayText } from './replay'
import { useComposition } from './use-composition'

/** Keys that mean nothing by themselves, and the browser's function keys. */
const PASSED = /^(Shift|Control|Alt|Meta|AltGraph|CapsLock|F[3-9]|F1[12])$/
/** With Ctrl or ⌘: the keys that are the browser's. Paste is held as the event that it causes. */
const BROWSERS = /^([lnpqrtvw0-9+=-]|Tab|PageUp|PageDown)$/i
const POINTER_EVENTS = [
  'pointerdown',
  'mousedown',
  'pointerup',
  'mouseup',
  'click',
  'dblclick',
] as const

/** How long a click waits behind keys that make no headway. */
const PATIENCE_MS = 3000

/**
 * Holds the keys that are typed into rows while an action decides where they go, and plays them in
 * order afterwards. A click waits behind held keys, so that it cannot send them elsewhere.
 * Mark the areas that have such actions with `data-type-ahead`.
 */
export function useTypeAhead(): void {
  const input = useInputHoldStore()
  let replaying = false
  const composition = useComposition(mustWait)

  function mustWait({ isTrusted, target }: Event): boolean {
    if (!isTrusted || replaying || !(target instanceof Element)) return false
    // An action that has asked a question is waiting for these very keys.
    if (input.isActing && target.closest('[role=dialog]')) return false
    return (
      input.queue.length > 0 ||
      (input.isActing && target.matches('body, [data-type-ahead], [data-type-ahead] *'))
    )
  }

  function hold(event: Event, held: HeldInput | undefined): void {
    // Preventing this one would do away with the mouse events that follow it.
    if (event.type !== 'pointerdown') event.preventDefault()
    event.stopImmediatePropagation()
    composition.end()
    if (!held) return
    function play(): void {
      replaying = true
      held?.play()
      replaying = false
    }
    input.hold({ ...held, play })
  }

  function onKey(event: KeyboardEvent): void {
    if (composition.takes(event)) return
    const shortcut = (event.ctrlKey || event.metaKey) && !typesText(event)
    if (!mustWait(event) || PASSED.test(event.key) || (shortcut && BROWSERS.test(event.key))) return
    const text = typesText(event)
      ? event.key
      : event.key === 'Tab' || event.key === 'Enter'
        ? ' '
        : undefined
    // A key that is held down to move would otherwise go on moving long after it is let go.
    const isSpare = event.repeat && (text === undefined || event.altKey) && input.queue.length > 0
    hold(event, isSpare ? undefined : { text, play: () => replayKey(event) })
  }

  function onText(event: InputEvent): void {
    const text = event.data
    if (mustWait(event) && event.inputType === 'insertText' && text)
      hold(event, { text, play: () => replayText(text) })
  }

  function onPaste(event: ClipboardEvent): void {
    const data = event.clipboardData
    if (!mustWait(event) || !data) return
    const contents = new Map(data.types.map((type) => [type, data.getData(type)]))
    hold(event, { play: () => replayPaste(contents) })
  }

  function onPointer(event: MouseEvent): void {
    const { target } = event
    if (input.queue.length === 0 || !mustWait(event) || !(target instanceof Element)) return
    // A grid notes the record under the pointer at once, and takes its own turn.
    if (target.closest('[role=gridcell]:not(.editing), [role=rowheader]')) return
    hold(event, { isClick: true, play: () => replayPointer(event, target) })
  }

  const capture = { capture: true }
  useEventListener(window, 'keydown', onKey, capture)
  useEventListener(window, 'beforeinput', onText, capture)
  useEventListener(window, 'paste', onPaste, capture)
  useEventListener(window, [...POINTER_EVENTS], onPointer, capture)

  watch(
    () => input.queue.some(({ isClick }) => isClick) && input.queue[0],
    (waiting, _before, onCleanup) => {
      if (!waiting) return
      const timer = setTimeout(() => {
        if (document.querySelector('[aria-modal=true]')) return
        const text = input.giveUp().trim()
        if (text) reportError(new Error(text), 'The database was busy, so this was not entered')
      }, PATIENCE_MS)
      onCleanup(() => clearTimeout(timer))
    },
  )
}
