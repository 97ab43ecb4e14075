import { expect, it } from 'vitest'
import { cell, expectCurrent, expectRows, grid, heading, mountGrid, sheet } from './grid'
import { click, expectAccessible, press, role, see, type } from './user'

const PEOPLE = `
  CREATE TABLE t (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    age INTEGER DEFAULT 1 CHECK (age < 150),
    shout TEXT AS (upper(name))
  );
  INSERT INTO t (name, age) VALUES ('Ann', 30), ('Bob', 20), ('Cy', 40);`

const background = (target) => getComputedStyle(target.element()).backgroundColor
const sortOf = (name: string) => role('columnheader', name).element().ariaSort

it('marks a changed cell with its old value, until that value is typed again', async () => {
  const { sql } = await mountGrid(sheet(3))
  await press('x', 'Enter', 'End')
  await see(cell('x')).toHaveAttribute('title', 'Changed from a1')
  await see(role('rowheader', '1')).toHaveAttribute('title', 'Changed')
  await see(cell('b1')).not.toHaveAttribute('title')
  expect(background(cell('x'))).not.toBe(background(cell('a3')))
  expect(await sql('SELECT a FROM t WHERE rowid = 1')).toEqual([['a1']])
  await expectAccessible()

  await press('Control+Home', 'a', '1', 'Enter')
  await see(role('rowheader', '1')).not.toHaveAttribute('title')
  await see(cell('a1')).not.toHaveAttribute('title')
  expect(background(cell('a1'))).toBe(background(cell('a3')))
})

it('marks new and deleted rows, and says what a new row requires', async () => {
  const { table } = await mountGrid(PEOPLE)
  await press('ArrowDown', 'Shift+Space', 'Delete')
  await see(role('rowheader', '!')).toHaveAttribute('title', 'To be deleted')
  expect(getComputedStyle(cell('Bob').element()).textDecorationLine).toBe('line-through')
  await table.insertRow()
  await see(role('rowheader', '*')).toHaveAttribute('title', 'New row')
  await expectCurrent('required')
  await expectAccessible()
})

it('goes to the cell that a submit failed on, and marks it until it is mended', async () => {
  const { table, sql } = await mountGrid(PEOPLE)
  await click(cell('20'))
  await press(...'200', 'Enter', 'Control+Home')
  expect(await table.submitAll()).toBe(false)
  await expectCurrent('200')
  await see(cell('200')).toHaveAttribute('aria-invalid', 'true')
  await see(cell('200')).toHaveAttribute('title', expect.stringContaining('age < 150'))
  await see(role('rowheader').nth(1)).toHaveAttribute('aria-invalid', 'true')
  await see(cell('Bob')).not.toHaveAttribute('aria-invalid')
  await expectAccessible()

  await press(...'21', 'Enter')
  expect(await table.submitAll()).toBe(true)
  await see(cell('21')).not.toHaveAttribute('aria-invalid')
  await see(role('rowheader', '2')).not.toHaveAttribute('title')
  expect(await sql('SELECT age FROM t WHERE id = 2')).toEqual([[21n]])
})

it('keeps a written row that the filter would hide, until it is left', async () => {
  const { table } = await mountGrid(sheet(3))
  table.setEditStrategy('field')
  await press('Control+Shift+L', 'a', 'ArrowDown', 'x', 'Tab')
  await see(role('rowheader', '1')).toHaveAttribute('title', 'Kept in view until you leave it')
  await expectRows('1 x b1 c1', '2 a2 b2 c2', '3 a3 b3 c3')
  await press('ArrowDown')
  await expectRows('1 a2 b2 c2', '2 a3 b3 c3')
  await expectCurrent('b2')
})

