import { useInputHoldStore } from '@/stores/input-hold'
import { replayText } from './replay'
import './held-composition.css'

/** In Korean, the key that ends one syllable starts the next, in a message of its own. */
const REST_MS = 50

function boxOver(origin: HTMLElement): HTMLInputElement {
  const cell = document.getElementById(origin.getAttribute('aria-activedescendant') ?? '')
  const over = origin.role === 'grid' ? (cell ?? origin) : origin
  const { left, top, width } = over.getBoundingClientRect()
  const box = Object.assign(document.createElement('input'), {
    className: 'held-composition',
    dir: 'auto',
    tabIndex: -1,
    ariaLabel: 'Text being composed',
  })
  box.dataset.typeAhead = ''
  Object.assign(box.style, { left: `${left}px`, top: `${top}px`, width: `${width}px` })
  return document.body.appendChild(box)
}

/** The user has not left the control, so it must not hear that the focus did. */
function focusUnheard(box: HTMLElement): void {
  const mute = (event: Event): void => event.stopImmediatePropagation()
  for (const type of ['blur', 'focusout']) window.addEventListener(type, mute, true)
  box.focus({ preventScroll: true })
  for (const type of ['blur', 'focusout']) window.removeEventListener(type, mute, true)
}

/**
 * Text that is composed away from the control that it is meant for, and shown in a box meanwhile.
 * A composition cannot be put off as a key can, but its text can: that is then played in its turn.
 */
export class HeldComposition {
  readonly box: HTMLInputElement
  isComposing = false
  /** A dead key has been pressed, and its letter has not come. */
  awaitsLetter = false

  private readonly grid: HTMLElement | null
  private readonly life = new AbortController()
  private rest: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly origin: HTMLElement) {
    this.box = boxOver(origin)
    this.grid = origin.closest('[role=grid]')
    void useInputHoldStore().during(
      new Promise((done) => this.signal.addEventListener('abort', done)),
    )
    origin.addEventListener('blur', () => this.finish(), { signal: this.signal })
  }

  /** Aborts when it has ended. */
  get signal(): AbortSignal {
    return this.life.signal
  }

  /** For a control that is being left: the input method goes on in the box itself. */
  takeFocus(): this {
    const { box } = this
    box.addEventListener('compositionstart', () => this.started())
    box.addEventListener('compositionend', () => this.paused())
    box.addEventListener('blur', () => this.finish())
    focusUnheard(box)
    return this
  }

  started(): void {
    this.isComposing = true
    this.awaitsLetter = false
    clearTimeout(this.rest)
  }

  /** The text is whole, unless more follows at once. */
  paused(): void {
    // Where a script's move of the focus has ended the composition, the blur comes first.
    queueMicrotask(() => (this.isComposing = false))
    clearTimeout(this.rest)
    this.rest = setTimeout(() => this.end(), REST_MS)
  }

  end(): void {
    this.isComposing = false
    if (document.activeElement === this.box)
      (this.origin.isConnected ? this.origin : this.grid)?.focus({ preventScroll: true })
    this.finish()
  }

  private finish(): void {
    if (this.signal.aborted) return
    const { box, isComposing: isCutShort } = this
    const text = box.value
    if (text) useInputHoldStore().hold({ text, play: () => replayText(text, isCutShort) })
    this.life.abort()
    // A browser is still moving the focus when it says that the box has lost it.
    queueMicrotask(() => (box.hidden = true))
    setTimeout(() => box.remove())
  }
}
