import type { Page } from '@playwright/test'
import { expect, test } from '../support/app'
import { field } from '../support/form-steps'
import { caseSql } from '../support/samples'
import { queryFile } from '../support/second-sqlite'
import { submit, typeInto } from '../support/user-steps'

const SHOP = `
  CREATE TABLE customer (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
  CREATE TABLE product (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE invoice (
    id INTEGER PRIMARY KEY, customer_id INTEGER NOT NULL REFERENCES customer,
    issued DATETIME NOT NULL, state TEXT NOT NULL DEFAULT 'draft' CHECK (state IN ('draft', 'sent')),
    paid BOOLEAN NOT NULL DEFAULT 0);
  CREATE TABLE line (
    id INTEGER PRIMARY KEY, invoice_id INTEGER NOT NULL REFERENCES invoice,
    product_id INTEGER NOT NULL REFERENCES product, qty INTEGER NOT NULL CHECK (qty > 0));
  INSERT INTO customer VALUES (1, 'Harbour Books'), (2, 'Mill Bakery');
  INSERT INTO product VALUES (1, 'Paper'), (2, 'Ink, black'), (3, 'Ink, red');
  INSERT INTO invoice VALUES (7, 1, '2024-01-05T09:00:00Z', 'sent', 1);
  INSERT INTO line VALUES (1, 7, 1, 5)`

/** Playwright would insert a tab as text. */
async function typeKeys(page: Page, text: string) {
  for (const key of text) await page.keyboard.press(key === '\t' ? 'Tab' : key)
}

test('an invoice and its lines are entered by keyboard alone, and go in together', async ({
  app,
  page,
}) => {
  const { keyboard } = page
  await app.openSql(SHOP)
  for (const entry of ['invoice', 'Show as Master-detail']) {
    await keyboard.press('ControlOrMeta+K')
    await page.getByRole('dialog').getByRole('combobox').pressSequentially(entry)
    await keyboard.press('Enter')
    await expect(page.getByRole('dialog')).toBeHidden()
    await expect(
      page.getByRole('grid', { name: entry === 'invoice' ? 'invoice' : 'line' }),
    ).toBeVisible()
  }
  await expect(app.cell(1, 'product_id')).toContainText('Paper')

  await keyboard.press('Alt+N')
  await expect(field(page, 'customer_id')).toBeFocused()
  await expect(field(page, 'state')).toHaveAttribute('placeholder', 'default: draft')
  await expect(app.cell(1, 'product_id')).toBeHidden()
  await keyboard.type('mill\n2024-02-03\ns\n \n')
  await expect(app.cell(1, 'product_id')).toBeVisible()
  await typeKeys(page, 'paper\t2\n')
  await keyboard.press('ControlOrMeta+I')
  await keyboard.type('ink')
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/Ink, black/, /Ink, red/])
  await keyboard.press('ArrowDown')
  await keyboard.press('ArrowDown')
  await typeKeys(page, '\t0\n')

  await keyboard.press('ControlOrMeta+S')
  await expect(page.getByRole('alert')).toContainText('Nothing was written')
  await expect(page.getByText('record 2 of 2')).toBeVisible()
  await expect(field(page, 'id')).toHaveValue('')
  await keyboard.type('4')
  await keyboard.press('ControlOrMeta+S')
  await expect(field(page, 'id')).toHaveValue('8')
  await expect(app.cell(2, 'product_id')).toContainText('Ink, red')
  await app.expectAccessible()

  const file = await app.download(() => keyboard.press('ControlOrMeta+Shift+S'))
  expect(queryFile(file, 'SELECT * FROM invoice WHERE id > 7')).toEqual([
    [8, 2, '2024-02-03T00:00:00Z', 'sent', 1],
  ])
  expect(queryFile(file, 'SELECT * FROM line WHERE id > 1')).toEqual([
    [2, 8, 1, 2],
    [3, 8, 3, 4],
  ])
})

