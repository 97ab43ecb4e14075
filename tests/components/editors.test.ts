import { expect, it } from 'vitest'
import { page } from 'vitest/browser'
import { cell, expectCurrent, grid, mountGrid } from './grid'
import { click, expectAccessible, press, role, see, textOf, texts, type } from './user'

/** A grid of one column `v`. `stored` submits, and gives what the database then holds. */
async function mountColumn(definition: string, values: string[], before = '') {
  const { table, sql } = await mountGrid(`${before}
    CREATE TABLE t (v ${definition});
    INSERT INTO t VALUES (${values.join('), (')});`)
  async function stored() {
    expect(await table.submitAll()).toBe(true)
    return (await sql('SELECT v FROM t ORDER BY rowid')).flat()
  }
  return { table, stored }
}

const editor = page.getByLabelText('v', { exact: true }).and(page.getByRole('textbox'))
const picker = role('combobox', 'v')

const expectOptions = (...labels: string[]) =>
  expect.poll(() => texts(role('option'))).toEqual(labels)

const expectHighlighted = (label: string) =>
  expect
    .poll(() => {
      const id = document.activeElement.getAttribute('aria-activedescendant')
      return textOf(document.getElementById(id))
    })
    .toBe(label)

it('appends to text after Enter or a double click, and replaces it when typed over', async () => {
  const { stored } = await mountColumn('TEXT', ["'one'", "'two'", "'three'"])
  await press('Enter')
  await see(editor).toHaveFocus()
  await expectAccessible()
  await press('!', 'Home', '?', 'Enter', ...'007', 'ArrowDown')
  await expectCurrent('three')
  await cell('three').dblClick()
  await press('s', 'Shift+Enter')
  await expectCurrent('007')
  expect(await stored()).toEqual(['?one!', '007', 'threes'])
})

it('abandons text on Esc, and keeps it on a click elsewhere', async () => {
  const { table, stored } = await mountColumn('TEXT', ["'one'", 'NULL', "'three'"])
  await press('x', 'Escape')
  await see(grid).toHaveFocus()
  await expectCurrent('one')
  await press('ArrowDown', 'F2')
  await see(editor).toHaveAttribute('placeholder', 'NULL')
  await press('Enter')
  expect(table.isDirty).toBe(false)

  await type('y')
  await click(cell('one'))
  await expectCurrent('one')
  await type('z')
  await click(role('button', 'After'))
  await see(editor).not.toBeInTheDocument()
  expect(await stored()).toEqual(['z', null, 'y'])
})

it('breaks a line with Alt+Enter, and then also with Shift+Enter, where arrows stay', async () => {
  const { stored } = await mountColumn('TEXT', ["'ad'", "'next'"])
  await press('Enter', 'ArrowLeft', 'Alt+Enter', 'b', 'Shift+Enter', 'c')
  await see(editor).toHaveValue('a\nb\ncd')
  await press('ArrowUp', '!')
  await expectAccessible()
  await press('Enter')
  await expectCurrent('next')
  expect(await stored()).toEqual(['a\nb!\ncd', 'next'])
})

it('steps a number by 1 or 10 within its CHECK, and warns of one typed outside it', async () => {
  const { stored } = await mountColumn('INTEGER CHECK (v BETWEEN 0 AND 20)', ['5', '6'])
  await press('Enter')
  for (const [key, text] of [
    ['ArrowUp', '6'],
    ['Shift+ArrowUp', '16'],
    ['Shift+ArrowUp', '20'],
    ['ArrowDown', '19'],
    ['Shift+ArrowDown', '9'],
    ['Shift+ArrowDown', '0'],
  ]) {
    await press(key)
    await see(editor).toHaveValue(text)
  }
  await click(page.getByTitle('Increase (↑)'))
  await see(editor).toHaveFocus()
  await press('Enter', 'Enter', ...'21')
  await see(editor).toHaveAccessibleDescription('Must be at most 20.')
  await expectAccessible()
  await press('Escape')
  expect(await stored()).toEqual([1n, 6n])
})

it('switches a flag by Space or a click, in the values that its column uses', async () => {
  const { stored } = await mountColumn("TEXT CHECK (v IN ('Y', 'N'))", ["'N'", "'Y'", 'NULL'])
  const box = role('checkbox', 'Switch')
  await press('Space')
  await see(box).toBeChecked()
  await press('Space')
  await see(box).not.toBeChecked()
  await press('Space', 'Enter', 'Enter')
  await expectAccessible()
  await click(box, { force: true })
  await see(box).not.toBeInTheDocument()
  await press('ArrowDown', 'Enter')
  await see(box).toBePartiallyChecked()
  await press(...'yes', 'Enter')
  expect(await stored()).toEqual(['Y', 'N', 'Y'])
})

