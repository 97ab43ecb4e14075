import fc from 'fast-check'
import { expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { h } from 'vue'
import { holdInput } from '@/stores/input-hold'
import { mount } from './mount'
import { click, inputDone, press, role, see } from './user'

const MOVES = ['ArrowLeft', 'ArrowRight', 'Home', 'End']
const KEYS = [
  ...['a', 'B', '7', '_', '.', '-', "'", 'Space', 'Enter', 'Control+a'],
  ...['Backspace', 'Delete', 'Control+Backspace', 'Control+Delete'],
  ...['ArrowUp', 'ArrowDown', 'Shift+ArrowUp', 'Shift+ArrowDown'],
  ...['', 'Shift+', 'Control+', 'Control+Shift+'].flatMap((held) => MOVES.map((key) => held + key)),
]
const PIECES = [
  'one',
  'Zoë',
  'e\u0301',
  '42',
  '1.5',
  'a_b',
  "it's",
  ' ',
  '  ',
  ', ',
  '-',
  '😀',
  'שלום',
]

/** Where a browser's words and characters are not those of a simple rule. */
const EXAMPLES = [
  [["it's 1.5"], [], ['Control+Backspace', 'Control+Shift+ArrowLeft']],
  [['e\u0301e\u0301'], ['e\u0301😀 a'], ['Backspace', 'Control+Delete']],
]

/** Runs `act` while input is held, and then lets what it did take effect. */
async function whileHeld(act: () => Promise<void>) {
  const { promise, resolve } = Promise.withResolvers<void>()
  void holdInput(promise)
  await act().finally(resolve)
  await inputDone()
}

const stateOf = ({ value, selectionStart: start, selectionEnd: end, selectionDirection }) =>
  start === end
    ? `${value.slice(0, start)}|${value.slice(end)}`
    : `${value.slice(0, start)}[${value.slice(start, end)}]${value.slice(end)} ${selectionDirection}`

it.each(['input', 'textarea'])('types held keys into an %s as the browser does', async (tag) => {
  // Narrow, so that lines wrap.
  const style = 'width: 120px; height: 300px'
  mount(() => h(tag, { 'aria-label': 'Text', style }))
  const control = role('textbox', 'Text').element()
  const pieces = fc.array(fc.constantFrom(...PIECES, ...(tag === 'textarea' ? ['\n', '\n'] : [])))
  const keys = fc.array(fc.constantFrom(...KEYS), { minLength: 1, maxLength: 8 })

  function start(before: string[], after: string[]) {
    control.blur()
    control.value = [...before, ...after].join('')
    control.focus()
    control.setSelectionRange(before.join('').length, before.join('').length)
    return stateOf(control)
  }

  const property = fc.asyncProperty(pieces, pieces, keys, async (before, after, typed) => {
    start(before, after)
    await commands.press(...typed)
    const unheld = stateOf(control)

    const atStart = start(before, after)
    await whileHeld(async () => {
      await commands.press(...typed)
      expect(stateOf(control)).toBe(atStart)
    })
    expect(stateOf(control)).toBe(unheld)
  })
  await fc.assert(property, { seed: 14, numRuns: 20, examples: EXAMPLES })
})

it('plays held keys, a paste and a click in their order, where each would have gone', async () => {
  const pressed: string[] = []
  const button = (name: string) =>
    h('button', { onClick: () => pressed.push(`${name} ${values()}`) }, name)
  const values = () =>
    role('textbox')
      .elements()
      .map(({ value }) => value)
  mount(() => [
    h('input', { 'aria-label': 'First', value: 'copied' }),
    h('input', { disabled: true, type: 'checkbox' }),
    h('input', { 'aria-label': 'Second', value: 'old' }),
    button('Keyed'),
    button('Clicked'),
  ])
  await click(role('textbox', 'First'))
  await press('Control+a', 'Control+c')
  await whileHeld(async () => {
    await commands.press('a', 'Tab', 'b', 'Control+v', 'Tab', 'Space', 'Shift+Tab', 'c')
    expect(values()).toEqual(['copied', 'old'])
  })
  await role('button', 'Clicked').hover()
  await whileHeld(async () => {
    await commands.press('d')
    await commands.mouse('down')
    await commands.mouse('up')
  })
  expect(pressed).toEqual(['Keyed a,bcopied', 'Clicked a,cd'])
  await see(role('button', 'Clicked')).toHaveFocus()
})
