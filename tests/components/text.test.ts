import { expect, it, onTestFinished, vi } from 'vitest'
import { page } from 'vitest/browser'
import { h } from 'vue'
import DataGrid from '@/components/grid/DataGrid.vue'
import CellInspector from '@/components/inspector/CellInspector.vue'
import RecordFields from '@/components/record/RecordFields.vue'
import ValueText from '@/components/values/ValueText.vue'
import { liveCommands } from '@/stores/commands'
import { cell, currentCell, expectCurrent, grid, mountGrid } from './grid'
import { mount, mountTable } from './mount'
import { click, expectAccessible, press, role, see } from './user'

/** Row 2's town in meanings.sql. */
const TOWN = 'שלום (abc) עולם!'
const ADDRESS = 'https://a.example/page'

async function mountViews(script: string) {
  const mounted = await mountTable(script, (table) => [
    h(DataGrid, { table }),
    h(RecordFields, { table }),
    h(CellInspector, { table }),
  ])
  await see(grid).toHaveAttribute('aria-busy', 'false')
  grid.element().focus()
  return mounted
}

const field = (name: string) => role('group', 'Record').getByLabelText(name, { exact: true })
const content = role('group', 'Content')
const directionOf = (element: Element) => getComputedStyle(element).direction
const marked = (element: Element) =>
  [...element.querySelectorAll('.edge-spaces')].flatMap((mark) =>
    mark.getBoundingClientRect().width > 0 ? [mark.textContent] : [],
  )

/** Where the first such letter inside an element is drawn. */
function leftOf(element: Element, letter: string) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  while (!walker.nextNode().nodeValue.includes(letter));
  const range = new Range()
  const at = walker.currentNode.nodeValue.indexOf(letter)
  range.setStart(walker.currentNode, at)
  range.setEnd(walker.currentNode, at + 1)
  return range.getBoundingClientRect().left
}

/** Notes what would be opened, and follows nothing. */
function watchOpening() {
  const open = vi.spyOn(window, 'open').mockReturnValue(null)
  onTestFinished(() => open.mockRestore())
  return open.mock.calls
}

it('sets right-to-left text so in the grid, the editors, a filter and the inspector', async () => {
  await mountViews(`CREATE TABLE t (town TEXT); INSERT INTO t VALUES ('${TOWN}'), ('Oslo')`)
  await see(content).toHaveTextContent(TOWN)
  for (const shown of [cell(TOWN).element(), content.element()])
    expect(leftOf(shown, '!')).toBeLessThan(leftOf(shown, 'ש'))
  expect(directionOf(field('town').element())).toBe('rtl')
  await press('Enter')
  expect(directionOf(document.activeElement)).toBe('rtl')
  await press('Escape', 'ArrowDown')
  expect([currentCell(), field('town').element()].map(directionOf)).toEqual(['ltr', 'ltr'])
  await role('searchbox', 'Filter town').fill('שלום')
  expect(directionOf(role('searchbox', 'Filter town').element())).toBe('rtl')
})

it('keeps the start of a clipped right-to-left text, label and option in view', async () => {
  const long = `א${' שלום'.repeat(14)}`
  await mountGrid(`CREATE TABLE p (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO p VALUES (7, '${long}');
    CREATE TABLE t (p REFERENCES p, a TEXT); INSERT INTO t VALUES (7, '${long}')`)
  function expectStartInView(element: Element) {
    const { left, right } = element.getBoundingClientRect()
    expect(leftOf(element, 'א')).toBeGreaterThan((left + right) / 2)
    expect(leftOf(element, 'א')).toBeLessThan(right)
  }
  const [link, text] = role('gridcell').elements()
  for (const each of [link, text]) expectStartInView(each)
  for (const each of [link.firstElementChild, text])
    expect(each.scrollWidth).toBeGreaterThan(each.clientWidth)
  expect(leftOf(link, '7')).toBeGreaterThan(leftOf(link, 'א'))
  await press('Enter')
  await see(role('option', /^א/)).toBeVisible()
  expectStartInView(role('option', /^א/).element())
})

it('lets no control character in a value reorder the text after it', async () => {
  const values = ['\u202eabc', '\u2069\u202eabc', 'abc\u2029\u202e', 'שלום']
  mount(() => values.map((value) => h('p', [h(ValueText, { value }), ' 1 x y'])))
  for (const line of role('paragraph').elements()) {
    const places = [
      line.firstElementChild.getBoundingClientRect().right,
      ...[...'1xy'].map((each) => leftOf(line, each)),
    ]
    expect(places).toEqual(places.toSorted((a, b) => a - b))
  }
})

it('marks spaces at the ends, and changes neither the text nor the name', async () => {
  await mountViews(
    `CREATE TABLE t (a TEXT); INSERT INTO t VALUES (' a b' || char(160)), ('   '), ('c d')`,
  )
  const cells = role('gridcell').elements()
  expect(cells.map(marked)).toEqual([[' ', '\u00a0'], ['   '], []])
  expect(cells.map((each) => each.textContent)).toEqual([' a b\u00a0', '   ', 'c d'])
  await see(cell('a b')).toBeVisible()
  expect(cells[1]).not.toHaveAccessibleName()
  await expect.poll(() => content.query() && marked(content.element())).toEqual([' ', '\u00a0'])
  await see(field('a')).toHaveAccessibleDescription(
    'Starts with 1 space and ends with 1 no-break space.',
  )
  await expectAccessible()
})

it('opens a link from its mark, the menu, the palette, the form and the inspector', async () => {
  const opened = watchOpening()
  await mountViews(`CREATE TABLE t (a TEXT); INSERT INTO t VALUES ('${ADDRESS}')`)
  await click(cell(ADDRESS))
  await cell(ADDRESS).dblClick()
  await see(grid.getByRole('textbox')).toHaveFocus()
  await press('Escape')
  expect(opened).toEqual([])

  await cell(ADDRESS).getByTitle(`Open ${ADDRESS}`).dblClick()
  await expectCurrent(ADDRESS)
  await press('Shift+F10')
  await click(role('menuitem', 'Open link'))
  await liveCommands()
    .find(({ label }) => label === 'Open link')
    .run()
  await click(role('group', 'Record').getByRole('button', { name: 'Open link' }))
  await click(content.getByRole('button', { name: 'Open link' }))
  await click(field('a'))
  await press('Control+.')
  await click(role('option', 'Open link'))
  expect(opened).toEqual(Array(6).fill([ADDRESS, '_blank', 'noopener,noreferrer']))
  expect(document.querySelector('main [href]')).toBeNull()
  await expectAccessible()
})

it('offers no link for another scheme, and opens a long one only whole', async () => {
  const opened = watchOpening()
  const long = `${ADDRESS}?${'0'.repeat(3000)}`
  await mountViews(
    `CREATE TABLE t (a TEXT); INSERT INTO t VALUES ('javascript:alert(1)'), ('${long}')`,
  )
  await see(content).toHaveTextContent('javascript')
  expect(page.getByTitle(/^Open /).elements()).toEqual([])
  expect(role('button', 'Open link').elements()).toEqual([])
  await press('ArrowDown')
  expect(liveCommands().find(({ label }) => label === 'Open link').disabled).toBe(true)
  await click(content.getByRole('button', { name: 'Open link' }))
  await click(role('group', 'Record').getByRole('button', { name: 'Open link' }))
  expect(opened.map(([address]) => address)).toEqual([long, long])
})
