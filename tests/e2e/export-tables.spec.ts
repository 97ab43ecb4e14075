import { expect, test } from '../support/app'

test('all tables go to one workbook, with pending changes settled and times as dates', async ({
  app,
}) => {
  await app.openSql(`CREATE TABLE event (name TEXT, created_at INTEGER);
    INSERT INTO event VALUES ('old', 1710000000);
    CREATE TABLE "in/out" (a); CREATE TABLE y (a); CREATE TABLE z (a);
    CREATE VIEW v AS SELECT 1`)
  await app.openTable('event')
  await app.cell(1, 'name').click()
  await app.page.keyboard.type('new\n')

  await app.command('Export all tables')
  const dialog = app.page.getByRole('dialog', { name: 'Export all tables' })
  await expect(dialog).toContainText('Left out: 1 view.')
  await app.expectAccessible()
  await dialog.getByRole('button', { name: 'Export' }).click()
  const question = app.page.getByRole('dialog', { name: 'Submit your changes?' })
  const path = await app.download(() => question.getByRole('button', { name: 'Submit' }).click())
  await expect(dialog).toContainText('“in/out” is the sheet “in out”.')
  await dialog.getByRole('button', { name: 'Done' }).click()

  await app.drop(path)
  await expect(app.page.getByRole('group', { name: 'Preview' })).toContainText(
    'new2024-03-09 16:00:00',
  )
  await app.button('Tick all').click()
  await app.page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click()
  await expect(app.treeItem('z_2')).toBeVisible()
})
