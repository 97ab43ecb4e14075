import { expect, test } from '../support/app'
import { casePath } from '../support/samples'

test('imports a PostgreSQL dump, and reports what SQLite could not take', async ({ app, page }) => {
  await app.drop(casePath('dumps/pg_dump.sql'))
  const dialog = page.getByRole('dialog', { name: 'Import data' })
  await expect(dialog.getByLabel('Dialect')).toHaveValue('postgres')
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  const report = page.getByRole('dialog', { name: 'Import report' })
  await expect(report.getByRole('region', { name: 'Left out' })).toContainText('note_order')
  await app.expectAccessible()
  await report.getByRole('button', { name: 'Done' }).click()
  await expect(app.cell(1, 'name')).toHaveText("O'Brien")
})

test('asks before a dump replaces a table', async ({ app, page }) => {
  await app.openSql("CREATE TABLE t (mine); INSERT INTO t VALUES ('kept')")
  await app.drop(casePath('import/my.sql'))
  const dialog = page.getByRole('dialog', { name: 'Import data' })
  const question = page.getByRole('dialog', { name: 'Replace what you have?' })
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await expect(question).toContainText('This import drops “t”.')
  await question.getByRole('button', { name: 'Cancel' }).click()
  await dialog.getByRole('button', { name: 'Import', exact: true }).click()
  await question.getByRole('button', { name: 'Replace' }).click()
  await app.button('Done').click()
  await expect(app.grid).toContainText("O'Brien")
})
