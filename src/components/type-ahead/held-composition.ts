import { useInputHoldStore } from '@/stores/input-hold'
import { replayText } from './replay'
import './held-composition.css'

const FOCUS_EVENTS = ['blur', 'focusout'] as const

export interface HeldComposition {
  readonly box: HTMLInputElement
  /** Gives the focus back, and queues what was composed. */
  end(): void
}

function placeOver(box: HTMLElement, origin: HTMLElement): void {
  const cell = document.getElementById(origin.getAttribute('aria-activedescendant') ?? '')
  const over = origin.role === 'grid' ? (cell ?? origin) : origin
  const { left, top } = over.getBoundingClientRect()
  Object.assign(box.style, { left: `${left}px`, top: `${top}px` })
}

/** The user has not left the control, so it must not hear that the focus did. */
function focusUnheard(box: HTMLElement): void {
  const mute = (event: Event): void => event.stopImmediatePropagation()
  for (const type of FOCUS_EVENTS) window.addEventListener(type, mute, true)
  box.focus({ preventScroll: true })
  for (const type of FOCUS_EVENTS) window.removeEventListener(type, mute, true)
}

/**
 * A composition cannot be put off as a key can, and would go into the control that is being left. So
 * it gets a box of its own, and its text then waits its turn.
 */
export function holdComposition(origin: HTMLElement): HeldComposition {
  const input = useInputHoldStore()
  const grid = origin.closest<HTMLElement>('[role=grid]')
  const box = Object.assign(document.createElement('input'), {
    className: 'held-composition',
    dir: 'auto',
    ariaLabel: 'Text being composed',
  })
  box.dataset.typeAhead = ''
  let isComposing = false
  let release: (() => void) | undefined
  void input.during(new Promise<void>((resolve) => (release = resolve)))

  function finish(focus: 'give back' | 'taken'): void {
    const done = release
    if (!done) return
    release = undefined
    const [text, isCutShort] = [box.value, isComposing && focus === 'taken']
    if (focus === 'give back') (origin.isConnected ? origin : grid)?.focus({ preventScroll: true })
    // A browser is still moving the focus when it says that the box has lost it.
    setTimeout(() => box.remove())
    box.style.opacity = '0'
    if (text) input.hold({ text, play: () => replayText(text, isCutShort) })
    done()
  }

  box.addEventListener('compositionstart', () => (isComposing = true))
  box.addEventListener('compositionend', () => {
    // Where a script's move of the focus ends it, the blur comes before this task is over.
    queueMicrotask(() => (isComposing = false))
    // In Korean, the key that ends one syllable starts the next.
    setTimeout(() => isComposing || finish('give back'))
  })
  box.addEventListener('blur', () => finish('taken'))
  placeOver(box, origin)
  focusUnheard(document.body.appendChild(box))
  return { box, end: () => finish('give back') }
}
