import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { fromMenu } from '../support/grid-steps'
import { integrityOf, queryFile } from '../support/second-sqlite'
import { dumpStoredData, loadStoredData } from '../support/stored-data'
import { typeInto } from '../support/user-steps'

const FOLDER = new URL('../stored/', import.meta.url)
const FIXTURES = readdirSync(FOLDER).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
const fixture = (name: string) => readFileSync(new URL(name, FOLDER), 'utf8')

test.use({ visit: false })

const SHOP = `
  PRAGMA page_size = 512;
  CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT, stock INTEGER, secret TEXT);
  INSERT INTO item VALUES (1, 'Bolt', 10, 'a'), (2, 'Nut', 20, 'b'), (3, 'Washer', 30, 'c');
  CREATE TABLE label (item_id INTEGER, words TEXT, weight REAL);
  INSERT INTO label VALUES (1, 'Fragile', 1.5)`

/** A page of the same origin that is not the app. */
const leaveApp = (app: AppPage) => app.page.goto(`${app.url}third-party-licences.txt`)

/** Leaves something of every kind in storage. */
async function work(app: AppPage) {
  const { page } = app
  await page.goto(app.url)
  await app.openSql(SHOP, 'shop.db')
  await app.runSql(`UPDATE item SET name = 'Hex bolt' WHERE id = 1`)
  await expect(page.getByText('not exported', { exact: true })).toBeVisible()
  await app.command('Take checkpoint…')
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Renamed')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Took the checkpoint Renamed.')).toBeVisible()

  await app.runSql('SELECT name, stock FROM item WHERE stock > :least')
  await page.getByRole('textbox', { name: ':least' }).fill('15')
  await app.button('Run all').click()
  await app.tab('Chart').click()
  await page.getByRole('combobox', { name: 'Type' }).selectOption('Line')
  await app.button('Save query').click()
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Well stocked')
  await app.button('Save').click()
  await expect(app.button('Well stocked')).toBeVisible()
  await app.command('Close tab')

  await app.openTable('label')
  await fromMenu(
    app,
    page.getByRole('columnheader', { name: 'weight' }).getByText('weight'),
    'Column settings…',
  )
  await page.getByRole('combobox', { name: 'Format' }).selectOption('Fixed decimals')
  await app.button('Save').click()
  await page.getByRole('switch', { name: 'Local time' }).check()
  await app.tab('Structure').click()
  await page.getByRole('textbox', { name: 'Default of words' }).fill('Handle with care')

  await app.openTable('item')
  await app.tab('Master-detail').click()
  await app.button('Add a relation…').click()
  await page.getByLabel('Child table').selectOption('label')
  await app.button('Add relation').click()
  await app.tab('Grid').click()
  await fromMenu(
    app,
    page.getByRole('columnheader', { name: 'secret' }).getByText('secret'),
    'Hide column',
  )
  await typeInto(app, 2, 'stock', '9007199254740993')
  await app.cell(3, 'name').click()
  await app.button('Delete row').click()
  await app.button('Add row').click()
  await typeInto(app, 4, 'name', 'Rivet')
  await app.command('Theme: dark')
  await expect(page.getByText('3 changes')).toBeVisible()
  await page.getByRole('searchbox', { name: 'Filter stock' }).fill('>5')
  await expect(page.getByText('3 matching rows')).toBeVisible()
  await app.cell(4, 'stock').click()
  await page.keyboard.type('7')
}

async function expectWhole(app: AppPage, version: number) {
  const { page } = app
  await page.goto(app.url)
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await expect(page.getByText('not exported', { exact: true })).toBeVisible()
  await expect(app.cell(1, 'name')).toHaveText('Hex bolt')
  await expect(page.getByRole('rowheader')).toHaveText([/1/, /2/, /!/, /\*/])
  await expect(page.getByRole('columnheader', { name: 'secret' })).toHaveCount(0)
  await app.button('Submit').click()
  await expect(app.button('Revert')).toBeDisabled()
  const file = await app.exportDatabase()
  expect(integrityOf(file)).toBe('ok')
  expect(queryFile(file, 'SELECT name, stock FROM item')).toEqual([
    ['Hex bolt', 10],
    ['Nut', 9007199254740993n],
    ['Rivet', version >= 2 ? 7 : null],
  ])

  if (version >= 2)
    await expect(page.getByRole('searchbox', { name: 'Filter stock' })).toHaveValue('>5')

  await app.openTable('label')
  await expect(app.cell(1, 'item_id')).toContainText('Hex bolt')
  if (version >= 2) {
    await expect(app.cell(1, 'weight')).toHaveText('1.50')
    await expect(page.getByRole('switch', { name: 'Local time' })).toBeChecked()
    await app.tab('Structure').click()
    await expect(page.getByRole('textbox', { name: 'Default of words' })).toHaveValue(
      'Handle with care',
    )
  }
  await page.getByRole('tab', { name: 'Query 1' }).click()
  await expect(page.getByRole('textbox', { name: 'SQL editor' })).toContainText('UPDATE item')
  await app.button('Query history').click()
  await expect(page.getByRole('region', { name: 'History' })).toContainText('stock > :least')
  await app.button('Well stocked').click()
  await expect(page.getByRole('textbox', { name: ':least' })).toHaveValue('15')
  await expect(page.getByRole('combobox', { name: 'Type' })).toHaveValue('Line')
  await app.command('What changed')
  await expect(page.getByRole('tabpanel').first()).toContainText('Renamed')
  await expect(page.getByRole('tabpanel').first()).toContainText('As opened')
  await expect(page.getByRole('alert')).toHaveCount(0)
}

/** The version, and each kind of record with its fields. */
function outline(json: string) {
  const { version, records } = JSON.parse(json)
  const kinds = records.map(([[, kind], record]) => `${kind}: ${Object.keys(record).sort()}`)
  return { version, kinds: [...new Set(kinds)].sort() }
}

for (const name of FIXTURES) {
  test(`what was stored as ${name} opens whole`, async ({ app, page }) => {
    await leaveApp(app)
    await page.evaluate(loadStoredData, fixture(name))
    await expectWhole(app, JSON.parse(fixture(name)).version)
  })
}

test('the newest fixture has the form of what is stored today', async ({ app, page }, info) => {
  await work(app)
  await leaveApp(app)
  const today = await page.evaluate(dumpStoredData)
  // A new version's fixture is this file, copied to tests/stored.
  writeFileSync(info.outputPath('stored.json'), today)
  expect(outline(today)).toEqual(outline(fixture(FIXTURES.at(-1))))
})
