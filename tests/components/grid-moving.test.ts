import { expect, it } from 'vitest'
import { commands, page, userEvent } from 'vitest/browser'
import {
  cell,
  currentCell,
  drawnRows,
  expectCurrent,
  expectSelected,
  grid,
  mountGrid,
  sheet,
} from './grid'
import { click, expectAccessible, inputDone, press, role, see } from './user'

/** The numbers of the rows that lie wholly between the headings and the bottom edge. */
function rowsInView() {
  const box = grid.element()
  const top = role('columnheader').first().element().getBoundingClientRect().bottom
  const bottom = box.getBoundingClientRect().top + box.clientHeight
  return role('rowheader')
    .elements()
    .filter((each) => {
      const edges = each.getBoundingClientRect()
      return edges.top >= top - 1 && edges.bottom <= bottom + 1
    })
    .map((each) => Number(each.textContent))
    .sort((one, other) => one - other)
}

it('moves by arrows, Tab, Home and End, and stops at the edges', async () => {
  await mountGrid(sheet(4))
  for (const [key, reached] of [
    ['ArrowUp', 'a1'],
    ['ArrowLeft', 'a1'],
    ['ArrowDown', 'a2'],
    ['ArrowRight', 'b2'],
    ['End', 'c2'],
    ['ArrowRight', 'c2'],
    ['Tab', 'a3'],
    ['Shift+Tab', 'c2'],
    ['Home', 'a2'],
    ['Shift+Enter', 'a1'],
    ['Control+ArrowDown', 'a4'],
    ['ArrowDown', 'a4'],
    ['Control+ArrowRight', 'c4'],
    ['Control+ArrowUp', 'c1'],
    ['Control+ArrowLeft', 'a1'],
    ['Control+End', 'c4'],
    ['Control+Home', 'a1'],
  ]) {
    await press(key)
    await expectCurrent(reached)
    await expectSelected(reached)
  }
  await expectAccessible()
})

it('selects with Shift from the current cell, and by row, by column and all', async () => {
  await mountGrid(sheet(3))
  await press('ArrowDown', 'ArrowRight')
  for (const [key, selected, current] of [
    ['Shift+ArrowDown', 'b2 b3', 'b2'],
    ['Shift+End', 'b2 c2 b3 c3', 'b2'],
    ['Control+Shift+Home', 'a1 b1 a2 b2', 'b2'],
    ['Escape', 'b2', 'b2'],
    ['Shift+Space', 'a2 b2 c2', 'a2'],
    ['Shift+ArrowDown', 'a2 b2 c2 a3 b3 c3', 'a2'],
    ['ArrowRight', 'b2', 'b2'],
    ['Control+Space', 'b1 b2 b3', 'b1'],
    ['Control+a', 'a1 b1 c1 a2 b2 c2 a3 b3 c3', 'a1'],
  ]) {
    await press(key)
    await expectSelected(selected)
    await expectCurrent(current)
  }
  await expectAccessible()
})

it('lets the focus out by Esc and then Tab, and by no Tab after another key', async () => {
  await mountGrid(sheet(2))
  await press('Escape', 'ArrowRight', 'Tab')
  await expectCurrent('c1')
  await see(grid).toHaveFocus()
  await press('Escape', 'Tab')
  await see(role('button', 'After')).toHaveFocus()
  await press('Shift+Tab')
  await see(grid).toHaveFocus()
  await expectCurrent('c1')
})

it('selects by click, Shift+click, a drag and the row numbers', async () => {
  await mountGrid(sheet(3))
  await click(cell('b2'))
  await expectSelected('b2')
  await click(cell('a3'), { modifiers: ['Shift'] })
  await expectSelected('a2 b2 a3 b3')
  await click(role('rowheader', '1'))
  await expectSelected('a1 b1 c1')
  await click(role('rowheader', '2'), { modifiers: ['Shift'] })
  await expectSelected('a1 b1 c1 a2 b2 c2')

  await cell('c3').hover()
  await commands.mouse('down')
  await inputDone()
  await cell('b2').hover()
  await commands.mouse('up')
  await cell('a1').hover()
  await expectSelected('b2 c2 b3 c3')
  await expectCurrent('c3')
})

it('keeps the selection for a right click inside it, and moves it for one outside', async () => {
  await mountGrid(sheet(3))
  await press('Shift+ArrowDown')
  await click(cell('a2'), { button: 'right' })
  await see(role('menuitem', /^Delete rows/)).toBeVisible()
  await press('Escape')
  await see(grid).toHaveFocus()
  await expectSelected('a1 a2')
  await click(cell('c3'), { button: 'right' })
  await see(role('menuitem', /^Delete row\b/)).toBeVisible()
  await press('Escape')
  await expectSelected('c3')
})

it('pages by the rows in view, and keeps the current cell at its height', async () => {
  await mountGrid(sheet(200))
  const screen = rowsInView().length
  await press('ArrowDown', 'ArrowDown')
  const { top } = currentCell().getBoundingClientRect()
  await press('PageDown', 'PageDown')
  await expectCurrent(`a${3 + 2 * screen}`)
  await expect.poll(() => currentCell().getBoundingClientRect().top).toBe(top)
  await press('PageUp', 'PageUp', 'PageUp')
  await expectCurrent('a1')
})

it('scrolls on while a drag rests below the rows', async () => {
  await mountGrid(sheet(25))
  await cell('b2').hover()
  await commands.mouse('down')
  await inputDone()
  await role('button', 'After').hover()
  await see(page.getByRole('gridcell', { name: 'b25', selected: true })).toBeInViewport()
  await commands.mouse('up')
})

it('scales the scrollbar over more rows than fit an element, yet moves by single rows', async () => {
  await mountGrid(sheet(300_000))
  await see(grid).toHaveAttribute('aria-rowcount', '300001')
  const box = grid.element()
  expect(box.scrollHeight).toBeLessThan(300_000 * 28)

  box.scrollTop = (box.scrollHeight - box.clientHeight) / 2
  await expect.poll(rowsInView).toContain(150_000)
  await see(cell('a150000')).toBeInViewport()
  const [first] = rowsInView()
  await userEvent.wheel(grid, { delta: { y: 3 * 28 } })
  await expect.poll(() => rowsInView()[0]).toBe(first + 3)
  expect(drawnRows().length).toBeLessThan(30)

  // The current cell was left at the top, and a key brings the view back to it.
  await press('ArrowDown')
  await expectCurrent('a2')
  await expect.poll(() => rowsInView()[0]).toBe(2)
  await press('Control+End')
  await expectCurrent('c300000')
  await expect.poll(() => rowsInView().at(-1)).toBe(300_000)
  await expect.poll(() => box.scrollHeight - box.clientHeight - box.scrollTop).toBeLessThan(1)
})

it('keeps the current cell in view when the grid is narrowed', async () => {
  await mountGrid(sheet(3))
  await press('End')
  grid.element().style.maxWidth = '200px'
  await expect.poll(() => grid.element().scrollLeft).toBeGreaterThan(0)
  await see(cell('c1')).toBeInViewport({ ratio: 0.9 })
})
