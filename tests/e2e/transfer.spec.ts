import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { expect, test } from '../support/app'
import { AppPage } from '../support/app-page'
import { killWorkers, stallEngine, storedPaths, trackWorkers } from '../support/faults'
import { casePath } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { createDatabase, integrityOf, queryFile } from '../support/second-sqlite'
import { expectAnswer, expectStored } from '../support/user-steps'

function written(name: string, content: string | Uint8Array) {
  const path = scratchPath(name)
  writeFileSync(path, content)
  return path
}

const dialogOf = (app: AppPage) => app.page.getByRole('dialog', { name: 'Import data' })
const confirm = (app: AppPage) => dialogOf(app).getByRole('button', { name: 'Import' }).click()

async function importFile(app: AppPage, path: string, table: string) {
  await app.drop(path)
  await confirm(app)
  await expect(app.page.getByRole('grid', { name: table, exact: true })).toBeVisible()
}

async function exportRows(app: AppPage, format: string) {
  const dialog = app.page.getByRole('dialog', { name: 'Export rows' })
  await app.button('Export rows').click()
  await dialog.getByLabel('Format').selectOption(format)
  const path = await app.download(() => app.button('Export').click())
  await expect(dialog).toBeHidden()
  return path
}

test('a dropped file makes a database, unless the user backs out, and the dialog asks when in doubt', async ({
  app,
}) => {
  const dialog = dialogOf(app)
  await app.drop(written('broken.sql', 'CREATE TABLE t (a);\nINSERT INTO missing VALUES (1);'))
  await confirm(app)
  await expect(dialog.getByRole('alert')).toContainText('Line 2: no such table')
  await app.page.keyboard.press('Escape')
  await expect(dialog).toBeHidden()
  expect(await storedPaths(app.page)).toEqual([])

  await app.drop(casePath('excel-de.csv'))
  await expect(dialog.getByLabel('Encoding')).toHaveValue('windows-1252')
  await expect(dialog).toContainText('1.234,50 → 1234.5')
  await app.expectAccessible()
  await dialog.getByLabel('Table name').fill('sales')
  await dialog.getByLabel('Name of Empfänger').fill('payee')
  await confirm(app)
  await expect(app.cell(1, 'payee')).toHaveText('Bäckerei')

  await app.drop(written('more.csv.gz', gzipSync('Datum,who\n01/02/2025,<b>Ann</b>\n')))
  await dialog.getByLabel('Into', { exact: true }).selectOption('sales')
  await dialog.getByLabel('Column for who').selectOption('payee')
  await confirm(app)
  await expect(dialog.getByRole('alert')).toContainText('day first or month first')
  await dialog.getByRole('button', { name: 'Day first' }).click()
  await confirm(app)
  await expect(app.cell(3, 'payee')).toHaveText('<b>Ann</b>')
  expect(queryFile(await app.exportDatabase(), 'SELECT * FROM sales')).toEqual([
    ['2025-03-31', 'Bäckerei', 1234.5],
    ['2025-04-01', 'Café', -7.25],
    ['2025-02-01', '<b>Ann</b>', null],
  ])
})

test('each format is exported, and imports to the same rows', async ({ app }) => {
  await app.openSql(`CREATE TABLE t (id INTEGER, name TEXT, price REAL);
    INSERT INTO t VALUES (1, 'Zoë, "Z"', 1.5), (2, '007', NULL)`)
  const rows = [
    [1, 'Zoë, "Z"', 1.5],
    [2, '007', null],
  ]
  const files = []
  for (const format of ['CSV', 'TSV', 'JSON', 'JSON Lines', 'XLSX', 'Parquet'])
    files.push(await exportRows(app, format))
  expect(readFileSync(await exportRows(app, 'Markdown'), 'utf8')).toContain('| 2 | 007 |  |')
  const inserts = await exportRows(app, 'INSERT statements')
  await app.command('Export as SQL dump')
  await app.expectAccessible()
  const dump = await app.download(() => app.button('Export').click())
  expect(queryFile(createDatabase(readFileSync(dump, 'utf8')), 'SELECT * FROM t')).toEqual(rows)

  for (const [index, file] of files.entries()) await importFile(app, file, `t_${index + 2}`)
  await app.drop(inserts)
  await confirm(app)
  await expect(dialogOf(app)).toBeHidden()
  const database = await app.exportDatabase()
  for (const index of files.keys())
    expect(queryFile(database, `SELECT * FROM t_${index + 2}`)).toEqual(rows)
  expect(queryFile(database, 'SELECT * FROM t')).toEqual([...rows, ...rows])
})

test.describe('an import that is stopped dead', () => {
  test.use({ visit: false })

  test('leaves no part of itself, whether its worker or its tab ends', async ({ app, context }) => {
    const file = written('big.csv', `id,text\n${`1,${'x'.repeat(200)}\n`.repeat(20_000)}`)
    await trackWorkers(context)
    await app.page.goto(app.url)
    await app.openSql('CREATE TABLE kept (a); INSERT INTO kept VALUES (1)')
    await expectStored(app)
    await app.drop(file)
    await expect(dialogOf(app).getByLabel('Table name')).toHaveValue('big')

    await stallEngine(app.page, ['flush', 3], () => confirm(app))
    await killWorkers(app.page, 'database.worker')
    await expect(dialogOf(app).getByRole('alert')).toBeVisible({ timeout: 20_000 })
    await app.page.keyboard.press('Escape')
    await expectAnswer(app, 'SELECT group_concat(name) FROM sqlite_master', 'kept')

    await app.drop(file)
    await expect(dialogOf(app).getByLabel('Table name')).toHaveValue('big')
    await stallEngine(app.page, ['flush', 3], () => confirm(app))
    await app.page.close()
    const again = new AppPage(await context.newPage(), app.url)
    await again.page.goto(app.url)
    await expect(again.treeItem('kept')).toBeVisible({ timeout: 20_000 })
    const database = await again.exportDatabase()
    expect(integrityOf(database)).toBe('ok')
    expect(queryFile(database, 'SELECT name FROM sqlite_master')).toEqual([['kept']])
  })
})
