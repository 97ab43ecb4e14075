import { readFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { casePath, caseSql } from '../support/samples'
import { integrityOf, queryFile } from '../support/second-sqlite'

const rebuildCase = caseSql('rebuild.sql')

const field = (app: AppPage, name: string) => app.page.getByRole('textbox', { name, exact: true })
const dialog = (app: AppPage, name: string) => app.page.getByRole('dialog', { name })

async function menu(app: AppPage, button: string, item: string) {
  await app.button(button).click()
  await app.page.getByRole('menuitem', { name: item }).click()
}

async function applyReviewed(app: AppPage) {
  await app.button('Apply').click()
  await expect(app.page.getByRole('dialog')).toHaveCount(0)
}

test('designs tables, and shows the rows that do not fit', async ({ app, page }) => {
  await app.openSql(rebuildCase)
  await app.openTable('supplier')
  await app.tab('Structure').click()
  await field(app, 'Type of rating').fill('INTEGER')
  await app.button('More about code').click()
  await app.expectAccessible()
  await app.button('Review changes').click()
  await expect(dialog(app, 'Change supplier')).toContainText("'4' becomes 4")
  await expect(page.getByRole('group', { name: 'SQL to run' })).toContainText('rating INTEGER')
  await applyReviewed(app)
  await expect(page.getByRole('group', { name: 'CREATE statement' })).toContainText(
    'rating INTEGER',
  )
  await expect(app.button('Review changes')).toBeFocused()

  await field(app, 'Check of code').fill("code <> 'bb'")
  await app.button('Review changes').click()
  await app.button('Apply').click()
  await expect(page.getByRole('alert')).toContainText('CHECK constraint failed')
  await app.expectAccessible()
  await app.button('Open row 2').click()
  await expect(app.cell(1, 'code')).toHaveText('bb')
  await app.tab('Structure').click()
  await app.button('Discard').click()

  await app.button('Add index').click()
  await dialog(app, 'New index').getByRole('checkbox', { name: 'rating' }).check()
  await dialog(app, 'New index').getByRole('button', { name: 'Review changes' }).click()
  await applyReviewed(app)

  await app.command('New table…')
  const designer = dialog(app, 'New table')
  await designer.getByLabel('Table name').fill('note')
  await designer.getByRole('button', { name: 'Add foreign key' }).click()
  await designer.getByRole('button', { name: 'Columns: Choose columns' }).click()
  await page.getByRole('checkbox', { name: 'id', exact: true }).check()
  await page.keyboard.press('Escape')
  await designer.getByLabel('Parent table').selectOption('supplier')
  await designer.getByRole('button', { name: 'Review changes' }).click()
  await applyReviewed(app)
  await expect(page.getByRole('grid', { name: 'note' })).toBeVisible()

  await app.command('New view…')
  await field(app, 'Definition').fill('CREATE VIEW notes AS SELECT name FROM note')
  await app.button('Review changes').click()
  await applyReviewed(app)

  const file = await app.exportDatabase()
  expect(integrityOf(file)).toBe('ok')
  expect(
    queryFile(file, 'SELECT rating, (SELECT count(*) FROM part) FROM rated ORDER BY code'),
  ).toEqual([
    [4, 2],
    [2, 2],
  ])
  expect(queryFile(file, `SELECT "table" FROM pragma_foreign_key_list('note')`)).toEqual([
    ['supplier'],
  ])
  expect(
    queryFile(file, "SELECT name FROM sqlite_schema WHERE name GLOB '*_index' OR name = 'notes'"),
  ).toEqual([['supplier_rating_index'], ['notes']])
})

test('compares with the file, a checkpoint and another database, and restores', async ({
  app,
  page,
}) => {
  const original = await app.openSql(rebuildCase)
  await app.runSql("UPDATE supplier SET code = 'zz' WHERE id = 1")
  await expect(page.getByText(/1 row/).first()).toBeVisible()
  await app.command('Take checkpoint…')
  await field(app, 'Name').fill('Recoded')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Took the checkpoint Recoded.')).toBeVisible()
  await app.runSql('DELETE FROM supplier WHERE id = 2')
  await expect(page.getByText(/1 row/).last()).toBeVisible()

  await page.reload()
  await expect(app.treeItem('supplier')).toBeVisible()
  await app.command('What changed')
  const changes = page.getByRole('group', { name: 'Changes in supplier' })
  await expect(changes.getByRole('row')).toHaveText([/id/, /changed.*aa\s*→\s*zz/, /removed.*bb/])
  await app.expectAccessible()
  await app.tab('SQL').click()
  const script = readFileSync(await app.download(() => app.button('Save SQL').click()), 'utf8')
  expect(script).toContain('DELETE FROM part WHERE rowid = 30;')
  await app.tab('Differences').click()

  await page.getByRole('button', { name: /^Recoded/ }).click()
  await expect(changes.getByRole('row')).toHaveText([/id/, /removed.*bb/])
  await menu(app, 'Actions on Recoded', 'Restore…')
  await app.button('Keep a checkpoint and restore').click()
  await expect(page.getByText('No differences')).toBeVisible()
  expect(queryFile(await app.exportDatabase(), 'SELECT code FROM supplier ORDER BY id')).toEqual([
    ['zz'],
    ['bb'],
  ])
  await menu(app, 'Actions on Before restoring Recoded', 'Delete…')
  await app.button('Delete').click()
  await expect(app.button('Actions on Before restoring Recoded')).toHaveCount(0)
  expect(queryFile(original, 'SELECT count(*) FROM part')).toEqual([[2]])

  await app.open(casePath('utf16.db'))
  await app.openSql('CREATE TABLE audit (what TEXT)', 'small.db')
  await app.command('What changed')
  await page
    .getByRole('main')
    .getByRole('button', { name: /^test\.db/ })
    .click()
  await expect(changes.getByRole('row')).toHaveText([/id/, /removed.*zz/, /removed.*bb/])
  await page
    .getByRole('main')
    .getByRole('button', { name: /^utf16\.db/ })
    .click()
  await expect(page.getByRole('row', { name: /removed.*日本語/ })).toBeVisible()
})

test('draws the schema, saves names as text, and runs maintenance', async ({ app, page }) => {
  const markup = '<img src=x onerror=alert(1)>'
  const many = Array.from(
    { length: 200 },
    (_, n) => `CREATE TABLE t${n} (id INTEGER PRIMARY KEY, up REFERENCES t${n >> 2});`,
  )
  await app.openSql(`BEGIN; ${many.join('\n')}
    CREATE TABLE "${markup}" (t REFERENCES t7); COMMIT;`)
  await app.command('Diagram')
  const tables = page.getByRole('group', { name: 'Diagram of the tables' }).getByRole('button')
  await expect(tables).toHaveCount(7)
  await app.expectAccessible()
  const svg = readFileSync(await app.download(() => app.button('Save as SVG').click()), 'utf8')
  expect(svg).toContain('&lt;img src=x onerror=alert(1)&gt;')
  expect(svg).not.toContain('<img')

  const card = app.button('Open t7')
  const before = await card.boundingBox()
  await card.hover()
  await page.mouse.down()
  await page.mouse.move((before?.x ?? 0) + 30, (before?.y ?? 0) + 200)
  await page.mouse.up()
  expect((await card.boundingBox())?.y).toBeGreaterThan((before?.y ?? 0) + 100)
  await page.getByLabel('Tables to show').selectOption('')
  await expect(tables).toHaveCount(201)
  await page.getByLabel('Find a table or column').fill('t199')
  await page.keyboard.press('Enter')
  await app.button('Open t199').click()
  await expect(page.getByRole('grid', { name: 't199' })).toBeVisible()

  await app.openSql(`${rebuildCase} INSERT INTO part VALUES (404, 'stray');`, 'stray.db')
  await app.command('Maintenance')
  await app.button('Check integrity').click()
  await expect(page.getByText('No damage found.')).toBeVisible()
  await app.button('Vacuum').click()
  await expect(page.getByText(/^Vacuumed/)).toBeVisible()
  await field(app, 'user_version').fill('12')
  await page.keyboard.press('Enter')
  await app.button('Check foreign keys').click()
  await expect(page.getByText('1 of 1 foreign key fails.')).toBeVisible()
  await app.expectAccessible()
  await app.button('Open row 3').click()
  await expect(app.cell(1, 'supplier_id')).toContainText('404')
  expect(queryFile(await app.exportDatabase(), 'PRAGMA user_version')).toEqual([[12]])
})