it('sorts up, down and not at all by a heading, and by a second key with Shift', async () => {
  await mountGrid(`CREATE TABLE t (a, b); INSERT INTO t VALUES (2, 'x'), (1, 'z'), (2, 'w')`)
  await click(heading('b'))
  await expectRows('1 2 w', '2 2 x', '3 1 z')
  expect([sortOf('a'), sortOf('b')]).toEqual([null, 'ascending'])
  await click(heading('b'))
  await expectRows('1 1 z', '2 2 x', '3 2 w')
  expect(sortOf('b')).toBe('descending')
  await click(heading('b'))
  await expectRows('1 2 x', '2 1 z', '3 2 w')
  expect(sortOf('b')).toBe(null)

  await click(heading('a'))
  await click(heading('b'), { modifiers: ['Shift'] })
  await expectRows('1 1 z', '2 2 w', '3 2 x')
  expect([sortOf('a'), sortOf('b')]).toEqual(['ascending', 'ascending'])
  await expectAccessible()
})

it('filters from the headings by keyboard, and keeps the rows under a faulty filter', async () => {
  await mountGrid(PEOPLE)
  await press('ArrowRight', 'Control+Shift+L')
  await see(role('searchbox', 'Filter name')).toHaveFocus()
  await press(...'!=Cy', 'Tab')
  await see(role('searchbox', 'Filter age')).toHaveFocus()
  await expectRows('1 1 Ann 30 ANN', '2 2 Bob 20 BOB')
  await type('<25')
  await expectRows('1 2 Bob 20 BOB')

  // At once, since a pause after its first keys would apply those as a filter.
  await role('searchbox', 'Filter age').fill('/(/')
  await press('Enter')
  await see(role('alert')).toHaveTextContent('The filter is not in force')
  await expectRows('1 2 Bob 20 BOB')
  await press('Escape')
  await see(grid).toHaveFocus()
  await see(role('alert')).not.toBeInTheDocument()
  await expectRows('1 1 Ann 30 ANN', '2 2 Bob 20 BOB')

  await press('Control+Shift+L', 'Control+a', 'q', 'Enter')
  await click(role('button', 'Show all rows'))
  await see(grid).toHaveAttribute('aria-rowcount', '4')
  await see(role('searchbox', 'Filter name')).toHaveValue('')
  await see(grid).toHaveFocus()
})

it('says why a generated cell or a deleted row takes no edit, until the next key', async () => {
  const { table } = await mountGrid(PEOPLE)
  await press('End')
  await see(cell('ANN')).toHaveAttribute('aria-readonly', 'true')
  for (const key of ['x', 'Enter', 'F2', 'Delete']) {
    await press(key)
    await see(role('alert')).toHaveTextContent(/generated/i)
    await press('End')
    await see(role('alert')).not.toBeInTheDocument()
  }
  expect(table.isDirty).toBe(false)

  await press('ArrowLeft', 'Control+Backspace', '7')
  await see(role('alert')).toHaveTextContent('This row is marked for deletion.')
  await see(role('textbox')).not.toBeInTheDocument()
  await expectAccessible()
})

it('edits nothing in a view, and lets Tab out at its end', async () => {
  const { table } = await mountGrid(`CREATE VIEW t AS SELECT 'p' AS a, 'q' AS b`)
  await see(grid).toHaveAttribute('aria-readonly', 'true')
  await press('x')
  await see(role('alert')).toHaveTextContent(/view/i)
  await press('Delete', 'Control+d', 'Control+Backspace', 'Tab', 'Tab')
  await see(role('button', 'After')).toHaveFocus()
  await expectRows('1 p q')
  expect(table.isDirty).toBe(false)
})

it('offers a row on Tab past the last cell, which is a change only once it is typed into', async () => {
  const { table, sql } = await mountGrid(sheet(1))
  await press('End', 'Tab')
  await expectRows('1 a1 b1 c1', '* default default default')
  expect(table.isDirty).toBe(false)
  await press('ArrowUp')
  await expectRows('1 a1 b1 c1')

  await press('End', 'Tab', 'p', 'Tab', 'q', 'Tab', 'r', 'Tab', 's', 'Tab', 'Tab', 'Tab')
  expect(await table.submitAll()).toBe(true)
  expect(await sql('SELECT * FROM t WHERE rowid > 1')).toEqual([
    ['p', 'q', 'r'],
    ['s', null, null],
  ])
})
