import { readFileSync, writeFileSync } from 'node:fs'
import type { Page } from '@playwright/test'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { casePath, samplePath, samplesMissing } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { createDatabase, nativeMissing, nativeSqlite, queryFile } from '../support/second-sqlite'

const MARKUP = '<img src=x onerror=alert(1)>'
const SHOP = `
  CREATE TABLE maker (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE item (id INTEGER PRIMARY KEY, maker_id REFERENCES maker, kind TEXT, price REAL);
  INSERT INTO maker VALUES (1, 'Ash'), (2, '${MARKUP}');
  INSERT INTO item VALUES (1, 1, 'bowl', 4.5), (2, 1, 'cup', 2), (3, 2, 'bowl', 6), (4, 2, NULL, 1);`
const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)'

const editorOf = (page: Page) => page.getByRole('textbox', { name: 'SQL editor' })
const resultsOf = (page: Page) => page.getByRole('grid', { name: 'Results' })

async function rerun(app: AppPage, text: string) {
  await editorOf(app.page).fill(text)
  await app.page.getByRole('button', { name: 'Run all' }).click()
}

async function chooseFromMenu(app: AppPage, menu: string, item: string) {
  await app.button(menu).click()
  await app.page.getByRole('menuitem', { name: item }).click()
}

test('writing: completes, checks, formats, replaces, and keeps its text', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.button('New query').click()
  const editor = editorOf(page)
  await expect(editor).toBeFocused()

  await page.keyboard.type('select kind from ite')
  await expect(page.getByRole('option', { name: 'item' })).toBeVisible()
  await page.keyboard.press('Enter')
  await expect(editor.locator('.cm-line')).toHaveText(['select kind from ite', ''])
  await expect(page.locator('.cm-lintRange-error')).toHaveText('ite')

  await editor.fill('select nope from item i join maker m')
  await page.keyboard.type(' on ')
  await expect(page.getByRole('option').first()).toContainText('m.id = i.maker_id')
  await page.keyboard.press('Tab')
  await page.keyboard.type(' where i.pr')
  await expect(page.getByRole('option')).toHaveText([/^price/])
  await page.keyboard.press('Tab')
  await page.keyboard.type(' > 5')
  await expect(page.locator('.cm-lintRange-error')).toHaveText('nope')

  await app.button('Find and replace').click()
  await page.getByRole('textbox', { name: 'Find', exact: true }).pressSequentially('nope')
  await page.getByRole('textbox', { name: 'Replace with' }).pressSequentially('kind')
  await app.button('Replace all').click()
  await app.expectAccessible()
  await app.button('Format SQL').click()
  const formatted =
    'SELECT\n  kind\nFROM\n  item i\n  JOIN maker m ON m.id = i.maker_id\nWHERE\n  i.price > 5'
  await expect(editor.locator('.cm-line')).toHaveText(formatted.split('\n'))

  await page.reload()
  await expect(editor).toContainText('i.price > 5')
  const path = await app.download(() => chooseFromMenu(app, 'More query actions', 'Save .sql file'))
  expect(readFileSync(path, 'utf8')).toBe(formatted)
})

test('running: parts of a script, parameters, errors and transactions', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.runSql("SELECT 'one' AS a;\nSELECT 'two' AS a")
  await expect(app.cell(1, 'a')).toHaveText('two')
  await app.tab('Result 1').click()
  await expect(app.cell(1, 'a')).toHaveText('one')
  await editorOf(page).press('ControlOrMeta+End')
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(app.tab('Result 2')).toBeHidden()
  await expect(app.cell(1, 'a')).toHaveText('two')
  await editorOf(page).fill("SELECT 'part' AS a, 2 AS b")
  await page.keyboard.press('Home')
  for (let left = "SELECT 'part' AS a".length; left > 0; left--)
    await page.keyboard.press('Shift+ArrowRight')
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect(app.cell(1, 'a')).toHaveText('part')
  await expect(page.getByRole('columnheader', { name: 'b', exact: true })).toBeHidden()

  await editorOf(page).fill(
    'UPDATE item SET price = price + :rise WHERE kind REGEXP ? RETURNING price',
  )
  await page.getByRole('textbox', { name: ':rise' }).fill('10')
  await page.getByRole('textbox', { name: '?2' }).fill('^c')
  await page.keyboard.press('ControlOrMeta+Shift+Enter')
  await expect(app.cell(1, 'price')).toHaveText('12.0')
  await expect(page.getByText('1 row changed')).toBeVisible()

  await rerun(app, 'BEGIN;\nDELETE FROM item;\nSELECT nope FROM item;\nCOMMIT')
  const alert = page.getByRole('alert')
  await expect(alert).toContainText(/3 of 4 failed on line 3.*no such column: nope SQLITE_ERROR/)
  await expect(alert).toContainText('Statements 1 and 2 ran. Statement 4 did not run.')
  await expect(page.locator('.cm-fault')).toHaveText('nope')
  await expect(page.getByRole('row', { name: '4 rows changed' })).toBeVisible()
  await app.expectAccessible()
  await app.button('Rollback').click()
  await expect(page.getByText('Transaction open')).toBeHidden()

  await rerun(app, 'BEGIN; DELETE FROM item WHERE id = 4')
  await app.button('Commit').click()
  await expect(page.getByText('Transaction open')).toBeHidden()
  expect(queryFile(await app.exportDatabase(), 'SELECT price FROM item')).toEqual([
    [4.5],
    [12],
    [6],
  ])
})

