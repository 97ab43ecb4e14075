import type { Locator } from '@playwright/test'
import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { byPalette, field, STRATEGIES, strategyBox, tabTo } from '../support/form-steps'
import { openCase, press, status, typeKeys } from '../support/grid-steps'
import { queryFile } from '../support/second-sqlite'
import { fromSwitcher } from '../support/user-steps'

const KEYS = {
  'Add row': 'Mod+I',
  New: 'Alt+N',
  Next: 'Alt+J',
  Submit: 'Mod+S',
  Undo: 'Mod+Z',
  Redo: 'Mod+Shift+Z',
  'Export database': 'Mod+Shift+S',
}
const COMMANDS = {
  Revert: 'Revert',
  First: 'First record',
  Delete: 'Delete record',
  'Submit all': 'Submit all',
}

const mouse = (app: AppPage) => ({
  act: (name: string) => app.button(name).click(),
  go: (control: Locator) => control.click(),
  open: (table: string) => app.treeItem(table).click(),
  view: (name: string) => app.tab(name).click(),
  strategy: (name: string) => strategyBox(app.page).selectOption(name),
  async firstCell(column: string) {
    await app.cell(1, column).click()
  },
})

const keyboard = (app: AppPage) => ({
  async act(name: string) {
    if (name in KEYS) await press(app, KEYS[name])
    else if (name in COMMANDS) await byPalette(app, COMMANDS[name])
    else await tabTo(app, app.button(name)).then(() => press(app, 'Enter'))
  },
  go: (control: Locator) => tabTo(app, control),
  open: (table: string) => byPalette(app, table),
  view: (name: string) => byPalette(app, `Show as ${name}`),
  async strategy(name: string) {
    if (name !== 'On submit') await byPalette(app, `Write changes: ${name.toLowerCase()}`)
  },
  async firstCell(column: string) {
    await tabTo(app, app.grid)
    await press(app, 'Mod+Home')
    while ((await app.cell(1, column).getAttribute('aria-selected')) !== 'true')
      await press(app, 'ArrowRight')
  },
})

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

