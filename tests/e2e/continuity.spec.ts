import { expect, test } from '../support/app'
import { fromSwitcher } from '../support/user-steps'

const NOTES = "CREATE TABLE note (id INTEGER PRIMARY KEY, body); INSERT INTO note VALUES (1, 'a')"

test('a result outlives a move of its tab and a visit to another database', async ({ app }) => {
  await app.openSql(NOTES, 'first.db')
  await app.runSql("INSERT INTO note (body) VALUES ('once') RETURNING id AS made")
  const made = app.cell(1, 'made', app.page.getByRole('grid', { name: 'Results' }))
  await expect(made).toHaveText('2')
  await app.command('Move tab to the side')
  await expect(app.page.getByRole('grid')).toHaveCount(2)
  await expect(made).toHaveText('2')

  await app.openSql(NOTES, 'second.db')
  await fromSwitcher(app, 'first.db')
  await expect(made).toHaveText('2')
})

test('the focus follows a table from view to view, and into an empty database', async ({
  app,
  page,
}) => {
  await app.openSql(NOTES)
  await expect(app.grid).toBeFocused()
  await app.command('Show as Form')
  await expect(page.getByRole('textbox', { name: 'body' })).toBeFocused()
  await app.command('Show as Grid')
  await expect(app.grid).toBeFocused()
  await app.command('New database…')
  await app.button('Create').press('Enter')
  await expect(app.button('New table')).toBeFocused()
})
