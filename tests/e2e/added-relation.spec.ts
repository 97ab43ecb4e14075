import { expect, test } from '../support/app'
import { caseSql } from '../support/samples'
import { alertWith, expectAnswer, submit, typeInto } from '../support/user-steps'

test('a new row does not inherit children under a relation that the user added', async ({
  app,
  page,
}) => {
  await app.openSql(caseSql('writes.sql').replace('REFERENCES customer', ''))
  await app.openTable('customer')
  await app.tab('Master-detail').click()
  await app.button('Add a relation…').click()
  await page.getByLabel('Child table').selectOption('sale')
  await page.getByLabel('Child column').selectOption('customer')
  await app.button('Add relation').click()
  await app.tab('Grid').click()
  await app.cell(2, 'name').click()
  await app.button('Delete row').click()
  await app.button('Add row').click()
  await typeInto(app, 3, 'name', 'Zed')
  await app.button('Submit').click()
  await expect(alertWith(app, 'Rows of sale would pass to another row')).toBeVisible()
  await typeInto(app, 3, 'id', '3')
  await submit(app)
  await expectAnswer(app, 'SELECT group_concat(id || name) FROM customer', '1Ann,3Zed')
})
