import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { AppPage } from '../support/app-page'
import { storedPaths } from '../support/faults'
import { casePath } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { createDatabase, queryFile } from '../support/second-sqlite'
import {
  alertWith,
  expectAnswer,
  expectStored,
  fromSwitcher,
  submit,
  typeInto,
} from '../support/user-steps'

const PETS = "CREATE TABLE pet(id INTEGER PRIMARY KEY, name); INSERT INTO pet VALUES (1, 'Rex')"

function fileOf(name: string, content: string | Uint8Array) {
  const path = scratchPath(name)
  writeFileSync(path, content)
  return path
}

async function nameIt(app: AppPage, name: string, confirm: string) {
  await app.page.getByRole('dialog').getByLabel('Name', { exact: true }).fill(name)
  await app.button(confirm).click()
}

test('bad files are refused by name, and leave what was open and no copy', async ({
  app,
  page,
}) => {
  await expect(page.getByLabel('Open database file')).toHaveAttribute('type', 'file')
  await app.expectAccessible()
  const good = readFileSync(await app.openSql(PETS, 'pets.db'))
  await expectStored(app)
  const before = await storedPaths(page)

  for (const [path, cause] of [
    [fileOf('<b>list.db', 'a,b\n1,2\n'), /<b>list\.db.*CSV/],
    [fileOf('cut.db', good.subarray(0, 6000)), /cut\.db.*cut short/],
    [casePath('wal.db-wal'), /together with “wal\.db”/],
  ] as const) {
    await app.drop(path)
    await expect(page.getByRole('alert')).toHaveText(cause)
    await expect(app.cell(1, 'name')).toHaveText('Rex')
  }
  expect(await storedPaths(page)).toEqual(before)

  // A page with 8 reserved bytes, and its cell area ending before them.
  const checksummed = readFileSync(createDatabase('PRAGMA user_version = 1')).fill(8, 20, 21)
  checksummed.writeUInt16BE(4088, 105)
  await app.open(fileOf('checksummed.db', checksummed))
  await expect(page.getByText('has page checksums')).toBeVisible()
  await app.runSql('CREATE TABLE t(a)')
  await expect(alertWith(app, /read-?only/i)).toBeVisible()

  await app.open(fileOf('empty', ''))
  await expectAnswer(app, 'CREATE TABLE t(a); SELECT count(*) FROM sqlite_schema', '1')
})

test('each file gets its driver and its recovery, and exports as it came', async ({
  app,
  page,
}) => {
  await app.open(casePath('wal.db'), casePath('wal.db-wal'))
  await expect(app.grid.getByRole('rowheader')).toHaveCount(2)
  const wal = await app.exportDatabase()
  expect(queryFile(wal, 'SELECT count(*) FROM entry')).toEqual([[2]])
  expect(queryFile(wal, 'PRAGMA journal_mode')).toEqual([['wal']])

  await app.drop(casePath('wal.db'))
  await expect(page).toHaveTitle(/wal \(2\)\.db/)
  await expect(app.grid.getByRole('rowheader')).toHaveCount(1)
  await expect(page.getByText('recent rows may be missing')).toBeVisible()

  await app.open(casePath('crashed.db'), casePath('crashed.db-journal'))
  await expectAnswer(app, 'SELECT sum(v) FROM entry', '400')

  await app.open(casePath('fts4.db'))
  await typeInto(app, 1, 'body', 'red hen')
  await submit(app)
  await page.reload()
  await expectAnswer(app, "SELECT count(*) FROM note_fts WHERE note_fts MATCH 'hen'", '1')

  await app.open(casePath('utf16.db'))
  await expect(app.grid).toContainText(/größe.*日本語.*🙂/s)
  await app.button('Stored in this browser').click()
  await expect(page.getByRole('dialog')).toContainText(/sql\.js.*1,024 bytes.*UTF-16le/s)
  await expect(page.getByRole('dialog')).toContainText('Query results cannot be edited')
  await app.expectAccessible()
  await page.getByLabel('Enforce foreign keys').uncheck()
  await page.keyboard.press('Escape')
  await expectAnswer(app, 'PRAGMA foreign_keys', '0')

  await app.openSql(PETS, 'pets.db')
  await expectAnswer(
    app,
    "PRAGMA journal_mode=WAL; UPDATE pet SET name = 'Tom' RETURNING name",
    'Tom',
  )
  await page.reload()
  await expectAnswer(app, 'SELECT name || journal_mode FROM pet, pragma_journal_mode', 'Tomwal')
  expect(queryFile(await app.exportDatabase(), 'SELECT name FROM pet')).toEqual([['Tom']])
  await expect(page.getByRole('alert')).toHaveCount(0)
})

