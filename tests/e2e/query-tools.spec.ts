import { readFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { chooseFromMenu, editorOf, ENDLESS, rerun, resultsOf, SHOP } from './query-steps'

test('understanding: plan, chart, pivot and profile', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.runSql(
    'SELECT name, kind, price FROM item JOIN maker ON maker.id = maker_id ORDER BY price',
  )
  await app.button('Explain').click()
  const plan = page.getByRole('tree', { name: 'Query plan' })
  await expect(plan.getByRole('treeitem')).toHaveText([
    /SCAN item\s*Full scan/,
    /SEARCH maker/,
    /Temporary b-tree/,
  ])
  await app.expectAccessible()

  await app.tab('Result 1').click()
  await app.tab('Chart').click()
  await expect(page.getByRole('img', { name: 'Bar chart: Sum of price by name' })).toContainText(
    '<img src=x',
  )
  await app.expectAccessible()
  const svg = readFileSync(
    await app.download(() => chooseFromMenu(app, 'Save chart', 'SVG')),
    'utf8',
  )
  expect(svg).toContain('&lt;img src=x')
  expect(svg).not.toMatch(/<img|var\(--/)
  const png = readFileSync(await app.download(() => chooseFromMenu(app, 'Save chart', 'PNG')))
  expect(png.subarray(1, 4).toString()).toBe('PNG')
  for (const kind of ['Line', 'Area', 'Scatter', 'Histogram']) {
    await page.getByRole('combobox', { name: 'Type' }).selectOption(kind)
    await expect(page.getByRole('img', { name: `${kind} chart` }).locator('svg')).toBeVisible()
  }

  await app.tab('Pivot').click()
  const pivot = page.getByRole('table', { name: 'Sum of price' })
  await expect(pivot.getByRole('row', { name: 'Ash' }).getByRole('cell')).toHaveText([
    '',
    '4.5',
    '2.0',
    '6.5',
  ])
  await app.expectAccessible()

  await app.tab('Rows').click()
  await page.getByRole('columnheader', { name: 'kind' }).click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Profile' }).click()
  const profile = page.getByRole('dialog', { name: 'Profile of kind' })
  await expect(profile).toContainText(/Nulls1 \(25%\)Distinct2/)
  await app.expectAccessible()
  await profile.getByRole('button', { name: 'bowl' }).click()
  await expect(resultsOf(page).getByRole('rowheader')).toHaveCount(2)

  await rerun(app, `${ENDLESS} SELECT 'n' || i AS label, i FROM n LIMIT 1000`)
  await app.tab('Chart').click()
  await expect(page.getByText('Shows only 60 of 1,000 rows')).toBeVisible()
})

test('remembering: history, saved queries and views', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.runSql('SELECT name FROM maker')
  await expect(app.cell(1, 'name')).toHaveText('Ash')
  await chooseFromMenu(app, 'More query actions', 'Save as view')
  await page.getByRole('textbox', { name: 'View name' }).fill('maker names')
  await app.button('Create view').click()
  await expect(app.treeItem('maker names')).toBeVisible()

  await editorOf(page).fill('SELECT kind, price FROM item WHERE price > :least')
  await page.getByRole('textbox', { name: ':least' }).fill('3')
  await app.button('Run all').click()
  await app.tab('Chart').click()
  await page.getByRole('combobox', { name: 'Type' }).selectOption('Line')
  await app.button('Save query').click()
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Dear items')
  await app.button('Save').click()
  await expect(app.button('Dear items')).toBeVisible()
  await app.command('Close tab')

  await page.reload()
  await app.button('Dear items').click()
  await expect(page.getByRole('textbox', { name: ':least' })).toHaveValue('3')
  await expect(page.getByRole('img', { name: 'Line chart' })).toBeVisible()

  await app.button('Query history').click()
  const history = page.getByRole('region', { name: 'History' })
  await expect(history.getByRole('listitem')).toHaveCount(2)
  await app.expectAccessible()
  await history.getByRole('searchbox').fill('MAKER')
  await history.getByRole('listitem').click()
  await expect(editorOf(page)).toHaveText('SELECT name FROM maker')
  await app.button('Query history').click()
  await app.button('Clear history').click()
  await app.button('Clear').click()
  await expect(page.getByText('No history yet')).toBeVisible()
})

test('the sample opens its monthly report, with subtotals and a chart', async ({ app, page }) => {
  await app.button('Try the sample').click()
  await app.button('Monthly report').click()
  await expect(resultsOf(page).getByRole('gridcell', { name: 'Subtotal' }).first()).toBeVisible()
  await app.tab('Chart').click()
  const chart = page.getByRole('img', { name: 'Bar chart' })
  await expect(chart).toContainText('Groceries')
  await expect(chart).not.toContainText('Subtotal')
  await page.getByRole('textbox', { name: ':month' }).fill('1900-01')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Nothing to draw')).toBeVisible()
})

test('finding: a hit in any table opens its row', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.command('Search all tables')
  await page.getByRole('searchbox', { name: 'Value to find' }).fill('BOW')
  await app.button('Find').click()
  await expect(page.getByText('2 rows in 1 table')).toBeVisible()
  await app.expectAccessible()
  await page.getByRole('button', { name: 'id 3' }).click()
  await expect(app.cell(1, 'price')).toHaveText('6.0')

  // A search waits its turn behind a running statement, which makes it as slow as this test needs.
  await app.runSql(`${ENDLESS} SELECT count(*) FROM n`)
  await app.command('Search all tables')
  await app.button('Find').click()
  await expect(page.getByRole('progressbar', { name: 'Searching' })).toBeVisible()
  await app.button('Cancel').click()
  await expect(page.getByText('before the search was cancelled')).toBeVisible()
})
