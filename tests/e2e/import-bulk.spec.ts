import { writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { casePath } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { queryFile } from '../support/second-sqlite'
import { zipOf } from '../unit/transfer/workbooks'

test('pasted cells, and several files with a zip among them, each become a table', async ({
  app,
  context,
}) => {
  const dialog = app.page.getByRole('dialog', { name: 'Import data' })
  const confirm = dialog.getByRole('button', { name: 'Import', exact: true })
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await expect(app.button('New database')).toBeVisible()
  await app.page.evaluate(() => navigator.clipboard.writeText('who\tcity\nLee, Ann\tGyőr\n'))
  await app.page.keyboard.press('ControlOrMeta+V')
  await expect(dialog.getByLabel('Table name')).toHaveValue('pasted')
  await confirm.click()
  await expect(app.cell(1, 'who')).toHaveText('Lee, Ann')

  const zip = scratchPath('years.zip')
  const parts = { 'a/t.csv': 'n\n1\n', 'b/t.csv': 'd\n01/02/2025\n', 'bad.json': '[{' }
  writeFileSync(zip, await zipOf(parts))
  await app.drop(zip, casePath('workbooks/cells.xls'))
  await expect(dialog.getByRole('alert')).toContainText('Could not read bad.json')
  await dialog.getByRole('button', { name: 'Leave it out' }).click()
  await confirm.click()
  await expect(dialog.getByRole('alert')).toContainText('Answer the question about b/t.csv')
  await expect(dialog.getByLabel('Table name')).toHaveValue('t_2')
  await app.expectAccessible()
  await dialog.getByRole('button', { name: 'Day first' }).click()
  await confirm.click()
  await expect(dialog).toBeHidden()
  const all = 'SELECT n, d, name FROM t, t_2, "Values" LIMIT 1'
  expect(queryFile(await app.exportDatabase(), all)).toEqual([[1, '2025-02-01', 'Győr 東京 😀']])
})
