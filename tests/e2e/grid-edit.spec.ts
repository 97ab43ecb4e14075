import { expect, test } from '../support/app'
import { columnCells, fromMenu, openCase, press, submitAll, typeKeys } from '../support/grid-steps'
import { queryFile } from '../support/second-sqlite'

const PEOPLE = `CREATE TABLE person (id INTEGER PRIMARY KEY, name TEXT NOT NULL, city TEXT DEFAULT 'Oslo', age INTEGER);
  INSERT INTO person VALUES (1, 'Ada', 'Rome', 30), (2, 'Bo', 'Bern', 40);`

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

test('fast typing loses no key, and pending changes can be reviewed and undone', async ({
  app,
  page,
}) => {
  await app.openSql(PEOPLE)
  const cells = app.grid.getByRole('gridcell')
  await app.cell(1, 'name').click()
  await typeKeys(app, 'Ann\tLyon\t31\t')
  await press(app, 'Mod+I')
  await typeKeys(app, 'Cy\t\t5')
  await app.cell(2, 'name').click()
  await typeKeys(app, 'never')
  await press(app, 'Escape', 'ArrowRight', 'Delete')
  await expect(cells).toHaveText('1 Ann Lyon 31 2 Bo NULL 40 default Cy default 5'.split(' '))
  await press(app, 'Mod+Z')
  await expect(app.cell(2, 'city')).toHaveText('Bern')
  await press(app, 'Mod+Shift+Z')
  await fromMenu(app, app.cell(1, 'age'), 'Revert cell')
  await fromMenu(app, app.cell(1, 'name'), 'Duplicate row')

  await app.button('4 changes').click()
  const review = page.getByRole('dialog', { name: 'Pending changes' })
  const first = review.getByRole('listitem').filter({ hasText: 'id 1' })
  await expect(first.getByRole('deletion')).toHaveText(['Ada', 'Rome'])
  await expect(first.getByRole('insertion')).toHaveText(['Ann', 'Lyon'])
  await expect(first).toContainText('UPDATE')
  await app.expectAccessible()
  await first.getByRole('button', { name: 'Revert' }).click()
  await expect(review.getByRole('listitem')).toHaveCount(3)
  await app.button('Keep editing').click()

  await app.cell(2, 'age').click()
  await typeKeys(app, '41')
  await submitAll(app)
  await expect(cells).toHaveText('1 Ada Rome 30 2 Bo NULL 41 3 Cy Oslo 5 4 Ann Lyon 30'.split(' '))

  await test.step('the other strategies write as the user moves on', async () => {
    await page.getByLabel('Edit strategy').selectOption('On row change')
    await app.cell(1, 'name').click()
    await typeKeys(app, 'Al\t')
    await expect(app.button('1 change')).toBeVisible()
    await press(app, 'ArrowDown')
    await expect(app.button('Revert')).toBeDisabled()
    await page.getByLabel('Edit strategy').selectOption('On field change')
    await app.cell(3, 'id').click()
    await typeKeys(app, '30\tDee\tGraz\t6\t')
    await expect(app.cell(4, 'age')).toHaveText('6')
    await expect(app.button('Revert')).toBeDisabled()
    expect(
      queryFile(await app.exportDatabase(), 'SELECT * FROM person WHERE id IN (1, 30)'),
    ).toEqual([
      [1, 'Al', 'Rome', 30],
      [30, 'Dee', 'Graz', 6],
    ])
  })
})

test('copy and paste speak to spreadsheets, and keep exact values inside Litedesk', async ({
  app,
  page,
}) => {
  const original = await openCase(app, 'values.sql')
  await app.openTable('sample')
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText())
  const toClipboard = (text: string) =>
    page.evaluate((it) => navigator.clipboard.writeText(it), text)

  await app.cell(18, 'label').click()
  await app.cell(19, 'v').click({ modifiers: ['Shift'] })
  await press(app, 'Mod+C')
  expect(await clipboard()).toBe("markup\t<b>bold</b>\nformula\t'=1+1")
  await fromMenu(app, app.cell(19, 'v'), 'Copy as', 'JSON')
  await expect.poll(clipboard).toContain('{"label":"formula","v":"=1+1"}')

  await test.step('every value is pasted whole into new rows', async () => {
    await app.cell(1, 'v').click()
    await press(app, 'Mod+Shift+ArrowDown', 'Mod+C')
    await expect(page.getByText('Copied 20 cells.')).toBeVisible()
    await app.button('Add row').click()
    await press(app, 'ArrowRight')
    await expect(app.cell(21, 'v')).toHaveAttribute('aria-selected', 'true')
    await press(app, 'Mod+V')
    await expect(app.button('20 changes')).toBeVisible()
    await submitAll(app)
    const bytes = 'SELECT typeof(v), hex(v) FROM sample'
    const pasted = queryFile(await app.exportDatabase(), `${bytes} WHERE id > 20`)
    expect(pasted).toEqual(queryFile(original, bytes))
  })

  await test.step('a paste is one undo step, and one value fills a dragged range', async () => {
    await app.grid.press('ControlOrMeta+Home')
    await toClipboard('"two\nlines"\t7\r\n"say ""hi"""\t8\r\n')
    await app.cell(1, 'label').click()
    await press(app, 'Mod+V')
    await expect(app.cell(1, 'label')).toHaveText('two↵lines')
    await expect(app.cell(2, 'label')).toHaveText('say "hi"')
    await press(app, 'Mod+Z')
    await expect(app.button('Submit')).toBeDisabled()

    await app.cell(1, 'note').click()
    await press(app, 'Mod+V')
    await expect(page.getByRole('alert')).toContainText('room for 1')
    await toClipboard('same')
    await app.cell(1, 'note').dragTo(app.cell(3, 'note'))
    await press(app, 'Mod+V')
    await expect(columnCells(app.grid, 4).filter({ hasText: 'same' })).toHaveCount(3)
  })
})

test('a conflict shows both values, and a malformed key offers the switch', async ({
  app,
  page,
}) => {
  await app.openSql(`${PEOPLE} CREATE TABLE stray (name, home REFERENCES nowhere (id));`)
  const alert = page.getByRole('alert')
  await app.openTable('person')
  await app.cell(1, 'city').click()
  await typeKeys(app, 'Mine\nMine\n')
  await app.runSql("UPDATE person SET city = 'Theirs'")
  await expect(page.getByText('not exported', { exact: true })).toBeVisible()
  await app.openTable('person')
  await app.button('Submit').click()
  await expect(page.getByRole('table').getByRole('cell')).toHaveText([
    'city',
    'Rome',
    'Theirs',
    'Mine',
  ])
  await app.button('Keep mine').click()
  await app.button('Submit').click()
  await expect(page.getByRole('cell', { name: 'Bern' })).toBeVisible()
  await app.button('Keep the database’s').click()
  await submitAll(app)
  await expect(columnCells(app.grid, 3)).toHaveText(['Mine', 'Theirs'])

  await app.openTable('stray')
  await app.button('Add row').click()
  await typeKeys(app, 'cat\t7')
  await app.button('Submit').click()
  await expect(alert).toContainText('nowhere')
  await app.button('Switch foreign keys off').click()
  await expect(alert).toHaveCount(0)
  await submitAll(app)
  await expect(app.grid.getByRole('rowheader')).toHaveText(['1'])
})
