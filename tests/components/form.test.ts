import { expect, it } from 'vitest'
import { page } from 'vitest/browser'
import { h } from 'vue'
import RecordFields from '@/components/record/RecordFields.vue'
import RecordNavigator from '@/components/record/RecordNavigator.vue'
import EditToolbar from '@/components/table-pane/EditToolbar.vue'
import { mountTable } from './mount'
import { click, expectAccessible, press, role, see, texts, type } from './user'

const PEOPLE = `
  CREATE TABLE t (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    shout TEXT AS (upper(name)),
    born DATE,
    rank TEXT DEFAULT 'low' CHECK (rank IN ('low', 'high')),
    age INTEGER CHECK (age < 150)
  );
  INSERT INTO t (name, born, age)
  VALUES ('Ann', '1990-01-01', 30), ('Bob', '2000-02-02', 20), ('Cy', '1980-03-03', 40);`

const field = (name: string) => role('group', 'Record').getByLabelText(name, { exact: true })
const button = (name: string) => role('button', name)
const expectPlace = (place: string) => expect.poll(() => texts(role('status'))).toEqual([place])

/** The toolbar has the keys that undo and submit. The focus is at the end of the first name. */
async function mountForm(script = PEOPLE) {
  const finished: number[] = []
  const { table, sql } = await mountTable(script, (table) => [
    h(EditToolbar, { table }),
    h(RecordNavigator, { table, searchable: true, ownButtons: true }),
    h(RecordFields, { table, onFinished: () => finished.push(table.current.row) }),
  ])
  await click(field('name'))
  await press('End')
  async function submitted(columns: string) {
    await press('Control+s')
    await expect.poll(() => table.isDirty).toBe(false)
    return sql(`SELECT ${columns} FROM t ORDER BY id`)
  }
  return { table, finished, submitted }
}

it('goes through the fields that take a value with Enter, and back with Shift+Enter', async () => {
  const { finished, submitted } = await mountForm()
  await expectAccessible()
  await press('a', 'Enter')
  await see(field('born')).toHaveFocus()
  await press('Shift+Enter', 'Shift+Enter')
  await see(field('name')).toHaveFocus()
  await press('Enter', 'Enter', 'h', 'Enter', ...'31')
  await see(field('age')).toHaveValue('31')
  expect(finished).toEqual([])
  await press('Enter')
  expect(finished).toEqual([0])
  expect((await submitted('name, born, rank, age'))[0]).toEqual(['Anna', '1990-01-01', 'high', 31n])
})

it('turns records by PageDown and Alt+J, and leaves typed text with its own record', async () => {
  const { submitted } = await mountForm()
  await press('1', 'PageDown', 'End', '2', 'Alt+j', 'End', '3', 'PageDown')
  await expectPlace('record 3 of 3')
  await press('PageUp', 'Alt+k', 'PageUp')
  await expectPlace('record 1 of 3')
  await see(field('name')).toHaveFocus()
  await see(field('name')).toHaveValue('Ann1')
  expect((await submitted('name')).flat()).toEqual(['Ann1', 'Bob2', 'Cy3'])
})

it('moves by the navigator, whose buttons keep the focus at either end', async () => {
  await mountForm()
  for (const [step, name, spent] of [
    ['Next', 'Bob', []],
    ['Last', 'Cy', ['Next', 'Last']],
    ['Previous', 'Bob', []],
    ['First', 'Ann', ['First', 'Previous']],
  ]) {
    await click(button(step))
    await see(field('name')).toHaveValue(name)
    await see(button(step)).toHaveFocus()
    const steps = ['First', 'Previous', 'Next', 'Last']
    expect(steps.filter((each) => button(each).element().ariaDisabled === 'true')).toEqual(spent)
  }
  await click(role('searchbox', 'Find a record'))
  await press(...'bo', 'Enter')
  await expectPlace('record 1 of 1')
  await see(field('name')).toHaveValue('Bob')
  await press('x', 'Enter')
  await expectPlace('no records')
  await see(page.getByText('No record matches')).toBeVisible()
})

