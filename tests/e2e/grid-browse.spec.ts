import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import {
  columnCells,
  fromMenu,
  heading,
  openCase,
  press,
  status,
  typeKeys,
} from '../support/grid-steps'

/** The number of the row just below the headings. */
function topRow(app: AppPage) {
  return app.grid.evaluate((grid) => {
    const { left, bottom } =
      grid.querySelector('[role=columnheader]')?.getBoundingClientRect() ?? new DOMRect()
    return Number(document.elementFromPoint(left - 5, bottom + 14)?.textContent)
  })
}

test('the scrollbar spans more rows than an element can, while wheel and keys move by rows', async ({
  app,
  page,
}) => {
  await app.openSql(`CREATE TABLE tall (n INTEGER PRIMARY KEY);
    WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 1500000)
    INSERT INTO tall SELECT n FROM up`)
  await app.cell(1, 'n').click()
  await press(app, 'Mod+End')
  await expect(app.cell(1_500_000, 'n')).toHaveText('1500000')
  await expect(app.cell(1_500_000, 'n')).toBeInViewport({ ratio: 0.9 })
  await expect(app.grid).toHaveAttribute('aria-rowcount', '1500001')
  expect(await app.grid.getByRole('row').count()).toBeLessThan(50)

  await app.grid.evaluate((grid) => (grid.scrollTop = grid.scrollHeight / 2))
  await expect.poll(async () => Math.round((await topRow(app)) / 10_000)).toBe(75)
  const middle = await topRow(app)
  await page.mouse.wheel(0, 3 * 28)
  await expect.poll(() => topRow(app)).toBe(middle + 3)

  await press(app, 'Mod+G')
  await page.getByLabel('Row number').fill('1,000,000')
  await press(app, 'Enter')
  await expect(app.grid).toBeFocused()
  await press(app, 'ArrowDown', 'Shift+ArrowDown')
  await expect(app.grid.getByRole('gridcell', { selected: true })).toHaveText([
    '1000001',
    '1000002',
  ])
  await expect(status(app)).toContainText('count 2 · sum 2000003 · average 1000001.5')

  await test.step('an editor outlives a scroll far away', async () => {
    await typeKeys(app, '-1')
    await app.grid.evaluate((grid) => (grid.scrollTop = 0))
    await expect(app.cell(1, 'n')).toBeInViewport()
    await typeKeys(app, '2\n')
    await expect(app.cell(1_000_001, 'n')).toHaveText('-12')
    await expect(app.cell(1_000_001, 'n')).toBeInViewport()
  })

  await press(app, 'Mod+A', 'Mod+C')
  await expect(page.getByRole('alert')).toContainText('Export selection')
})

test('a thousand columns are drawn a few at a time', async ({ app }) => {
  const numbers = Array.from({ length: 1000 }, (_, index) => index + 1)
  await app.openSql(`CREATE TABLE wide (${numbers.map((n) => `c${n}`).join()});
    INSERT INTO wide VALUES (${numbers.join()})`)
  await fromMenu(app, heading(app, 'c2'), 'Pin column')
  await app.cell(1, 'c1').click()
  await press(app, 'End')
  await expect(app.cell(1, 'c1000')).toBeInViewport()
  await expect(app.cell(1, 'c2')).toBeInViewport()
  expect(await app.grid.getByRole('gridcell').count()).toBeLessThan(30)
  const [above, below] = [heading(app, 'c1000'), app.cell(1, 'c1000')]
  expect((await below.boundingBox())?.x).toBe((await above.boundingBox())?.x)
})

test('rows are sorted and filtered, and columns stay as they were arranged', async ({
  app,
  page,
}) => {
  await app.openSql(`CREATE TABLE fruit (name TEXT, kind TEXT, price INTEGER);
    INSERT INTO fruit VALUES ('pear', 'pome', 3), ('lime', 'citrus', 1), ('apple', 'pome', 5), ('lemon', 'citrus', NULL)`)
  const names = columnCells(app.grid, 1)
  const alert = page.getByRole('alert')

  await heading(app, 'kind').click()
  await heading(app, 'name').click({ modifiers: ['Shift'] })
  await expect(names).toHaveText(['lemon', 'lime', 'apple', 'pear'])
  await heading(app, 'kind').click({ modifiers: ['Shift'] })
  await expect(names).toHaveText(['apple', 'pear', 'lemon', 'lime'])

  await app.cell(1, 'price').click()
  await press(app, 'Mod+Shift+L')
  await typeKeys(app, '1..3\n')
  await expect(names).toHaveText(['pear', 'lime'])
  await heading(app, 'name').getByRole('searchbox').fill('/(/')
  await expect(alert).toContainText('filter')
  await expect(names).toHaveText(['pear', 'lime'])
  await app.button('Clear all filters').click()
  await press(app, 'Mod+F')
  await typeKeys(app, 'CITR')
  await expect(names).toHaveText(['lemon', 'lime'])
  await page.getByLabel('WHERE').fill('cost > 0')
  await press(app, 'Enter')
  await expect(alert).toContainText('no such column: cost')
  await page.getByLabel('WHERE').fill('price > 0')
  await press(app, 'Enter')
  await expect(names).toHaveText(['lime'])
  await expect(status(app)).toContainText('1 matching row')
  await app.expectAccessible()

  const box = async (name: string) =>
    (await heading(app, name).boundingBox()) ?? (expect(name).toBe('drawn') as never)
  const before = await box('name')
  await page.mouse.move(before.x + before.width - 2, before.y + 10)
  await page.mouse.down()
  await page.mouse.move(before.x + before.width + 98, before.y + 10)
  await page.mouse.up()
  await heading(app, 'price').dragTo(heading(app, 'name'))
  await fromMenu(app, heading(app, 'kind'), 'Hide column')
  await fromMenu(app, heading(app, 'price'), 'Relabel column…')
  await page.getByLabel('Label', { exact: true }).fill('Cost')
  await press(app, 'Enter')
  await expect(app.grid.locator('.grid-title')).toHaveText(['Cost', 'name'])

  await page.reload()
  await expect(app.grid.locator('.grid-title')).toHaveText(['Cost', 'name'])
  expect((await box('name')).width).toBe(before.width + 100)
  await app.button('Columns 1 hidden').click()
  await page.getByRole('checkbox', { name: 'kind' }).check()
  await expect(heading(app, 'kind')).toBeVisible()
})

test('a foreign key shows its parent, and leads there and back', async ({ app, page }) => {
  await openCase(app, 'relations.sql')
  await app.openTable('member')
  await expect(columnCells(app.grid, 3)).toHaveText(['Blue 1', 'Blue 2', 'NULL', '99'])
  await expect(app.cell(4, 'team_id')).toHaveAccessibleName(/dangling/)

  await app.cell(2, 'team_id').getByTitle('Go to this row').click()
  await expect(app.grid).toHaveAccessibleName('team')
  await expect(app.grid.getByRole('gridcell')).toHaveText(['2', 'Blue'])
  await app.button('Delete row').click()
  await expect(page.getByText('also deletes 1 row of member')).toBeVisible()
  await app.button('Cancel').click()
  await expect(app.button('Submit')).toBeDisabled()
  await press(app, 'Alt+ArrowLeft')
  await expect(app.grid).toHaveAccessibleName('member')

  await app.cell(3, 'mentor_id').click()
  await press(app, 'Alt+Enter')
  await expect(columnCells(app.grid, 2)).toHaveText(['m1'])
  await press(app, 'Alt+ArrowLeft')
  await expect(app.cell(3, 'mentor_id')).toHaveAttribute('aria-selected', 'true')
})
