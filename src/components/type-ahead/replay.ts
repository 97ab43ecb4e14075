import { nextTick } from 'vue'
import { caretAfter, type Stride } from '@/models/text/caret'
import { typesText } from '@/models/text/keys'

// A dispatched key has no default action, so these do what the browser would have done. Text is
// changed by `execCommand`, which alone keeps a control's own undo and sends its input events.

type TextControl = HTMLInputElement | HTMLTextAreaElement

const TABBABLE = 'a[href], button, input, select, textarea, [tabindex], [contenteditable=true]'
const DIRECTIONS: Readonly<Record<string, 1 | -1>> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  Home: -1,
  Backspace: -1,
  ArrowRight: 1,
  ArrowDown: 1,
  End: 1,
  Delete: 1,
}
/** These two go by the screen, which differs from the text's order in Arabic or Hebrew. */
const SIDES: Readonly<Record<string, string>> = { ArrowLeft: 'left', ArrowRight: 'right' }
const COMMANDS: Readonly<Record<string, string>> = {
  a: 'selectAll',
  c: 'copy',
  x: 'cut',
  y: 'redo',
  z: 'undo',
}

const isTextControl = (element: Element | null): element is TextControl =>
  (element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement) &&
  element.selectionStart !== null

const takesText = (element: Element | null): boolean =>
  isTextControl(element) || (element instanceof HTMLElement && element.isContentEditable)

function strideOf({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): Stride {
  if (key === 'Home' || key === 'End')
    return ctrlKey || metaKey ? 'documentboundary' : 'lineboundary'
  if (key === 'ArrowUp' || key === 'ArrowDown') return metaKey ? 'documentboundary' : 'line'
  return metaKey ? 'lineboundary' : ctrlKey || altKey ? 'word' : 'character'
}

let modifyWorks: boolean | undefined

/** Whether `Selection.modify` reaches into a control. In Firefox it does not. It takes text to tell. */
function canModify(control: TextControl): boolean {
  if (modifyWorks === undefined && control.value !== '') {
    const { selectionStart, selectionEnd, selectionDirection } = control
    control.setSelectionRange(0, 0)
    getSelection()?.modify('extend', 'forward', 'character')
    modifyWorks = control.selectionEnd !== 0
    control.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined)
  }
  return modifyWorks ?? false
}

function moveByText(
  control: TextControl,
  extend: boolean,
  direction: 1 | -1,
  stride: Stride,
): void {
  const [start, end] = [control.selectionStart ?? 0, control.selectionEnd ?? 0]
  const [anchor, head] = control.selectionDirection === 'backward' ? [end, start] : [start, end]
  const collapses = !extend && start < end && stride === 'character'
  const edge = direction > 0 ? end : start
  const to = collapses ? edge : caretAfter(control.value, head, direction, stride)
  const from = extend ? anchor : to
  control.setSelectionRange(
    Math.min(from, to),
    Math.max(from, to),
    to < from ? 'backward' : 'forward',
  )
}

/** The browser moves it where it can, since it alone knows its words and where lines wrap. */
function moveCaret(
  control: TextControl,
  event: KeyboardEvent,
  direction: 1 | -1,
  extend = event.shiftKey,
): void {
  const stride = strideOf(event)
  if (!canModify(control)) return moveByText(control, extend, direction, stride)
  const way = SIDES[event.key] ?? (direction > 0 ? 'forward' : 'backward')
  getSelection()?.modify(extend ? 'extend' : 'move', way, stride)
}

function erase(control: TextControl, event: KeyboardEvent, direction: 1 | -1): void {
  if (strideOf(event) !== 'character' && control.selectionStart === control.selectionEnd)
    moveCaret(control, event, direction, true)
  document.execCommand(direction > 0 ? 'forwardDelete' : 'delete')
}

function tab(from: Element, step: 1 | -1): void {
  const stops = [...document.querySelectorAll<HTMLElement>(TABBABLE)].filter(
    (each) =>
      each === from ||
      (each.tabIndex >= 0 &&
        !each.matches(':disabled, [inert] *') &&
        each.getClientRects().length > 0),
  )
  const next = stops[stops.findIndex((each) => each === from) + step]
  next?.focus()
  if (next instanceof HTMLInputElement) next.select()
}

function act(event: KeyboardEvent, target: Element): void {
  const { key, shiftKey } = event
  const command =
    (event.ctrlKey || event.metaKey) && !typesText(event) ? COMMANDS[key.toLowerCase()] : undefined
  const direction = DIRECTIONS[key]
  if (key === 'Tab') tab(target, shiftKey ? -1 : 1)
  else if (command) document.execCommand(command === 'undo' && shiftKey ? 'redo' : command)
  else if (target instanceof HTMLButtonElement && (key === 'Enter' || key === ' ')) target.click()
  else if (direction && isTextControl(target))
    (key === 'Backspace' || key === 'Delete' ? erase : moveCaret)(target, event, direction)
  else if (key === 'Enter' && target instanceof HTMLInputElement) target.form?.requestSubmit()
  else if (takesText(target) && (typesText(event) || key === 'Enter')) {
    document.execCommand('insertText', false, key === 'Enter' ? '\n' : key)
  }
}

export function replayKey(original: KeyboardEventInit): void {
  const event = new KeyboardEvent('keydown', original)
  // The key may move the focus, and the browser then acts where it has gone.
  if (document.activeElement?.dispatchEvent(event) && document.activeElement)
    act(event, document.activeElement)
}

/**
 * Text that came without a key, as from an on-screen keyboard or an input method. The start of a
 * composition is left selected, for the rest of that composition to replace.
 */
export function replayText(text: string, isUnfinished = false): void {
  function insert(): void {
    const control = document.activeElement
    if (!takesText(control)) return
    document.execCommand('insertText', false, text)
    if (!isUnfinished || !isTextControl(control)) return
    const end = control.selectionEnd ?? 0
    control.setSelectionRange(end - text.length, end)
  }
  if (takesText(document.activeElement)) return insert()
  replayKey({ key: 'Process', bubbles: true, cancelable: true })
  void nextTick(insert)
}

export function replayPaste(contents: ReadonlyMap<string, string>): void {
  const event = new ClipboardEvent('paste', { bubbles: true, cancelable: true })
  // Firefox ignores the data that is given to the constructor.
  const clipboardData = new DataTransfer()
  for (const [type, data] of contents) clipboardData.setData(type, data)
  Object.defineProperty(event, 'clipboardData', { value: clipboardData })
  const target = document.activeElement
  if (target?.dispatchEvent(event) && takesText(target)) {
    document.execCommand('insertText', false, contents.get('text/plain'))
  }
}

export function replayPointer(original: MouseEvent, target: Element): void {
  const event = new (original instanceof PointerEvent ? PointerEvent : MouseEvent)(
    original.type,
    original,
  )
  if (!target.dispatchEvent(event) || event.type !== 'mousedown') return
  target.closest<HTMLElement>(TABBABLE)?.focus({ preventScroll: true })
}
