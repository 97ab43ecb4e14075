import { stepDate } from '@/models/editors/date-input'
import type { Draft } from '@/models/editors/draft'
import { stepNumber } from '@/models/editors/step-number'
import { valueText } from '@/sql/value'
import { hasList, type Popup } from './use-popup'

export type Move = 'down' | 'up' | 'right' | 'left'

interface KeyTarget {
  readonly draft: Draft
  readonly popup: Popup
  readonly multiline: boolean
  /** Up and Down leave the cell, as in a spreadsheet, where typing opened the editor. */
  readonly arrowsLeave: boolean
  breakLine(): void
  /** Takes the highlighted option. */
  choose(): void
  leave(move: Move): void
  cancel(): void
}

const LIST_STEPS: Readonly<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
}

/** Steps a number or a day. False where the editor has no steps. */
export function step(draft: Draft, by: number): boolean {
  const { spec, text } = draft
  if (spec.kind === 'number') draft.replace(stepNumber(text, by, spec))
  else if ('form' in spec) draft.replace(stepDate(text, spec.form, by))
  else return false
  return true
}

export function toggled({ spec, text }: Draft): string {
  if (spec.kind !== 'checkbox') return text
  return valueText(text === valueText(spec.on) ? spec.off : spec.on)
}

function onArrow(event: KeyboardEvent, target: KeyTarget): boolean {
  const { draft, popup } = target
  const down = event.key === 'ArrowDown'
  if (event.altKey || hasList(draft) || draft.readings.length > 0) popup.open()
  else if (target.multiline) return false
  else if (target.arrowsLeave) target.leave(down ? 'down' : 'up')
  else return step(draft, (down ? -1 : 1) * (event.shiftKey ? 10 : 1))
  return true
}

function onEnterOrTab(event: KeyboardEvent, target: KeyTarget): void {
  const { draft, popup } = target
  const isEnter = event.key === 'Enter'
  const isText = draft.spec.kind === 'text' || target.multiline
  if (isEnter && isText && (event.altKey || (event.shiftKey && target.multiline))) {
    return target.breakLine()
  }
  if (popup.options.value?.steered) {
    const staysHere = popup.kind.value === 'menu'
    target.choose()
    if (staysHere) return
  }
  popup.close()
  if (isEnter) target.leave(event.shiftKey ? 'up' : 'down')
  else target.leave(event.shiftKey ? 'left' : 'right')
}

/** Does what a key means in an editor's text. False where it is left to the browser. */
export function handleEditorKey(event: KeyboardEvent, target: KeyTarget): boolean {
  const { draft, popup } = target
  const listStep = LIST_STEPS[event.key]
  if (event.ctrlKey || event.metaKey) {
    if (event.key !== '.') return false
    popup.openMenu()
  } else if (event.key === 'Escape') {
    if (popup.kind.value === 'menu') popup.close()
    else target.cancel()
  } else if (event.key === 'Enter' || event.key === 'Tab') onEnterOrTab(event, target)
  else if (listStep && popup.kind.value && popup.kind.value !== 'calendar') popup.steer(listStep)
  else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') return onArrow(event, target)
  else if (event.key === ' ' && draft.spec.kind === 'checkbox') draft.replace(toggled(draft))
  else return false
  return true
}