test('connections are made, renamed, duplicated, attached, closed and removed', async ({
  app,
  page,
}) => {
  await app.button('New database').click()
  await nameIt(app, 'owners', 'Create')
  await expectAnswer(app, "CREATE TABLE owner AS SELECT 'Ada' AS who; SELECT 1", '1')
  await app.openSql(PETS, 'pets.db')
  await fromSwitcher(app, 'Attach owners.db…')
  await nameIt(app, 'o', 'Attach')
  await expect(app.treeItem('owner')).toBeVisible()
  await expectAnswer(app, 'SELECT who || name FROM o.owner, pet', 'AdaRex')

  await fromSwitcher(app, 'Duplicate database…')
  await nameIt(app, 'twin.db', 'Duplicate')
  await expect(page).toHaveTitle(/twin\.db/)
  await fromSwitcher(app, 'Rename database…')
  await nameIt(app, 'strays.db', 'Rename')
  await fromSwitcher(app, 'Connection details')
  await page.getByLabel('Read-only', { exact: true }).click()
  await page.keyboard.press('Escape')
  await expect(page.getByRole('banner').getByText('read-only')).toBeVisible()

  await fromSwitcher(app, 'More ways to open', 'New temporary database')
  await expect(page).toHaveTitle(/Temporary/)
  await expectAnswer(app, 'CREATE TABLE gone(a); SELECT 2', '2')
  await fromSwitcher(app, 'strays.db')
  await expect(page).toHaveTitle(/strays\.db/)
  await page.reload()
  await expect(page).toHaveTitle(/strays\.db/)
  await app.runSql('DELETE FROM pet')
  await expect(alertWith(app, /read-?only/i)).toBeVisible()
  await page.getByRole('button', { name: /^Database:/ }).click()
  await expect(page.getByRole('menuitemcheckbox')).toHaveText(['owners.db', 'pets.db', 'strays.db'])
  await page.keyboard.press('Escape')

  await fromSwitcher(app, 'Remove from this browser…')
  await app.button('Remove').click()
  await expect(page).toHaveTitle(/pets\.db/)
  await app.openTable('pet')
  await typeInto(app, 1, 'name', 'Tom')
  await fromSwitcher(app, 'Close database')
  await page.getByRole('dialog').getByRole('button', { name: 'Submit' }).click()
  await expect(page).toHaveTitle(/owners\.db/)
  await fromSwitcher(app, 'Close database')

  await expect(page.getByRole('listitem')).toHaveText([/owners\.db/, /pets\.db.*not exported.*KB/])
  await app.expectAccessible()
  const folders = (await storedPaths(page)).map((path) => path.split('/')[1])
  expect(new Set(folders).size).toBe(2)
  await page.getByRole('button', { name: /^pets\.db/ }).click()
  await expect(app.cell(1, 'name')).toHaveText('Tom')

  const stored = await storedPaths(page)
  const choosing = page.waitForEvent('filechooser')
  await fromSwitcher(app, 'More ways to open', 'Open a file read-only, without a copy…')
  await (await choosing).setFiles(createDatabase(PETS, 'huge.db'))
  await expect(app.button('Read straight from the file')).toBeVisible()
  await expect(app.cell(1, 'name')).toHaveText('Rex')
  expect(await storedPaths(page)).toEqual(stored)
})

test('a second tab takes a database over, with its pending changes', async ({ app, context }) => {
  await app.openSql(PETS, 'pets.db')
  await typeInto(app, 1, 'name', 'Tom')
  await expectAnswer(app, "BEGIN; INSERT INTO pet VALUES (2, 'Kit') RETURNING name", 'Kit')

  const second = new AppPage(await context.newPage(), app.url)
  await second.page.goto(app.url)
  await expect(second.page.getByText('pets.db is open in another tab')).toBeVisible()
  await second.openSql(PETS, 'other.db')
  await second.button('Use here').click()
  await expect(alertWith(second, 'has a transaction open')).toBeVisible()

  await expectAnswer(app, 'COMMIT; SELECT 1', '1')
  await second.button('Use here').click()
  await expect(second.page).toHaveTitle(/pets\.db/)
  await second.openTable('pet')
  await expect(second.cell(1, 'name')).toContainText('Tom')
  await expect(second.cell(2, 'name')).toHaveText('Kit')
  await expect(app.page.getByText('pets.db is open in another tab')).toBeVisible()

  await second.page.close()
  await app.button('Use here').click()
  await expect(app.cell(1, 'name')).toContainText('Tom')
  await app.button('Export database').click()
  const exported = await app.download(() =>
    app.page.getByRole('dialog').getByRole('button', { name: 'Submit' }).click(),
  )
  expect(queryFile(exported, 'SELECT name FROM pet').flat()).toEqual(['Tom', 'Kit'])
})
