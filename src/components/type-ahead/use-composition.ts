import { useEventListener, useLocalStorage } from '@vueuse/core'
import { typesText } from '@/models/text/keys'
import { runCommandForKeys } from '@/stores/commands'
import { belongsToComposition, startsComposition } from './composition'
import { isListening, listenForText, stopListening } from './edit-context'
import { HeldComposition } from './held-composition'

const COMPOSED_LANGUAGES = /^(ja|ko|vi|zh)\b/

interface Composition {
  /** Whether the key is part of a composition, and so is neither held nor played. */
  takes(event: KeyboardEvent): boolean
  /** Queues what has been composed, ahead of the input that follows it. */
  end(): void
}

/** Keeps compositions whole: in any field, on a grid, and while input is held. */
export function useComposition(mustWait: (event: Event) => boolean): Composition {
  // A grid that listens for text is editable to a screen reader, so it does only for those who compose.
  const composes = useLocalStorage(
    'litedesk.composes',
    navigator.languages.some((language) => COMPOSED_LANGUAGES.test(language)),
    { writeDefaults: false },
  )
  let held: HeldComposition | undefined

  function keep(composition: HeldComposition): HeldComposition {
    composition.signal.addEventListener('abort', () => (held = undefined))
    return (held = composition)
  }

  const heldOn = (grid: HTMLElement): HeldComposition => held ?? keep(new HeldComposition(grid))
  const listen = (grid: HTMLElement): boolean => listenForText(grid, () => heldOn(grid))

  /** False where the grid cannot take the composition itself, and has to open its editor for it. */
  function takesOnGrid(event: KeyboardEvent, grid: HTMLElement): boolean {
    if (event.key !== 'Dead' && event.key !== 'Compose') return isListening(grid)
    // Some of a Mac's accents are shortcuts here.
    if (event.altKey) runCommandForKeys(event)
    if (event.defaultPrevented) return true
    if (!listen(grid)) return false
    const composition = heldOn(grid)
    composition.awaitsLetter = true
    composition.signal.addEventListener('abort', () => composes.value || stopListening(grid))
    return true
  }

  function takes(event: KeyboardEvent): boolean {
    const { target, isTrusted } = event
    if (!isTrusted || !(target instanceof HTMLElement)) return false
    const goesOn = held?.isComposing || (held?.awaitsLetter && typesText(event))
    const belongs = goesOn || belongsToComposition(event)
    if (!belongs && !startsComposition(event)) return false

    const isTaken = goesOn || (target.role === 'grid' && takesOnGrid(event, target))
    const isHeld = !isTaken && mustWait(event)
    if (isHeld && !held && !event.isComposing) keep(new HeldComposition(target).takeFocus())
    if (held && event.key === 'Dead') held.awaitsLetter = true
    // The Enter or Esc that ends a composition means nothing else. A search box would empty itself.
    if (isTaken || isHeld || (belongs && target.matches('input, textarea')))
      event.stopImmediatePropagation()
    if (event.key === 'Escape') event.preventDefault()
    return true
  }

  const capture = { capture: true }
  useEventListener(window, 'compositionstart', () => (composes.value = true), capture)
  useEventListener(window, 'pointerdown', () => held?.end(), capture)
  useEventListener(window, 'focusin', ({ target }) => {
    if (composes.value && target instanceof HTMLElement && target.role === 'grid') listen(target)
  })
  return { takes, end: () => held?.end() }
}
