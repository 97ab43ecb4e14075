import { expect, test } from '../support/app'
import { columnCells, heading, openCase, press, submitAll, typeKeys } from '../support/grid-steps'
import { queryFile } from '../support/second-sqlite'

test('every kind of value is shown exactly, and only what the user edits is changed', async ({
  app,
  page,
}) => {
  const original = await openCase(app, 'values.sql')
  await app.openTable('sample')
  const values = columnCells(app.grid, 3)
  await expect(values).toHaveCount(20)
  const shown = await values.allTextContents()
  expect(shown.slice(0, 7)).toEqual([
    '9223372036854775807',
    '-9223372036854775808',
    '9007199254740993',
    '1.0',
    '0.30000000000000004',
    '1.25e-300',
    'Inf',
  ])
  expect(shown[17]).toBe('<b>bold</b>')
  const looks = await values.evaluateAll((cells) =>
    cells.map((cell) => cell.textContent + getComputedStyle(cell).fontStyle),
  )
  expect(new Set([8, 9, 10, 16].map((row) => looks[row - 1])).size).toBe(4)

  await test.step('opening and leaving editors changes nothing', async () => {
    await app.cell(1, 'id').click()
    for (let row = 1; row <= 20; row++) {
      await press(app, 'Tab', 'Tab', 'Enter')
      await expect(app.cell(row, 'v').locator('input, textarea')).toBeFocused()
      await press(app, 'Tab', 'Tab')
    }
    await expect(app.button('Submit')).toBeDisabled()
  })

  await test.step('editing a neighbour leaves each value as it was', async () => {
    await app.cell(1, 'note').click()
    await typeKeys(app, 'n\n'.repeat(20))
    await submitAll(app)
    const exported = await app.exportDatabase()
    const bytes = 'SELECT typeof(v), hex(v) FROM sample'
    expect(queryFile(exported, bytes)).toEqual(queryFile(original, bytes))
    expect(queryFile(exported, "SELECT count(*) FROM sample WHERE note = 'n'")).toEqual([[20]])
  })

  await test.step('appending keeps line ends and all of a long text', async () => {
    for (const row of [15, 20]) {
      await app.cell(row, 'v').dblclick()
      await expect(page.getByRole('textbox', { name: 'v', exact: true })).toHaveValue(/(c|end)$/)
      await typeKeys(app, '!\n')
    }
    await submitAll(app)
    const ends = 'SELECT length(v), substr(v, -7) FROM sample WHERE id IN (15, 20)'
    expect(queryFile(await app.exportDatabase(), ends)).toEqual([
      [7, 'a\r\nb\nc!'],
      [300_004, 'xxxend!'],
    ])
  })
})

test('an edit or a delete meets its own row alone, whatever identifies it', async ({ app }) => {
  await openCase(app, 'identity.sql')
  const targets = [
    ['twins', 2, 'b'],
    ['shadowed', 2, 'v'],
    ['pair', 2, 'v'],
    ['null_key', 2, 'v'],
    ['far_key', 3, 'v'],
  ] as const
  const contents = (file: string) =>
    targets.map(([table, , column]) =>
      queryFile(file, `SELECT ${column} FROM ${table} NOT INDEXED`).flat(),
    )

  for (const [table, row, column] of targets) {
    await app.openTable(table)
    await app.cell(row, column).click()
    await typeKeys(app, 'new\n')
    await submitAll(app)
  }
  expect(contents(await app.exportDatabase())).toEqual([
    [null, 'new', null],
    ['first', 'new'],
    [2, 'new', 1],
    ['first', 'new'],
    ['negative', 'even', 'new'],
  ])

  for (const [table, row, column] of targets) {
    await app.openTable(table)
    await app.cell(row, column).click()
    await app.button('Delete row').click()
    await expect(app.grid.getByRole('rowheader').nth(row - 1)).toHaveText('!')
    await submitAll(app)
  }
  expect(contents(await app.exportDatabase())).toEqual([
    [null, null],
    ['first'],
    [2, 1],
    ['first'],
    ['negative', 'even'],
  ])
})

test('odd tables work, and what is refused says why and loses nothing', async ({ app, page }) => {
  await openCase(app, 'identity.sql')
  const alert = page.getByRole('alert')

  await test.step('a table whose rows cannot be told apart is read-only', async () => {
    await app.openTable('unreachable')
    await expect(page.getByText('Read-only', { exact: true })).toBeVisible()
    await app.cell(1, 'oid').dblclick()
    await expect(alert).toContainText('rowid')
    await expect(app.button('Submit')).toHaveCount(0)
  })

  await test.step('odd names are only names', async () => {
    await app.openTable('order "by".x')
    await heading(app, '?').click()
    await expect(heading(app, '?')).toHaveAttribute('aria-sort', 'ascending')
    await heading(app, '名前').getByRole('searchbox').fill('nothing')
    await app.button('Show all rows').click()
    await app.cell(1, '__proto__').click()
    await typeKeys(app, 'own\n')
    await submitAll(app)
    await expect(app.grid.getByRole('gridcell')).toHaveText(['1', 'p', 'q', 'own', 's'])
  })

  await test.step('an untouched row takes its defaults', async () => {
    await app.openTable('line')
    await app.button('Add row').click()
    await expect(app.grid.getByRole('rowheader')).toHaveText(['1', '2', '*'])
    await expect(app.cell(3, 'qty')).toHaveText('default')
    await submitAll(app)
    const added = app.grid.getByRole('row').last().getByRole('gridcell')
    await expect(added).toHaveText(['3', '1', '2.5', '2.5'])
    await app.cell(3, 'total').dblclick()
    await expect(alert).toContainText('generated')
  })

  await test.step('one bad row keeps all from being written', async () => {
    await app.cell(1, 'qty').click()
    await typeKeys(app, '9\n0\n')
    await app.button('Submit').click()
    await expect(alert).toContainText('CHECK constraint failed')
    await expect(app.cell(2, 'qty')).toHaveAttribute('aria-invalid', 'true')
    await expect(app.cell(2, 'qty')).toHaveAttribute('aria-selected', 'true')
    await expect(columnCells(app.grid, 2)).toHaveText(['9', '0', '1'])
    await app.expectAccessible()
    await app.button('Revert').click()
    await expect(columnCells(app.grid, 2)).toHaveText(['2', '4', '1'])
    await expect(alert).toHaveCount(0)
  })

  await test.step('a duplicate is refused, and replaces no row', async () => {
    await app.openTable('replacing')
    await app.cell(2, 'code').click()
    await typeKeys(app, 'a')
    await press(app, 'Mod+S')
    await expect(alert).toContainText('UNIQUE')
    await app.button('Revert').click()
    const exported = await app.exportDatabase()
    expect(queryFile(exported, 'SELECT code FROM replacing ORDER BY id').flat()).toEqual(['a', 'b'])
    expect(queryFile(exported, 'SELECT qty FROM line').flat()).toEqual([2, 4, 1])
  })
})