test('cancel stops a read, a spool and a write, and the connection lives on', async ({
  app,
  page,
}) => {
  await app.openSql(SHOP)
  const cancel = page.getByRole('button', { name: 'Cancel' })
  await app.runSql(`BEGIN; DELETE FROM item; ${ENDLESS} SELECT count(*) FROM n`)
  await cancel.click()
  await expect(page.getByText('Cancelled at statement 3. Statements 1 and 2 ran.')).toBeVisible()
  await expect(page.getByText('Transaction open')).toBeVisible()

  await rerun(app, `${ENDLESS} SELECT i FROM n WHERE i <= 500`)
  await expect(app.cell(1, 'i')).toHaveText('1')
  await cancel.click()
  await expect(cancel).toBeHidden()

  await rerun(app, `${ENDLESS} INSERT INTO maker (name) SELECT max(i) FROM n`)
  await cancel.click()
  await expect(page.getByText('The open transaction was rolled back')).toBeVisible()
  await expect(page.getByRole('alert')).toHaveCount(0)
  await rerun(app, 'SELECT count(*) AS n FROM item')
  await expect(app.cell(1, 'n')).toHaveText('4')
})

test('on sql.js a cancel restarts the engine, and says what that ended', async ({ app, page }) => {
  await app.open(casePath('utf16.db'))
  await app.runSql('CREATE TABLE kept (a); SELECT 1 AS a')
  await expect(page.getByText(/sql.js driver cannot tell/)).toBeVisible()
  await app.runSql(`${ENDLESS} SELECT count(*) FROM n`)
  await page.getByRole('button', { name: 'Cancel' }).click()
  await expect(page.getByText(/so it was restarted/)).toBeVisible()
  await page.getByRole('tab', { name: 'Query 1' }).click()
  await expect(page.getByText('These rows are no longer at hand')).toBeVisible()
  await rerun(app, 'SELECT count(*) AS n FROM kept')
  await expect(app.cell(1, 'n')).toHaveText('0')
})

test('results outlive a change of tab, and are edited where they have a key', async ({
  app,
  page,
}) => {
  await app.openSql(SHOP)
  await app.runSql('SELECT kind FROM item GROUP BY kind')
  await expect(page.getByText(/Read-only/)).toBeVisible()
  await rerun(app, 'SELECT id, kind FROM item ORDER BY id DESC')
  await expect(app.cell(1, 'id')).toHaveText('4')
  await app.openTable('maker')
  await page.getByRole('tab', { name: 'Query 1' }).click()
  await app.cell(1, 'kind', resultsOf(page)).click()
  await page.keyboard.type('plate\n')
  await rerun(app, 'VACUUM')
  await page
    .getByRole('dialog', { name: 'Submit your changes?' })
    .getByRole('button', { name: 'Stay' })
    .click()
  await app.button('Submit').click()
  await expect(app.button('Submit')).toBeDisabled()
  expect(queryFile(await app.exportDatabase(), 'SELECT kind FROM item WHERE id = 4')).toEqual([
    ['plate'],
  ])
})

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

test('finding: a hit in any table opens its row', async ({ app, page }) => {
  await app.openSql(SHOP)
  await app.command('Search all tables')
  await page.getByRole('searchbox', { name: 'Value to find' }).fill('BOW')
  await app.button('Find').click()
  await expect(page.getByText('2 rows in 1 table')).toBeVisible()
  await app.expectAccessible()
  await page.getByRole('button', { name: 'id 3' }).click()
  await expect(app.cell(1, 'price')).toHaveText('6.0')
})

async function runFile(app: AppPage, path: string) {
  await app.openSql('PRAGMA user_version = 1')
  await app.button('New query').click()
  const chooser = app.page.waitForEvent('filechooser')
  await chooseFromMenu(app, 'More query actions', 'Open .sql file')
  await (await chooser).setFiles(path)
  await expect(editorOf(app.page)).not.toBeEmpty()
  await app.button('Run all').click()
  await expect(app.page.getByText(/statements ran in/)).toBeVisible({ timeout: 60_000 })
  await expect(app.page.getByRole('alert')).toHaveCount(0)
}

test('a script of 30,000 statements runs, and its report stays small', async ({ app, page }) => {
  const path = scratchPath('many.sql')
  const inserts = Array.from({ length: 30_000 }, (_, n) => `INSERT INTO t VALUES (${n}, 'a;b');`)
  writeFileSync(path, ['CREATE TABLE t (a, b);', ...inserts].join('\n'))
  await runFile(app, path)
  await expect(page.getByText('30,000 rows changed')).toBeVisible()
  await expect(page.getByRole('table', { name: 'Statements' }).locator('tbody tr')).toHaveCount(100)
})

for (const name of ['chinook.sql', 'northwind.sql', 'sakila-schema.sql']) {
  test(`${name} gives the same tables as in native sqlite3`, async ({ app }) => {
    test.skip(!!(samplesMissing || nativeMissing), samplesMissing || nativeMissing)
    const path = samplePath(`databases/${name}`)
    await runFile(app, path)
    const ours = nativeSqlite(await app.exportDatabase(), '.dump')
    const script = `PRAGMA synchronous = OFF;\n.output /dev/null\n.read '${path}'\n.output\n.dump`
    expect(ours.split('\n')).toEqual(nativeSqlite(createDatabase(''), script).split('\n'))
  })
}
