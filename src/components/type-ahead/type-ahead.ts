const MODIFIERS = new Set(['Shift', 'Control', 'Alt', 'Meta', 'AltGraph', 'CapsLock'])
const OUR_SHORTCUTS = /^([adisyz]|Arrow.*|Home|End|Delete|Backspace)$/i

/** Whether the key types a character. AltGr and Option do; Ctrl and ⌘ make shortcuts. */
export function typesText(event: KeyboardEvent): boolean {
  const shortcut = event.metaKey || (event.ctrlKey && !event.altKey)
  return !shortcut && [...event.key].length === 1
}

function replay(original: KeyboardEvent): void {
  const target = document.activeElement
  const event = new KeyboardEvent('keydown', original)
  if (!target?.dispatchEvent(event)) return
  if (!(target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)) return
  // A dispatched key has no default action, so do what the browser would have done.
  const [start, end] = [target.selectionStart ?? 0, target.selectionEnd ?? 0]
  if (typesText(event)) target.setRangeText(event.key, start, end, 'end')
  else if (event.key !== 'Backspace') return
  else target.setRangeText('', start === end ? Math.max(0, start - 1) : start, end, 'end')
  target.dispatchEvent(new Event('input', { bubbles: true }))
}

/** Keeps the keys that are typed while the grid waits for something, and plays them afterwards. */
export class TypeAhead {
  private readonly steps: (() => void)[] = []
  private waits = 0
  private playing = false

  /** Holds keys back until `work` is over, whatever its outcome. */
  async during<Result>(work: Promise<Result>): Promise<Result> {
    this.waits++
    try {
      return await work
    } finally {
      this.waits--
      void this.play()
    }
  }

  /** Runs `action` after the keys typed before it, so that a click cannot redirect them. */
  afterKeys(action: () => void): void {
    if (this.waits > 0 || this.playing) this.steps.push(action)
    else action()
  }

  /** Takes the key if it has to wait its turn. */
  intercept(event: KeyboardEvent): boolean {
    const waiting = this.waits > 0 || this.playing
    if (!waiting || !event.isTrusted || MODIFIERS.has(event.key)) return false
    // The browser's own shortcuts, such as paste, cannot be played back.
    const shortcut = (event.ctrlKey || event.metaKey) && !typesText(event)
    if (shortcut && !OUR_SHORTCUTS.test(event.key)) return false
    event.preventDefault()
    event.stopPropagation()
    this.steps.push(() => replay(event))
    return true
  }

  private async play(): Promise<void> {
    if (this.playing) return
    this.playing = true
    while (this.waits === 0 && this.steps.length > 0) {
      // Each key gets a task of its own, as a real one does. By then whatever was waited for has
      // had its effect, and an editor has opened or closed and taken or given back the focus.
      await new Promise((resolve) => setTimeout(resolve))
      if (this.waits === 0) this.steps.shift()?.()
    }
    this.playing = false
  }
}
