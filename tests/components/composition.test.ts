import { afterEach, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { h } from 'vue'
import RecordFields from '@/components/record/RecordFields.vue'
import { holdInput } from '@/stores/input-hold'
import { cell, expectCurrent, expectRows, grid, mountGrid, sheet } from './grid'
import {
  accentComposed,
  accentKeyed,
  accept,
  acceptAsSafari,
  compose,
  giveUp,
} from './input-method'
import { mountTable } from './mount'
import { click, expectAccessible, inputDone, press, role, see } from './user'

const COMPOSES = 'litedesk.composes'
afterEach(() => localStorage.removeItem(COMPOSES))

const editor = (name: string) => role('textbox', name)

const WAYS = [
  ['a dead key that composes', accentComposed, 'é'],
  ['a dead key that does not', accentKeyed, 'é'],
  ['an input method', () => compose(['n', 'に', 'にほ']).then(() => accept('日本')), '日本'],
  ['an input method on a Mac', () => compose(['n', 'に'], 'n').then(() => accept('二')), '二'],
  ['an input method in Safari', () => compose(['n', 'に']).then(() => acceptAsSafari('二')), '二'],
] as const

/** Holds input until the function that it gives is called. */
function hold() {
  const { promise, resolve } = Promise.withResolvers<void>()
  void holdInput(promise)
  return resolve
}

it.each(WAYS)('replaces a cell’s value by %s, the first time and later', async (_, enter, text) => {
  await mountGrid(sheet(2))
  for (let row = 0; row < 2; row++) {
    await enter()
    await inputDone()
    await see(editor('a')).toHaveFocus()
    await see(editor('a')).toHaveValue(text)
    await press('x', 'Enter')
    await see(grid).toHaveFocus()
  }
  await expectRows(`1 ${text}x b1 c1`, `2 ${text}x b2 c2`)
})

it('composes on the grid of one who is known to, since a move of the focus would cancel it', async () => {
  localStorage.setItem(COMPOSES, 'true')
  await mountGrid(sheet(2))
  await compose(['n'])
  await giveUp()
  await inputDone()
  await compose(['ㅎ', '하', '한'])
  await see(editor('Text being composed')).toHaveValue('한')
  await see(grid).toHaveFocus()
  await accept('한')
  await compose(['ㄱ', '글'])
  await accept('글')
  await press('Space', 'x', 'Enter')
  await press('Control+c', 'ArrowRight', 'Control+v')
  await expectRows('1 한글 x b1 c1', '2 a2 a2 c2')
  await expectAccessible()
})

it('leaves the cell as it is when a dead key gets no letter', async () => {
  const { table } = await mountGrid(sheet(2))
  await commands.devtools(['Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Dead' }])
  await press('ArrowDown')
  await expectCurrent('a2')
  expect(table.isDirty).toBe(false)
})

it('composes over NULL, a number, and a text with lines that is too long to be at hand', async () => {
  await mountGrid(`CREATE TABLE t (a);
    INSERT INTO t VALUES (NULL), (5), ('one' || char(10) || hex(zeroblob(3000)))`)
  for (let row = 0; row < 3; row++) {
    await compose(['n', 'に'])
    await accept('二')
    await press('Enter')
  }
  await expectRows('1 二', '2 二', '3 二')
})

it('stays in the cell when Esc ends a composition, and leaves the value if nothing is typed', async () => {
  const { table } = await mountGrid(sheet(2))
  await compose(['n'])
  await giveUp()
  await see(editor('a')).toHaveFocus()
  await press('Enter')
  await expectCurrent('a2')
  expect(table.isDirty).toBe(false)
})

it('keeps a filter box and its text when Enter or Esc ends a composition', async () => {
  await mountGrid(sheet(2))
  const box = role('searchbox', 'Filter a')
  await click(box)
  await press('a')
  await compose(['n'])
  await commands.devtools([
    'Input.dispatchKeyEvent',
    { type: 'rawKeyDown', key: 'ArrowDown', windowsVirtualKeyCode: 229 },
  ])
  await accept('二')
  await compose(['n'])
  await giveUp()
  await see(box).toHaveFocus()
  await see(box).toHaveValue('a二')
})

it('keeps a form’s field when Enter or Esc ends a composition', async () => {
  await mountTable(sheet(1), (table) => h(RecordFields, { table }))
  await click(editor('a'))
  await press('End')
  for (const [, enter] of WAYS) await enter()
  await compose(['n'])
  await giveUp()
  await inputDone()
  await see(editor('a')).toHaveFocus()
  await see(editor('a')).toHaveValue(`a1${WAYS.map(([, , text]) => text).join('')}`)
})

it('plays composed text in its turn among held keys', async () => {
  await mountGrid(sheet(WAYS.length + 1))
  await press('q')
  const release = hold()
  for (const [, enter] of WAYS) {
    await commands.press('Enter')
    await enter()
    await commands.press('x')
  }
  await commands.press('Enter')
  await see(editor('a')).toHaveValue('q')
  release()
  await inputDone()
  await expectRows(
    '1 q b1 c1',
    ...WAYS.map(([, , text], n) => `${n + 2} ${text}x b${n + 2} c${n + 2}`),
  )
})

it.each(['stays', 'is moved'])(
  'keeps a composition whole that outlasts the hold, where the focus %s',
  async (focus) => {
    await mountGrid(sheet(2))
    const release = hold()
    await commands.press('ArrowDown')
    await compose(['n', 'に'])
    if (focus === 'is moved') grid.element().focus()
    release()
    if (focus === 'is moved') await inputDone()
    await compose(['にほ'])
    await accept('日本')
    await press('Enter')
    await expectRows('1 a1 b1 c1', '2 日本 b2 c2')
  },
)

it('lets a click through that follows a held dead key', async () => {
  await mountGrid(sheet(2))
  const release = hold()
  await commands.devtools(['Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Dead' }])
  release()
  await click(cell('b2'))
  await expectCurrent('b2')
  await see(grid).toHaveFocus()
})
