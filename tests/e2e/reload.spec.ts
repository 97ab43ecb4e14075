import { expect, test } from '../support/app'
import { AppPage } from '../support/app-page'
import { allowStorageFaults, reloadWithFault } from '../support/storage-faults'
import { alertWith, expectAnswer, fromSwitcher, typeInto } from '../support/user-steps'

const PETS = "CREATE TABLE pet(id INTEGER PRIMARY KEY, name); INSERT INTO pet VALUES (1, 'Rex')"
const OWNERS = "CREATE TABLE owner(who); INSERT INTO owner VALUES ('Ada')"

async function attach(app: AppPage, name: string, schema: string) {
  await fromSwitcher(app, `Attach ${name}…`)
  await app.page.getByRole('dialog').getByLabel('Name', { exact: true }).fill(schema)
  await app.button('Attach').click()
  await expect(app.treeItem(schema)).toBeVisible()
}

test('a commit with syncing off in exclusive mode is there after a reload', async ({ app }) => {
  await app.openSql(PETS)
  await expectAnswer(
    app,
    `PRAGMA synchronous=OFF; PRAGMA locking_mode=EXCLUSIVE;
    INSERT INTO pet VALUES (2, 'Kit'); SELECT 'done'`,
    'done',
  )
  await app.page.reload()
  await expectAnswer(app, 'SELECT group_concat(name) FROM pet', 'Rex,Kit')
})

test('the foreign-key switch is kept, and shown while it is off', async ({ app, page }) => {
  const badge = page.getByText('foreign keys off')
  await app.openSql(`PRAGMA encoding = 'UTF-16le'; ${PETS}`, 'wide.db')
  await expectAnswer(app, 'PRAGMA foreign_keys = OFF; SELECT 1', '1')
  await app.openSql(PETS)
  await expect(badge).toBeHidden()
  await fromSwitcher(app, 'Connection details')
  await page.getByLabel('Enforce foreign keys').uncheck()
  await expect(badge).toBeVisible()
  await page.reload()
  await expectAnswer(app, 'PRAGMA foreign_keys', '0')
  await expectAnswer(app, 'PRAGMA foreign_keys = ON; SELECT 2', '2')
  await page.reload()
  await expectAnswer(app, 'PRAGMA foreign_keys', '1')
  await fromSwitcher(app, 'wide.db')
  await expect(badge).toBeVisible()
  await expectAnswer(app, 'PRAGMA foreign_keys', '0')
})

test('attachments come back, with their tabs and pending changes', async ({ app, page }) => {
  await app.openSql(OWNERS, 'owners.db')
  await app.openSql(PETS, 'pets.db')
  await attach(app, 'owners.db', 'o "x')
  await app.openTable('owner')
  await typeInto(app, 1, 'who', 'Bea')
  await fromSwitcher(app, 'owners.db')
  await attach(app, 'pets.db', 'p')

  await page.reload()
  await expectAnswer(app, 'SELECT name FROM p.pet', 'Rex')
  await fromSwitcher(app, 'pets.db')
  await expect(app.cell(1, 'who')).toContainText('Bea')
  await app.button('Submit').click()
  await expect(app.button('Revert')).toBeDisabled()
  await expectAnswer(app, 'SELECT who FROM "o ""x".owner', 'Bea')

  await fromSwitcher(app, 'Detach o "x')
  await expect(app.treeItem('owner')).toBeHidden()
  await page.reload()
  await expectAnswer(app, "SELECT count(*) FROM pragma_database_list WHERE name LIKE 'o%'", '0')
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('an attachment that cannot come back is reported', async ({ app, page, context }) => {
  await allowStorageFaults(context)
  await app.openSql(OWNERS, 'owners.db')
  await fromSwitcher(app, 'More ways to open', 'New temporary database')
  await expect(page).toHaveTitle(/Temporary/)
  await app.openSql(PETS, 'pets.db')
  await attach(app, 'owners.db', 'o')
  await attach(app, 'Temporary.db', 't')
  await app.openTable('owner')
  await typeInto(app, 1, 'who', 'Bea')

  const call = 'FileSystemFileHandle.getFile'
  const { lift } = await reloadWithFault(page, { where: 'page', call, error: 'Error', nth: 2 })
  const failed = alertWith(app, /Could not attach owners\.db as o.*storage failed/s)
  const gone = alertWith(app, /Could not attach Temporary\.db as t.*not stored/s)
  await expect(failed).toBeVisible()
  await lift()
  await gone.getByRole('button', { name: 'Leave it detached' }).click()
  await failed.getByRole('button', { name: 'Try again' }).click()
  await app.openTable('owner')
  await expect(app.cell(1, 'who')).toContainText('Bea')
  await expect(page.getByRole('alert')).toHaveCount(0)

  const second = new AppPage(await context.newPage(), app.url)
  await second.page.goto(app.url)
  await second.button('Use here').click()
  await expect(alertWith(second, /Could not attach owners\.db.*Another tab/s)).toBeVisible()
  await second.button('Use here').click()
  await expect(second.page).toHaveTitle(/owners\.db/)
  await fromSwitcher(second, 'pets.db')
  await second.button('Try again').click()
  await expect(second.treeItem('owner')).toBeVisible()
  await expect(second.page.getByRole('alert')).toHaveCount(0)
})
