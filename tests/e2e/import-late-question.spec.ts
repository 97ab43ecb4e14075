import { writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { scratchPath } from '../support/scratch'
import { queryFile } from '../support/second-sqlite'

test('a question that a late row raises stops the import, and can be answered', async ({ app }) => {
  const dialog = app.page.getByRole('dialog', { name: 'Import data' })
  const confirm = dialog.getByRole('button', { name: 'Import', exact: true })
  const file = scratchPath('late.csv')
  writeFileSync(file, `id,name\n${`0,${'x'.repeat(300)}\n`.repeat(6000)}1,"Big\n2,b\n3,55"\n`)
  await expect(app.button('New database')).toBeVisible()
  await app.drop(file)
  await expect(dialog.getByLabel('Table name')).toHaveValue('late')
  await confirm.click()
  await expect(dialog.getByRole('alert')).toContainText('Line 6002 opens a quote')
  await dialog.getByRole('button', { name: 'They are rows' }).click()
  await confirm.click()
  await expect(dialog).toBeHidden()
  expect(queryFile(await app.exportDatabase(), 'SELECT count(*) FROM late')).toEqual([[6003]])
})
