import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { byPalette, field, STRATEGIES, strategyBox, tabTo } from '../support/form-steps'
import { openCase, press, typeKeys } from '../support/grid-steps'
import { queryFile, sqldiff, sqldiffMissing } from '../support/second-sqlite'
import { allowWorkerDelay, delayWorker } from '../support/slow-worker'
import { seeded } from '../unit/faults/seeded'

test.use({ visit: false, permissions: ['clipboard-read', 'clipboard-write'] })
test.beforeEach(async ({ app, page }) => {
  await allowWorkerDelay(page)
  await page.goto(app.url)
})

async function openInvoices(app: AppPage, strategy: string) {
  const original = await openCase(app, 'shop.sql')
  await expect(app.button('Stored in this browser')).toBeVisible()
  await byPalette(app, 'invoice')
  await expect(app.cell(1, 'issued')).toBeVisible()
  if (strategy !== 'On submit') await byPalette(app, `Write changes: ${strategy.toLowerCase()}`)
  await byPalette(app, 'Show as Master-detail')
  await expect(app.cell(1, 'qty')).toHaveText('11')
  return original
}

/** Waits for all that was typed to be played and written. */
async function submitAndExport(app: AppPage) {
  await press(app, 'Mod+S')
  await delayWorker(app.page, 0)
  return app.download(() => press(app, 'Mod+Shift+S'))
}

for (const strategy of STRATEGIES) {
  test(`${strategy}: three invoices of three lines go in by keyboard alone`, async ({
    app,
    page,
  }) => {
    test.skip(Boolean(sqldiffMissing), sqldiffMissing)
    const original = await openInvoices(app, strategy)
    await tabTo(app, page.getByRole('searchbox', { name: 'Find a record' }))
    await typeKeys(app, 'Oslo\n')
    await expect(page.getByText('record 1 of 2')).toBeVisible()
    await delayWorker(page, 15)

    await press(app, 'Alt+N')
    await typeKeys(app, 'quay\n2024-02-01\nGraz\npaper\t1\tink\t2\tglue\t3')
    await press(app, 'Alt+N')
    await typeKeys(app, 'mill\n2024-02-30\n')
    await expect(page.getByRole('alert')).toContainText('no such date')
    await press(app, 'Backspace', 'Backspace')
    await typeKeys(app, '02\nOslo\n3\t4\n')
    await press(app, 'Mod+I')
    await typeKeys(app, '2\t55\n')
    await press(app, 'Mod+Z')
    await typeKeys(app, '5\t1\t6\t')
    await press(app, 'Alt+N')
    await typeKeys(app, '4\n2024-02-03\nLinz\n1\t0\t2\t8\t3\t9')
    await press(app, 'Mod+S')
    await expect(page.getByRole('alert')).toContainText('qty > 0')
    await expect(
      app
        .cell(1, 'qty')
        .or(app.cell(3, 'qty'))
        .and(page.locator('[aria-invalid][aria-selected=true]')),
    ).toBeVisible()
    await typeKeys(app, '7')

    const lines = (await submitAndExport(app).then((file) => sqldiff(original, file))).map((each) =>
      each
        .replace(/^INSERT INTO (\w+)\(.*?\) VALUES\((.*)\);$/, '$1 $2')
        .replace(/^line \d+,/, 'line '),
    )
    expect(lines.sort()).toEqual([
      `invoice 5,3,'2024-02-01','Graz'`,
      `invoice 6,2,'2024-02-02','Oslo'`,
      `invoice 7,4,'2024-02-03','Linz'`,
      ...['5,1,1', '5,2,2', '5,3,3', '6,1,6', '6,2,5', '6,3,4', '7,1,7', '7,2,8', '7,3,9'].map(
        (each) => `line ${each}`,
      ),
    ])
  })

  test(`${strategy}: random keys land in the record that they were typed for`, async ({
    app,
    page,
  }) => {
    const original = await openInvoices(app, strategy)
    const random = seeded(strategy)
    // The naive reference. The test never waits for the page, so it knows the records by counting.
    const invoices = queryFile(original, 'SELECT id, city FROM invoice').map(([id, city]) => ({
      city,
      lines: queryFile(original, `SELECT qty FROM line WHERE invoice_id = ${id}`).flat(),
    }))
    let [invoice, line, value] = [0, 0, 100]
    const goTo = (next) => ([invoice, line] = next === invoice ? [invoice, line] : [next, 0])
    const actions = [
      async function next() {
        await press(app, 'Alt+J')
        goTo(Math.min(invoice + 1, invoices.length - 1))
      },
      async function previous() {
        await press(app, 'Alt+K')
        goTo(Math.max(invoice - 1, 0))
      },
      async function city() {
        await press(app, 'Alt+M', 'Tab', 'Tab', 'Mod+A')
        await typeKeys(app, `c${++value}`)
        invoices[invoice].city = `c${value}`
      },
      async function quantity() {
        const step = random(3) - 1
        await press(app, 'Alt+L', 'End', ...(step ? [step > 0 ? 'ArrowDown' : 'ArrowUp'] : []))
        line = Math.max(0, Math.min(line + step, invoices[invoice].lines.length - 1))
        await typeKeys(app, `${++value}`)
        invoices[invoice].lines[line] = value
        await press(app, 'Alt+M')
      },
      async function addLine() {
        await press(app, 'Mod+I')
        await typeKeys(app, `ink\t${++value}`)
        line = invoices[invoice].lines.push(value) - 1
        await press(app, 'Alt+M')
      },
      async function addInvoice() {
        await press(app, 'Alt+N')
        await typeKeys(app, `1\n2024-03-01\nc${++value}\n1\t${value}`)
        goTo(invoices.push({ city: `c${value}`, lines: [value] }) - 1)
        await press(app, 'Alt+M')
      },
      () => press(app, 'Mod+S'),
    ]
    for (let step = 0; step < 30; step++) {
      await delayWorker(page, random(25))
      await actions[random(actions.length)]()
    }

    const file = await submitAndExport(app)
    const stored = `SELECT city, group_concat(qty) FROM invoice JOIN line ON invoice_id = invoice.id GROUP BY invoice.id`
    expect(queryFile(file, stored)).toEqual(invoices.map(({ city, lines }) => [city, lines.join()]))
  })
}

