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
