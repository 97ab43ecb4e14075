import { expect } from 'vitest'
import { page } from 'vitest/browser'
import { h } from 'vue'
import DataGrid from '@/components/grid/DataGrid.vue'
import { mountTable } from './mount'
import { role, see, texts } from './user'

export const grid = role('grid')

/** `count` rows, whose cells read as in a spreadsheet: `a1`, `b1`, `c1`, `a2`… */
export const sheet = (count: number) => `
  CREATE TABLE t (a TEXT, b TEXT, c TEXT);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
  INSERT INTO t SELECT 'a' || i, 'b' || i, 'c' || i FROM n;`

/** The grid has the focus, and a button follows it. */
export async function mountGrid(script: string) {
  const mounted = await mountTable(script, (table) => [
    h(DataGrid, { table }),
    h('button', 'After'),
  ])
  await see(grid).toHaveAttribute('aria-busy', 'false')
  grid.element().focus()
  return mounted
}

export const cell = (text: string) => role('gridcell', text)

export const heading = (name: string) => role('columnheader', name).getByText(name, { exact: true })

/** The cell that a screen reader announces. */
export const currentCell = () =>
  document.getElementById(grid.element().getAttribute('aria-activedescendant'))

export const expectCurrent = (text: string) =>
  expect.poll(() => currentCell()?.textContent).toBe(text)

export const expectSelected = (cells: string) =>
  expect.poll(() => texts(page.getByRole('gridcell', { selected: true })).join(' ')).toBe(cells)

/** Each drawn row from the top, as its header and its cells. */
export const drawnRows = () =>
  [...grid.element().querySelectorAll('[role=row]:has([role=rowheader])')]
    .sort((one, other) => one.ariaRowIndex - other.ariaRowIndex)
    .map((row) => [...row.children].map((each) => each.textContent).join(' '))

export const expectRows = (...rows: string[]) => expect.poll(drawnRows).toEqual(rows)