test('keys typed as details load, and a row of one column, are taken as meant', async ({
  app,
  page,
}) => {
  await openCase(app, 'shop.sql')
  await expect(app.button('Stored in this browser')).toBeVisible()
  await expect(app.cell(1, 'name')).toHaveText('Cash')
  await delayWorker(page, 30)
  await app.tab('Master-detail').click()
  await press(app, 'Mod+I')
  await typeKeys(app, 'Tea\n')
  await expect(app.cell(3, 'memo')).toHaveText('Tea')
  await app.grid.getByRole('rowheader').first().click()
  await press(app, 'Mod+X', 'Mod+A', 'Alt+J')
  await expect(app.cell(1, 'memo')).toHaveText('Interest')
  await press(app, 'Mod+I', 'Mod+V', 'Mod+A', 'Alt+K')
  await expect(app.cell(2, 'memo')).toHaveText('Coffee')
  await expect(app.grid.getByRole('gridcell', { selected: true })).toHaveCount(1)
  expect(queryFile(await submitAndExport(app), 'SELECT account_id, memo FROM posting')).toEqual([
    [2, 'Stamps'],
    [1, 'Coffee'],
    [2, 'Interest'],
    [1, 'Tea'],
  ])
})

test('no key is lost or reordered while the grid refreshes', async ({ app, page }) => {
  await openCase(app, 'shop.sql')
  await app.openTable('customer')
  await strategyBox(page).selectOption('On field change')
  await page.evaluate(() => navigator.clipboard.writeText('pasted'))
  await expect(app.button('Stored in this browser')).toBeVisible()
  await delayWorker(page, Infinity)
  await app.button('Refresh').click()
  await app.cell(1, 'name').dblclick()
  await press(app, 'Mod+A')
  await typeKeys(app, 'Renamed\t')
  // From here on every key waits behind a write, and is played back.
  await press(app, 'F2', 'Home', 'Delete', 'ArrowRight', 'Shift+ArrowRight', 'Backspace', 'End')
  await typeKeys(app, ' fjørd two')
  await press(app, 'Mod+Backspace', 'Mod+V', 'Tab', 'F2', 'Mod+A', 'ArrowLeft', '9')
  await delayWorker(page, 40)
  await app.cell(3, 'city').click()
  await typeKeys(app, 'Nice')
  await app.tab('Form').click()
  await expect(field(page, 'city')).toHaveValue('Nice')
  expect(
    queryFile(await submitAndExport(app), 'SELECT name, city, postcode FROM customer WHERE id < 4'),
  ).toEqual([
    ['Renamed', 'so fjørd pasted', '90150'],
    ['Mill Bakery', 'Paris', '75001'],
    ['Quay Florist', 'Nice', '75002'],
  ])
})

test('a refused editor keeps the focus while a filter arrives, and its text outlives a reload', async ({
  app,
  page,
}) => {
  await openCase(app, 'shop.sql')
  await app.openTable('invoice')
  await expect(app.button('Stored in this browser')).toBeVisible()
  await expect(app.cell(3, 'issued')).toBeVisible()
  await delayWorker(page, Infinity)
  await page.getByRole('searchbox', { name: 'Search all columns' }).fill('Oslo')
  await app.cell(3, 'issued').click()
  await typeKeys(app, '2021-02-30\n')
  await delayWorker(page, 0)
  const editor = app.grid.getByRole('textbox', { name: 'issued' })
  await expect(app.grid.getByRole('rowheader')).toHaveCount(3)
  await expect(editor).toBeFocused()
  await expect(page.getByRole('alert')).toContainText('no such date')

  await page.reload()
  await expect(editor).toBeFocused()
  await press(app, 'Backspace', 'Backspace', '2', '8')
  const file = await submitAndExport(app)
  expect(queryFile(file, `SELECT id FROM invoice WHERE issued = '2021-02-28'`)).toEqual([[3]])
})