test('a parent and its child are edited in the grid, the form and master-detail', async ({
  app,
  page,
}) => {
  await app.openSql(SHOP)
  await app.openTable('customer')
  await typeInto(app, 1, 'name', 'Quay Books')
  await submit(app)
  await app.openTable('invoice')
  await expect(app.cell(1, 'customer_id')).toContainText('Quay Books')
  await typeInto(app, 1, 'state', 'draft')
  await submit(app)

  await app.tab('Form').click()
  await expect(field(page, 'id')).not.toBeEditable()
  await field(page, 'customer_id').fill('Nobody')
  await app.button('Submit').click()
  await expect(page.getByRole('alert')).toContainText('No row of customer matches')
  await expect(field(page, 'customer_id')).toHaveValue('Nobody')
  await field(page, 'customer_id').fill('')
  await page.getByRole('option', { name: /Mill Bakery/ }).click()
  await expect(field(page, 'customer_id')).toHaveValue('2')
  await app.expectAccessible()
  await submit(app)

  await app.openTable('customer')
  await app.tab('Form').click()
  await app.button('First').click()
  await app.button('Last').click()
  await expect(page.getByRole('button', { name: 'invoice 1 row' })).toBeVisible()
  await field(page, 'name').fill('Quay Books')
  await app.button('Submit').click()
  await expect(field(page, 'name')).toHaveAccessibleDescription(/name/)
  await field(page, 'name').fill('Mill Shop')
  await submit(app)
  await expect(field(page, 'name')).toBeFocused()
  await app.command('Write changes: on field change')
  await field(page, 'name').fill('Mill Cafe')
  await page.keyboard.press('Enter')
  await expect(app.button('Submit')).toBeDisabled()
  await app.command('Write changes: on submit')

  await app.tab('Master-detail').click()
  await field(page, 'name').fill('Mill Café')
  await typeInto(app, 1, 'paid', '0')
  await app.button('Previous').click()
  await expect(field(page, 'name')).toHaveValue('Quay Books')
  await app.button('Next').click()
  await expect(field(page, 'name')).toHaveValue('Mill Café')
  await expect(app.cell(1, 'paid')).toContainText('0')
  await app.button('Drill down').click()
  await typeInto(app, 1, 'qty', '6')
  await app.button('customer Mill Café').click()
  await expect(app.button('3 changes')).toBeVisible()
  await submit(app)

  const joined = `SELECT name, state, paid, qty FROM customer
    LEFT JOIN invoice ON customer_id = customer.id LEFT JOIN line ON invoice_id = invoice.id ORDER BY 1`
  expect(queryFile(await app.exportDatabase(), joined)).toEqual([
    ['Mill Café', 'draft', 0, 6],
    ['Quay Books', null, null, null],
  ])
})

test('composite, dangling and undeclared relations can all be worked with', async ({
  app,
  page,
}) => {
  await app.openSql(`${caseSql('relations.sql')}
    CREATE TABLE label (box_id INTEGER, words TEXT); INSERT INTO label VALUES (1, 'Fragile');`)
  await app.openTable('member')
  await app.cell(2, 'team_id').dblclick()
  await expect(page.getByRole('listbox').getByRole('option', { selected: true })).toHaveText(
    'Blue 2',
  )
  await page.keyboard.press('Enter')
  await expect(app.button('Submit')).toBeDisabled()
  await app.cell(4, 'name').click()
  await app.tab('Form').click()
  await expect(page.getByText('not in team')).toBeVisible()

  await expect(app.button('New')).toBeHidden()
  await app.button('Delete row').click()
  await expect(app.button('Keep')).toBeVisible()
  await app.button('Add row').click()
  await expect(field(page, 'name')).toBeFocused()
  await typeKeys(page, 'm5\t98')
  await app.button('Submit').click()
  await expect(field(page, 'team_id')).toHaveAttribute('aria-invalid', 'true')
  await app.button('Dismiss').press('Enter')
  await expect(field(page, 'team_id')).toBeFocused()
  await app.button('Revert').click()

  await app.openTable('team')
  await app.tab('Master-detail').click()
  await app.button('Next').click()
  await app.button('Delete').click()
  await expect(page.getByRole('dialog')).toContainText(/1 row.*member/)
  await page.keyboard.press('Escape')
  await app.button('New').click()
  await app.button('Undo').click()
  await expect(app.button('Submit')).toBeDisabled()
  await app.button('Redo').click()
  await expect(page.getByText('New record')).toBeVisible()
  await field(page, 'name').fill('Green')
  await app.button('Add row').click()
  await page.keyboard.type('m6\n')
  await submit(app)

  await app.openTable('shelf')
  await app.tab('Master-detail').click()
  await expect(app.cell(1, 'id')).toHaveText('1')
  await expect(app.cell(2, 'id')).toBeHidden()
  await app.button('Add row').click()
  await submit(app)

  await app.openTable('box')
  await app.tab('Master-detail').click()
  await expect(app.button('Open shelf')).toBeVisible()
  await app.button('Add a relation…').click()
  await page.getByLabel('Child table').selectOption('label')
  await expect(page.getByLabel('Child column')).toHaveValue('box_id')
  await app.expectAccessible()
  await app.button('Add relation').click()
  await expect(app.cell(1, 'words')).toHaveText('Fragile')

  const file = await app.exportDatabase()
  expect(queryFile(file, 'SELECT * FROM box WHERE id = 3')).toEqual([[3, 'north', 1]])
  expect(queryFile(file, 'SELECT name, team_id FROM member WHERE id > 3')).toEqual([
    ['m4', 99],
    ['m6', 4],
  ])
})

test('the sample opens on categories with their transactions, also on a phone', async ({
  app,
  page,
}) => {
  await app.button('Try the sample').click()
  await expect(field(page, 'name')).toHaveValue('Groceries')
  await expect(app.cell(1, 'description')).toHaveText('Bakery')
  await app.button('Show the master as a list').click()
  await app.cell(3, 'name').click()
  await expect(
    app.cell(1, 'description', page.getByRole('grid', { name: 'Transactions' })),
  ).toHaveText('Rent')

  await app.button('Monthly report').click()
  await expect(page.getByRole('gridcell', { name: 'Subtotal' }).first()).toBeVisible()

  await app.openTable('Transactions')
  await page.setViewportSize({ width: 390, height: 760 })
  await app.tab('Form').click()
  await expect(field(page, 'description')).toBeInViewport({ ratio: 1 })
})
