import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { caseSql } from '../support/samples'
import { queryFile } from '../support/second-sqlite'
import { expectAnswer, submit, typeInto } from '../support/user-steps'

const field = (app: AppPage, name: string) => app.page.getByRole('textbox', { name, exact: true })

async function openStructure(app: AppPage, table: string) {
  await app.openTable(table)
  await app.tab('Structure').click()
}

async function reviewAndApply(app: AppPage) {
  await app.button('Review changes').last().click()
  await app.button('Apply').click()
  await expect(app.page.getByRole('dialog')).toHaveCount(0)
}

test('a design with defaults outlasts a reload, but is not applied to a changed table', async ({
  app,
  page,
}) => {
  await app.openSql(`${caseSql('writes.sql')} ALTER TABLE post ADD kept DEFAULT "as is";`)
  await openStructure(app, 'post')
  await field(app, 'Default of kept').fill('other')
  await field(app, 'Default of kept').fill('as is')
  await expect(app.button('Review changes')).toBeDisabled()
  await field(app, 'Default of day').pressSequentially('2024-01-01')
  await field(app, 'Default of title').fill("upper('new')")
  await field(app, 'Default of phone').fill('007')
  await page.reload()
  await expect(field(app, 'Default of day')).toHaveValue('2024-01-01')
  await expect(field(app, 'Default of phone')).toHaveAccessibleDescription("A new row gets '007'")
  await expect(field(app, 'Default of title')).toHaveAccessibleDescription(
    "A new row now gets 'NEW'",
  )
  await app.expectAccessible()
  await reviewAndApply(app)
  await page.reload()
  await expect(page.getByRole('group', { name: 'CREATE statement' })).toContainText(
    'DEFAULT "as is"',
  )
  await expect(app.button('Discard')).toBeDisabled()

  await field(app, 'Type of title').fill('CLOB')
  await expectAnswer(
    app,
    `INSERT INTO post (id) VALUES ('p'); ALTER TABLE post ADD later;
    SELECT title || ' ' || day || ' ' || phone FROM post`,
    'NEW 2024-01-01 007',
  )
  await page.reload()
  await openStructure(app, 'post')
  await expect(field(app, 'Type of title')).toHaveValue('CLOB')
  await expect(page.getByText('post was changed after this design began')).toBeVisible()
  await expect(app.button('Review changes')).toBeDisabled()
  await app.button('Actions on post').click()
  await page.getByRole('menuitem', { name: 'Rename table…' }).click()
  await field(app, 'New name').fill('letter')
  await reviewAndApply(app)
  await expect(page.getByText('letter was changed after this design began')).toBeVisible()
  await app.button('Discard').click()
  await expect(field(app, 'Name of later')).toBeVisible()

  await openStructure(app, 'audit')
  await app.button('Move now up').click()
  await app.button('Review changes').click()
  await app.button('Apply').click()
  await expect(page.getByRole('alert')).toContainText('The trigger by_position')
  await app.button('Apply anyway').click()
  await expect(page.getByRole('group', { name: 'CREATE statement' })).toContainText('(now, was)')
})

test('what is entered in each of the designer’s dialogs outlasts a reload', async ({
  app,
  page,
}) => {
  await app.openSql('CREATE TABLE pet (name, age); CREATE VIEW names AS SELECT name FROM pet')
  await app.openTable('pet')
  await app.command('New table…')
  await page.getByLabel('Table name').fill('note')
  await page.reload()
  await expect(page.getByLabel('Table name')).toHaveValue('note')
  await reviewAndApply(app)

  await openStructure(app, 'pet')
  await app.button('Add index').click()
  await page.getByRole('dialog').getByRole('checkbox', { name: 'age', exact: true }).check()
  await page.getByLabel('Descending by age').check()
  await page.reload()
  await expect(page.getByLabel('Descending by age')).toBeChecked()
  await reviewAndApply(app)

  await app.button('Actions on pet').click()
  await page.getByRole('menuitem', { name: 'Duplicate table…' }).click()
  await page.getByLabel('Name of the copy').fill('twin')
  await page.reload()
  await expect(page.getByLabel('Name of the copy')).toHaveValue('twin')
  await app.button('Cancel').click()
  await page.reload()

  await openStructure(app, 'names')
  await app.button('Edit view').click()
  await field(app, 'Definition').fill('CREATE VIEW names AS SELECT age FROM pet')
  await page.reload()
  await expect(field(app, 'Definition')).toContainText('SELECT age')
  await reviewAndApply(app)
  expect(
    queryFile(
      await app.exportDatabase(),
      "SELECT sql FROM sqlite_schema WHERE type <> 'table' ORDER BY type",
    ),
  ).toEqual([
    ['CREATE INDEX pet_age_index ON pet (age DESC)'],
    ['CREATE VIEW names AS SELECT age FROM pet'],
  ])
})

test('an edit of a view asks before it replaces a newer definition', async ({ app, page }) => {
  await app.openSql('CREATE TABLE t (a); CREATE VIEW v AS SELECT 1')
  await expectAnswer(app, "BEGIN; DROP VIEW v; CREATE VIEW v AS SELECT 2; SELECT 'done'", 'done')
  await openStructure(app, 'v')
  await app.button('Edit view').click()
  await field(app, 'Definition').fill('CREATE VIEW v AS SELECT 3')
  // The reload rolls the transaction back.
  page.on('dialog', (leaving) => void leaving.accept())
  await page.reload()
  await expect(page.getByRole('group', { name: 'Present definition' })).toContainText('SELECT 1')
  await app.button('Review changes').click()
  await app.button('Review anyway').click()
  await app.button('Apply').click()
  await expect(page.getByRole('group', { name: 'CREATE statement' })).toContainText('SELECT 3')
})

test('a refused index keeps its draft while its duplicate is mended', async ({ app, page }) => {
  await app.openSql("CREATE TABLE pet (name, age); INSERT INTO pet VALUES ('a', 1), ('b', 1)")
  await openStructure(app, 'pet')
  await app.button('Add index').click()
  await page.getByRole('dialog').getByRole('checkbox', { name: 'age', exact: true }).check()
  await page
    .getByRole('dialog')
    .getByRole('checkbox', { name: /^Unique/ })
    .check()
  await app.button('Review changes').last().click()
  await app.button('Apply').click()
  await page
    .getByRole('button', { name: /^Open row/ })
    .first()
    .click()
  await typeInto(app, 1, 'age', '2')
  await submit(app)
  await page.reload()
  await openStructure(app, 'pet')
  await app.button('Add index').click()
  await expect(page.getByRole('dialog').getByRole('checkbox', { name: /^Unique/ })).toBeChecked()
  await reviewAndApply(app)
  await expectAnswer(
    app,
    "SELECT sql FROM sqlite_schema WHERE type = 'index'",
    'CREATE UNIQUE INDEX pet_age_index ON pet (age)',
  )
})
