import type { HeldComposition } from './held-composition'

// A browser turns input methods off while the focus is in no text field, and a move of the focus
// cancels a composition. Chromium's EditContext lets a grid take one and keep the focus.

interface EditContext extends EventTarget {
  readonly text: string
  updateText(start: number, end: number, text: string): void
  updateSelection(start: number, end: number): void
  updateControlBounds(bounds: DOMRect): void
  updateSelectionBounds(bounds: DOMRect): void
  updateCharacterBounds(start: number, bounds: DOMRect[]): void
}

type Host = HTMLElement & { editContext?: EditContext | null }

const { EditContext } = globalThis as { EditContext?: new () => EditContext }

export const isListening = (grid: Host): boolean => Boolean(grid.editContext)

export function stopListening(grid: Host): void {
  grid.editContext = null
}

/** Sends what is composed on the grid to the composition that `current` gives. False where the browser cannot. */
export function listenForText(grid: Host, current: () => HeldComposition): boolean {
  if (!EditContext || grid.editContext) return isListening(grid)
  const context = new EditContext()
  let held: HeldComposition | undefined

  function empty(): void {
    context.updateText(0, context.text.length, '')
    context.updateSelection(0, 0)
  }

  function hold(): HeldComposition {
    const now = current()
    if (now !== held) now.signal.addEventListener('abort', empty)
    return (held = now)
  }

  context.addEventListener('compositionstart', () => hold().started())
  context.addEventListener('compositionend', () => held?.paused())
  context.addEventListener('textupdate', () => {
    const composition = hold()
    composition.box.value = context.text
    composition.awaitsLetter = false
    if (!composition.isComposing) composition.paused()
    // The list of candidates opens beside these.
    const bounds = composition.box.getBoundingClientRect()
    context.updateControlBounds(bounds)
    context.updateSelectionBounds(bounds)
    context.updateCharacterBounds(0, Array<DOMRect>(context.text.length).fill(bounds))
  })
  grid.setAttribute('virtualkeyboardpolicy', 'manual')
  grid.editContext = context
  return true
}