it('keeps refused text in its field, and goes to no other record until it is gone', async () => {
  const { table } = await mountForm()
  await press('Enter', ...'2023-02-29', 'Enter')
  await see(field('born')).toHaveFocus()
  await see(field('born')).toHaveAccessibleDescription(/no such date/)
  await see(role('alert')).toHaveTextContent('no such date')
  await expectAccessible()

  await click(field('age'))
  for (const leave of [
    () => press('PageDown'),
    () => click(button('Last')),
    () => press('Alt+n'),
  ]) {
    await leave()
    await see(field('born')).toHaveFocus()
    await see(field('born')).toHaveValue('2023-02-29')
    await expectPlace('record 1 of 3')
  }
  await press('Escape')
  await see(field('born')).toHaveValue('1990-01-01')
  await see(role('alert')).not.toBeInTheDocument()
  expect(table.isDirty).toBe(false)
})

it('undoes the typing with Ctrl+Z, and in a field with none the last change', async () => {
  const { table } = await mountForm()
  await press('a', 'Enter', 'Enter', 'Enter', '9', 'Control+z')
  await see(field('age')).toHaveValue('30')
  await see(field('name')).toHaveValue('Anna')

  await press('PageDown', 'Control+z')
  await expectPlace('record 1 of 3')
  await see(field('name')).toHaveValue('Ann')
  expect(table.isDirty).toBe(false)
  await press('Control+Shift+z')
  await see(field('name')).toHaveValue('Anna')
})

it('shows what a new record requires and what it gets, and the field that a submit fails on', async () => {
  const { submitted } = await mountForm()
  await click(button('New'))
  await see(field('name')).toHaveFocus()
  await see(field('name')).toBeRequired()
  await see(field('name')).toHaveAttribute('placeholder', 'required')
  await see(field('id')).toHaveAttribute('placeholder', 'automatic')
  await see(field('rank')).toHaveAttribute('placeholder', 'default: low')
  await press(...'Di', 'Enter', 'Enter', 'Enter', ...'200', 'Shift+Enter', 'Control+s')
  await see(field('age')).toHaveFocus()
  await see(field('age')).toHaveAccessibleDescription(/age < 150/)
  await expectAccessible()
  await type('50')
  expect((await submitted('name, born, rank, age'))[3]).toEqual(['Di', null, 'low', 50n])
})

it('locks generated fields, and all those of a record to be deleted until it is kept', async () => {
  const { table } = await mountForm()
  for (const name of ['id', 'shout']) {
    await click(field(name))
    await press('7', 'ArrowUp', 'Control+.')
  }
  await see(field('id')).toHaveValue('1')
  await see(role('listbox')).not.toBeInTheDocument()
  expect(table.isDirty).toBe(false)

  await click(button('Delete'))
  await see(field('name')).toHaveAttribute('readonly')
  await see(field('name')).toHaveAttribute('title', 'This record is to be deleted.')
  await expectAccessible()
  await click(button('Keep'))
  await see(field('name')).not.toHaveAttribute('readonly')
  expect(table.isDirty).toBe(false)
})

it('opens a list with ↓, where PageDown steers it and Esc closes it and no more', async () => {
  await mountForm()
  await press('Enter', 'Enter', 'ArrowDown')
  await see(role('option', 'high')).toBeVisible()
  await press('PageDown', 'PageUp', 'ArrowDown', 'Enter')
  await expectPlace('record 1 of 3')
  await see(field('rank')).toHaveValue('high')
  await press('Shift+Enter', 'ArrowDown')
  await see(field('rank')).toHaveAttribute('aria-expanded', 'true')
  await press('Escape')
  await see(field('rank')).toHaveAttribute('aria-expanded', 'false')
  await see(field('rank')).toHaveValue('high')
})