it('picks a choice by arrows, by its start or by a click', async () => {
  const choices = "TEXT CHECK (v IN ('draft', 'sent', 'paid'))"
  const { stored } = await mountColumn(choices, Array(4).fill("'draft'"))
  await press('Enter')
  await expectOptions('draft', 'sent', 'paid', 'NULL')
  await see(role('option', 'draft')).toHaveAttribute('aria-selected', 'true')
  await expectAccessible()
  await press('ArrowDown')
  await expectHighlighted('sent')
  await press('Enter', ...'pa')
  await expectOptions('paid')
  await press('Tab', 'Enter', 'ArrowDown', 'Escape')
  await see(picker).not.toBeInTheDocument()
  await press('ArrowDown', 'Enter')
  await click(role('option', 'NULL'))
  await see(grid).toHaveFocus()
  expect(await stored()).toEqual(['sent', 'paid', 'draft', null])
})

it('steps a date, picks one from the calendar by keys, and keeps its time', async () => {
  const { stored } = await mountColumn('DATETIME', Array(2).fill("'2024-02-28T09:30:00Z'"))
  await press('Enter', 'ArrowUp', 'ArrowUp')
  await see(editor).toHaveValue('2024-03-01T09:30:00Z')
  await press('Enter', 'Enter', 'Alt+ArrowDown')
  await see(role('button', /February 28, 2024/)).toHaveFocus()
  await expectAccessible()
  await press('Escape')
  await see(editor).toHaveFocus()
  await press('Alt+ArrowDown')
  await see(role('button', /February 28, 2024/)).toHaveFocus()
  await press('ArrowUp', 'ArrowLeft', 'Enter')
  await see(grid).toHaveFocus()
  expect(await stored()).toEqual(['2024-03-01T09:30:00Z', '2024-02-20T09:30:00Z'])
})

it('stays open over a date that does not exist, whatever tries to leave it', async () => {
  const { stored } = await mountColumn('DATE', ["'2024-01-01'", 'NULL', 'NULL', "'2024-01-02'"])
  await type('2023-02-29')
  for (const leave of [() => press('Enter'), () => press('Tab'), () => click(cell('2024-01-02'))]) {
    await leave()
    await see(editor).toHaveFocus()
    await see(editor).toHaveValue('2023-02-29')
    await see(editor).toHaveAttribute('aria-invalid', 'true')
    await see(editor).toHaveAccessibleDescription(/no such date/)
    await see(role('alert')).toHaveTextContent('no such date')
  }
  await expectAccessible()
  await press('Backspace', '8', 'Enter')
  expect(await stored()).toEqual(['2023-02-28', null, null, '2024-01-02'])
})

it('finds a parent by its label, its key or the list, and refuses a label of several', async () => {
  const { stored } = await mountColumn(
    'INTEGER REFERENCES city',
    ['1', '1', '1'],
    `CREATE TABLE city (id INTEGER PRIMARY KEY, name TEXT);
     INSERT INTO city (name) VALUES ('Lima'), ('Paris'), ('Parma'), ('Rome');`,
  )
  await press('Enter')
  await expectOptions('NULL', 'Lima 1', 'Paris 2', 'Parma 3', 'Rome 4')
  await expectAccessible()
  await press(...'rom', 'Enter', '2', 'Enter', ...'par', 'Enter')
  await see(picker).toHaveAttribute('aria-invalid', 'true')
  await expectOptions('Paris 2', 'Parma 3')
  await press('ArrowDown', 'ArrowDown')
  await expectHighlighted('Parma 3')
  await press('Enter')
  expect(await stored()).toEqual([4n, 2n, 3n])
})

it('sets NULL, empty text and the default from the menu, and takes a change back', async () => {
  const { stored } = await mountColumn("TEXT DEFAULT 'usual'", Array(4).fill("'old'"))
  await press('Enter', 'Control+.')
  await expectOptions('Set NULL', 'Set empty text', "Use the default 'usual'")
  await expectAccessible()
  await press('Escape')
  await expectOptions()
  await see(editor).toHaveFocus()

  await press('Control+.', 'ArrowDown', 'Enter')
  await see(editor).toHaveAttribute('placeholder', 'NULL')
  await press('Enter', 'Enter', 'Control+.', 'ArrowDown', 'ArrowDown', 'Enter', 'Enter', 'Enter')
  await click(role('button', /^NULL, empty or default/))
  await click(role('option', /^Use the default/))
  await press('ArrowDown', 'x', 'Enter', 'Enter', 'Control+.')
  await click(role('option', 'Take back the change old'))
  expect(await stored()).toEqual([null, '', 'usual', 'old'])
})

it('edits a short blob as hex, and refuses half a byte', async () => {
  const { stored } = await mountColumn('BLOB', ["x'00ff'"])
  await press('Enter')
  await see(editor).toHaveValue("x'00ff'")
  await press('End', 'ArrowLeft', 'a', 'Enter')
  await see(role('alert')).toHaveTextContent(/hex/i)
  await press('b', 'Enter')
  expect(await stored()).toEqual([new Uint8Array([0, 255, 0xab])])
})
