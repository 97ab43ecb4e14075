import { readFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { gateCopies, holdCopies } from '../support/faults'
import { casePath } from '../support/samples'
import { queryFile } from '../support/second-sqlite'
import { chooseFromMenu, editorOf, ENDLESS, rerun, resultsOf, SHOP } from './query-steps'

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
  await expect(app.button('Run all')).toBeFocused()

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
  await expect(page.getByText('3 of 3')).toBeVisible()
  await cancel.click()
  await expect(page.getByText('Cancelled at statement 3. Statements 1 and 2 ran.')).toBeVisible()
  await expect(page.getByText('Transaction open')).toBeVisible()

  await rerun(app, `${ENDLESS} SELECT i FROM n WHERE i <= 500`)
  await expect(app.cell(1, 'i')).toHaveText('1')
  await cancel.click()
  await expect(cancel).toBeHidden()

  await rerun(app, `SELECT 1; ${ENDLESS} INSERT INTO maker (name) SELECT max(i) FROM n`)
  await expect(page.getByText('2 of 2')).toBeVisible()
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
  await app.runSql(`SELECT 1; ${ENDLESS} SELECT count(*) FROM n`)
  await expect(page.getByText('2 of 2')).toBeVisible()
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
  for (const script of ['VACUUM', 'ALTER TABLE item RENAME kind TO sort']) {
    await rerun(app, script)
    await page
      .getByRole('dialog', { name: 'Submit your changes?' })
      .getByRole('button', { name: 'Stay' })
      .click()
  }
  await app.button('Submit').click()
  await expect(app.button('Submit')).toBeDisabled()
  expect(queryFile(await app.exportDatabase(), 'SELECT kind FROM item WHERE id = 4')).toEqual([
    ['plate'],
  ])

  await test.step('closing the last view of an edited table asks first', async () => {
    await rerun(app, 'SELECT id, kind FROM item ORDER BY id')
    await expect(app.cell(1, 'id', resultsOf(page))).toHaveText('1')
    await app.cell(1, 'kind', resultsOf(page)).click()
    await page.keyboard.type('jug\n')
    const tab = page.getByRole('tab', { name: 'Query 1' })
    const question = page.getByRole('dialog', { name: 'Submit your changes?' })
    await page.getByRole('tab', { name: /^item/ }).press('Delete')
    await expect(page.getByRole('tab', { name: /^item/ })).toHaveCount(0)
    await tab.press('Delete')
    await question.getByRole('button', { name: 'Stay' }).click()
    await expect(app.cell(1, 'kind', resultsOf(page))).toContainText('jug')
    await tab.press('Delete')
    await question.getByRole('button', { name: 'Submit' }).click()
    await expect(tab).toHaveCount(0)
    const file = await app.exportDatabase()
    expect(queryFile(file, 'SELECT kind FROM item WHERE id = 1')).toEqual([['jug']])
  })
})

test.describe('before the working copy is made', () => {
  test.use({ persistent: true, visit: false })

  test('a query runs at once, and again on the copy', async ({ app, context }) => {
    const { page } = app
    await gateCopies(context)
    await page.goto(app.url)
    const letGo = await holdCopies(page)
    await app.openSql(SHOP)
    await app.runSql('SELECT id, kind, hex(randomblob(8)) AS run FROM item')
    const run = app.cell(1, 'run', resultsOf(page))
    await expect(run).toHaveText(/^\w{16}$/)
    const first = await run.innerText()
    await letGo()
    await expect(run).toHaveText(new RegExp(`^(?!${first})\\w{16}$`))
    await app.cell(1, 'kind', resultsOf(page)).click()
    await page.keyboard.type('jug\n')
    await app.button('Submit').click()
    await expect(app.button('Submit')).toBeDisabled()
    await expect(page.getByRole('alert')).toHaveCount(0)
    const file = await app.exportDatabase()
    expect(queryFile(file, 'SELECT kind FROM item WHERE id = 1')).toEqual([['jug']])
  })
})
