const isMac = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '')

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
  ...(isMac ? { Mod: '⌘', Shift: '⇧', Alt: '⌥', Enter: '↩' } : { Mod: 'Ctrl' }),
}

/** Keys are written as `Mod+Shift+S`, where Mod is Ctrl, or ⌘ on a Mac. This gives them to read. */
export function formatKeys(keys: string): string {
  return keys
    .split('+')
    .map((key) => KEY_NAMES[key] ?? key)
    .join(isMac ? '' : '+')
}

/** Whether a text field would take the key as a character or as a move of its caret. */
export function isTextKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || /^F\d/.test(key)) return false
  return !altKey || (isMac && (key.length === 1 || key === 'Dead' || key.startsWith('Arrow')))
}

export function matchesKeys(event: KeyboardEvent, keys: string): boolean {
  const parts = keys.split('+')
  const key = parts.at(-1) ?? ''
  // Option on a Mac, and a layout that is not Latin, change the character but not the key's place.
  // The space bar goes by its place too, which is named `Space`.
  const pressed = /^[!-~]+$/.test(event.key) ? event.key : event.code.replace(/^(Key|Digit)/, '')
  // Which punctuation needs Shift depends on the layout.
  const isPunctuation = /^\W$/.test(key)
  return (
    pressed.toLowerCase() === key.toLowerCase() &&
    parts.includes('Mod') === (event.ctrlKey || event.metaKey) &&
    parts.includes('Alt') === event.altKey &&
    (isPunctuation || parts.includes('Shift') === event.shiftKey)
  )
}

/** Whether the key types a character. AltGr and Option do; Ctrl and ⌘ make shortcuts. */
export function typesText(event: KeyboardEvent): boolean {
  const shortcut = event.metaKey || (event.ctrlKey && !event.altKey)
  return !shortcut && [...event.key].length === 1
}
