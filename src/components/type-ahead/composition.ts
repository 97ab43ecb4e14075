/** What browsers give as the code of a key that an input method has taken. */
const TAKEN = 229

/** Whether the key begins an accented letter, or is one for an input method. */
export function startsComposition({
  key,
  keyCode,
  ctrlKey,
  metaKey,
  altKey,
}: KeyboardEvent): boolean {
  if (metaKey || (ctrlKey && !altKey)) return false
  return ['Dead', 'Compose', 'Process'].includes(key) || keyCode === TAKEN
}

/** Safari ends the composition before it sends the Enter or Esc that ended it. */
export function belongsToComposition({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === TAKEN
}