for (const strategy of STRATEGIES) {
  for (const hands of [mouse, keyboard]) {
    const auto = strategy !== 'On submit'

    function begin(app: AppPage) {
      const user = hands(app)
      const { page } = app
      return {
        user,
        async start(table: string, view: string) {
          await user.open(table)
          await expect(app.grid).toHaveAccessibleName(table)
          await expect(strategyBox(page)).toBeVisible()
          await user.strategy(strategy)
          if (view !== 'Grid') await user.view(view)
        },
        async fill(name: string, text: string) {
          await user.go(field(page, name))
          await press(app, 'Mod+A')
          await typeKeys(app, text)
        },
        async find(text: string, place: string) {
          await user.go(page.getByRole('searchbox', { name: 'Find a record' }))
          await typeKeys(app, `${text}\n`)
          await expect(page.getByText(place)).toBeVisible()
        },
        async submit() {
          await press(app, 'Mod+S')
          await expect(app.button('Revert')).toBeDisabled()
          await expect(app.button('Submit')).toBeDisabled()
        },
        async confirm(text: string) {
          const dialog = page.getByRole('dialog')
          await expect(dialog).toContainText(text)
          await user.go(dialog.getByRole('button', { name: 'Delete' }))
          if (hands === keyboard) await press(app, 'Enter')
          await expect(dialog).toBeHidden()
        },
      }
    }

    test(`${strategy}, by ${hands.name}: forms and grids write where the user is looking`, async ({
      app,
      page,
    }) => {
      const { user, start, fill, find, submit } = begin(app)
      const alert = page.getByRole('alert')
      await openCase(app, 'shop.sql')

      await test.step('a record that leaves the search takes the next field too, and an undo shows it', async () => {
        await start('customer', 'Form')
        await find('Paris', 'record 1 of 2')
        await fill('city', 'Lyon')
        await fill('postcode', '69001')
        await expect(field(page, 'name')).toHaveValue('Mill Bakery')
        await user.act('Next')
        await expect(field(page, 'name')).toHaveValue('Quay Florist')
        await user.act('Undo')
        await expect(field(page, 'postcode')).toHaveValue('75001')
        await expect(field(page, 'postcode')).toBeFocused()
        await user.act('Redo')
        await expect(field(page, 'postcode')).toHaveValue('69001')
        await submit()
      })

      await test.step('a refusal stays until it is settled, and leads to its field', async () => {
        await user.act('Add row')
        await expect(field(page, 'name')).toHaveAttribute('placeholder', 'required')
        await fill('city', 'Graz')
        await user.act(auto ? 'First' : 'Submit')
        await expect(alert).toContainText('name needs a value')
        if (!auto) await user.act('First')
        await expect(field(page, 'name')).toHaveValue('Quay Florist')
        await fill('postcode', '75003\n')
        await user.act('Show row')
        await expect(field(page, 'name')).toBeFocused()
        await expect(field(page, 'city')).toHaveValue('Graz')
        await typeKeys(app, 'Tower Cafe')
        await submit()
        await expect(alert).toHaveCount(0)
      })

      await test.step('refused text blocks no other table, and is shown when it blocks', async () => {
        await start('invoice', 'Form')
        await fill('issued', '2021-02-30')
        await start('product', 'Grid')
        await user.act('Add row')
        await expect(app.cell(4, 'name')).toHaveText('required')
        await typeKeys(app, 'Tape')
        await submit()
        await user.act('Export database')
        await expect(field(page, 'issued')).toBeFocused()
        await expect(alert).toContainText('no such date')
        await press(app, 'Escape')
      })

      await test.step('deleting every row asks first, and a row that is cut moves', async () => {
        await start('line', 'Grid')
        await user.firstCell('qty')
        await press(app, 'Mod+A', 'Delete')
        if (auto) {
          await expect(page.getByRole('dialog')).toContainText('Delete these 7 rows?')
          await press(app, 'Escape')
        } else {
          await expect(app.button('7 changes')).toBeVisible()
          await user.act('Undo')
        }
        await user.firstCell('qty')
        await press(app, 'Shift+Space', 'Mod+X')
        await user.act('Add row')
        await expect(app.cell(8, 'qty')).toHaveText('required')
        await press(app, 'Mod+V')
        await expect(app.grid.getByRole('gridcell', { name: 'required' })).toHaveCount(0)
        await submit()
      })

      const file = await app.exportDatabase()
      expect(queryFile(file, 'SELECT name, city, postcode FROM customer')).toEqual([
        ['Harbour Books', 'Oslo', '0150'],
        ['Mill Bakery', 'Lyon', '69001'],
        ['Quay Florist', 'Paris', '75003'],
        ['Ridge Garage', 'Bern', '3000'],
        ['Tower Cafe', 'Graz', null],
      ])
      expect(
        queryFile(file, 'SELECT (SELECT max(name) FROM product), group_concat(qty) FROM line'),
      ).toEqual([['Tape', '11,12,21,22,31,41,42']])
    })

    test(`${strategy}, by ${hands.name}: a master and its details are one unit`, async ({
      app,
      page,
    }) => {
      const { user, start, fill, find, submit, confirm } = begin(app)
      const rows = app.grid.getByRole('rowheader')
      async function newInvoice(city: string) {
        await user.act('New')
        await typeKeys(app, `3\n2024-02-01\n${city}\n`)
        await expect(rows).toHaveText(['*'])
      }
      await app.openSql('CREATE TABLE other (a)', 'other.db')
      await openCase(app, 'shop.sql')
      await start('invoice', 'Form')
      await user.view('Master-detail')
      await expect(strategyBox(page).locator('option:checked')).toHaveText(strategy)

      await test.step('each line of a new invoice is a line of its own, under a search', async () => {
        await find('Oslo', 'record 1 of 2')
        await newInvoice('Graz')
        await typeKeys(app, '1\t5')
        await user.act('Add row')
        await typeKeys(app, '2\t6\t3\t7')
        await submit()
        await expect(field(page, 'id')).toHaveValue('5')
      })

      await test.step('the record, the search and the view are kept', async () => {
        await fromSwitcher(app, 'other.db')
        await fromSwitcher(app, 'test.db')
        await expect(rows).toHaveCount(3)
        await page.reload()
        await expect(rows).toHaveCount(3)
        await user.open('invoice')
        await expect(field(page, 'city')).toHaveValue('Graz')
        await expect(page.getByRole('searchbox', { name: 'Find a record' })).toHaveValue('Oslo')
      })

      await test.step('a line that was not asked for is dropped', async () => {
        await newInvoice('Linz')
        await submit()
        await expect(rows).toHaveCount(0)
      })

      await test.step('an undo brings a reverted or deleted invoice back with its line', async () => {
        await newInvoice('Wels')
        await typeKeys(app, '1\t8\n')
        for (const action of ['Revert', 'Delete']) {
          await user.act(action)
          await expect(field(page, 'city')).not.toHaveValue('Wels')
          await user.act('Undo')
          await expect(field(page, 'city')).toHaveValue('Wels')
          await expect(app.cell(1, 'qty')).toHaveText('8')
        }
        await user.act('Revert')
      })

      await test.step('a master and its lines are deleted together or not at all', async () => {
        await user.act('First')
        await expect(field(page, 'id')).toHaveValue('2')
        await user.act('Delete')
        if (auto) await confirm('Delete this row?')
        await user.firstCell('qty')
        await press(app, 'Mod+Backspace')
        if (auto) await confirm('Delete this row?')
        await expect(app.button('2 changes')).toBeVisible()
        await user.act('Revert')
        await expect(rows).toHaveText(['1', '2'])
      })

      await test.step('a line that is pending stays in sight from the form', async () => {
        await user.firstCell('qty')
        await typeKeys(app, auto ? '0\n' : '20\n')
        await user.view('Form')
        await fill('city', 'Bergen')
        await submit()
        await expect(status(app)).toContainText('1 pending in line')
        await user.act('Submit all')
        if (auto) {
          await expect(page.getByRole('grid', { name: 'line' })).toBeFocused()
          await typeKeys(app, '20')
          await submit()
        }
        await expect(status(app)).not.toContainText('pending')
      })

      await test.step('an edited detail goes with its master', async () => {
        await start('account', 'Master-detail')
        await user.firstCell('memo')
        await typeKeys(app, 'Envelopes\n')
        await user.act('Delete')
        await confirm('2 rows of posting')
        await submit()
      })

      const file = await app.exportDatabase()
      expect(queryFile(file, 'SELECT group_concat(city) FROM invoice')).toEqual([
        ['Paris,Bergen,Bern,Oslo,Graz,Linz'],
      ])
      expect(
        queryFile(file, `SELECT group_concat(invoice_id || ':' || qty, ' ') FROM line`),
      ).toEqual([['1:11 1:12 2:20 2:22 3:31 4:41 4:42 5:5 5:6 5:7']])
      expect(queryFile(file, 'SELECT memo FROM posting')).toEqual([['Interest']])
    })
  }
}
