import { expect, it, onTestFinished } from 'vitest'
import { page } from 'vitest/browser'
import { useSettingsStore } from '@/stores/settings'
import { cell, expectCurrent, expectRows, grid, heading, mountGrid } from './grid'
import { click, expectAccessible, press, role, see, texts, type } from './user'

const TIMES = `CREATE TABLE t (made_at INTEGER, visit_time INTEGER, note TEXT);
  INSERT INTO t VALUES (1600000000, 13354473600000000, '2024-05-06'), (1600000001, 0, 'n/a')`

it('asks under the editor which reading is meant, and takes it by keyboard or pointer', async () => {
  const { table, sql } = await mountGrid('CREATE TABLE t (v REAL); INSERT INTO t VALUES (1), (2)')
  await type('1,234')
  await press('Enter')
  await see(role('alert')).toHaveTextContent('two ways')
  await expect
    .poll(() => texts(role('option')))
    .toEqual(['As in 1,000.5 1234.0', 'As in 1.000,5 1.234'])
  await expectAccessible()
  // A second Enter picks nothing.
  await press('Enter', 'ArrowDown', 'ArrowDown', 'Enter')
  await expectCurrent('2.0')
  await type('n/a')
  await press('Tab')
  await click(role('option', /Keep as text/))
  await see(grid).toHaveFocus()
  expect(await table.submitAll()).toBe(true)
  expect(await sql('SELECT v FROM t')).toEqual([[1.234], ['n/a']])
})

it('keeps the moment of a time that is copied to another column, and reads a copied text', async () => {
  const { table, sql } = await mountGrid(TIMES)
  await press('Control+c', 'ArrowRight', 'ArrowDown', 'Control+v')
  await press('ArrowUp', 'ArrowRight', 'Control+c', 'Home', 'Control+v')
  await press('ArrowDown', 'Control+c', 'End', 'Control+v')
  expect(await table.submitAll()).toBe(true)
  expect(await sql('SELECT * FROM t')).toEqual([
    [1714953600n, 13354473600000000n, '2024-05-06'],
    [1600000001n, 13244473600000000n, '1600000001'],
  ])
})

it('names the format in the header, and shows stored values by the switch', async () => {
  await mountGrid(TIMES)
  await see(role('columnheader', 'visit_time')).toHaveAccessibleDescription(
    'integer · Chromium µs, UTC',
  )
  await see(cell('2020-09-13 12:26:40')).toHaveAttribute('title', 'Stored as 1600000000')
  onTestFinished(() => localStorage.removeItem('litedesk.storedValues'))
  useSettingsStore().storedValues = true
  await expectRows('1 1600000000 13354473600000000 2024-05-06', '2 1600000001 0 n/a')
  await see(role('columnheader', 'visit_time')).toHaveAccessibleDescription('integer')
})

it('offers both readings of an undecided column, and previews a chosen format', async () => {
  await mountGrid('CREATE TABLE t (seen_at REAL); INSERT INTO t VALUES (775579130)')
  await click(page.getByText('real · a time?'))
  await expectAccessible()
  await click(role('button', /Apple seconds.*2025-07-30/))
  await see(role('table', 'Preview')).toHaveTextContent('2025-07-30 14:38:50')
  await click(role('button', 'Save'))
  await expectRows('1 2025-07-30 14:38:50')

  await heading('seen_at').click({ button: 'right' })
  await click(role('menuitem', 'Column settings…'))
  await role('combobox', 'Format').selectOptions('Currency')
  await role('combobox', 'Currency').selectOptions('JPY')
  await click(role('button', 'Save'))
  await expectRows('1 ¥775,579,130')
})
