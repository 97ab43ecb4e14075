import { createHash } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from '../support/app'
import { caseSql } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { queryFile } from '../support/second-sqlite'
import { submit } from '../support/user-steps'

const VALUES = caseSql('values.sql')

test.use({ timezoneId: 'Pacific/Auckland' })

test('editors leave every value alone, append exactly, and keep the form of a date', async ({
  app,
  page,
}) => {
  const { keyboard } = page
  await app.openSql(VALUES)
  await app.openTable('sample')
  await app.tab('Form').click()
  const v = page.getByRole('textbox', { name: 'v', exact: true })
  for (let row = 1; row <= 20; row++) {
    await expect(page.getByText(`record ${row} of 20`)).toBeVisible()
    await v.press('Enter')
    await keyboard.press('Alt+J')
  }
  await expect(app.button('Submit')).toBeDisabled()
  await expect(v).toBeEditable()
  await v.press('ControlOrMeta+End')
  await keyboard.type('!')

  await app.tab('Grid').click()
  const editor = app.grid.getByRole('textbox', { name: 'v', exact: true })
  for (const row of [12, 13, 14, 15]) {
    await app.cell(row, 'v').dblclick()
    await expect(editor).toBeFocused()
    await keyboard.type('!\n')
  }
  for (const [row, option] of [
    [8, 'Set empty text'],
    [9, 'Set NULL'],
  ] as const) {
    await app.cell(row, 'v').dblclick()
    await keyboard.press('ControlOrMeta+.')
    await page.getByRole('option', { name: option }).click()
  }
  await app.cell(3, 'v').dblclick()
  await keyboard.press('ArrowUp')
  await keyboard.press('Enter')
  await submit(app)

  await app.openTable('moment')
  for (const column of ['day', 'stamp', 'created_at']) {
    await app.cell(1, column).dblclick()
    await keyboard.press('Alt+ArrowDown')
    await expect(page.getByRole('button', { name: /February 29, 2024/ })).toBeFocused()
    if (column === 'stamp') await app.expectAccessible()
    await keyboard.press('ArrowRight')
    await expect(page.getByRole('button', { name: /March 1, 2024/ })).toBeFocused()
    await keyboard.press('Enter')
    await expect(app.cell(1, column)).toContainText('2024-03-01')
  }
  await app.cell(1, 'qty').dblclick()
  await keyboard.press('Enter')
  await submit(app)

  await app.tab('Form').click()
  const created = page.getByRole('textbox', { name: 'created_at', exact: true })
  await created.press('ControlOrMeta+.')
  await page.getByRole('option', { name: 'Column settings…' }).click()
  await page.getByRole('combobox', { name: 'Format' }).selectOption('Number')
  await app.button('Save').click()
  await expect(created).toHaveValue('1709335800')

  const file = await app.exportDatabase()
  const stored = (sql: string) => queryFile(file, sql).flat()
  expect(stored('SELECT * FROM moment')).toEqual([
    1,
    '2024-03-01',
    '2024-03-01T23:30:00Z',
    1709335800,
    'n/a',
  ])
  expect(stored('SELECT v FROM sample WHERE id IN (3, 8, 9)')).toEqual([
    9007199254740994n,
    '',
    null,
  ])
  expect(stored('SELECT hex(v) FROM sample WHERE id BETWEEN 12 AND 15')).toEqual([
    '6100620021',
    '636166E921',
    'EFBBBF6121',
    '610D0A620A6321',
  ])
  expect(stored('SELECT length(v), substr(v, -4) FROM sample WHERE id = 20')).toEqual([
    300_004,
    'end!',
  ])
})

test('the inspector shows JSON and images, and moves a 50 MB blob in and out', async ({
  app,
  page,
}) => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><script>throw new Error("ran")</script></svg>`
  await app.openSql(`CREATE TABLE file (id INTEGER PRIMARY KEY, data BLOB);
    INSERT INTO file VALUES (1, '{"n":9223372036854775807}'), (2, CAST('${svg}' AS BLOB)), (3, NULL)`)
  await app.button('Inspector').click()
  const inspector = page.getByRole('complementary', { name: 'Inspector' })
  await app.cell(1, 'data').click()
  await expect(inspector).toContainText('"n": 9223372036854775807')
  await app.cell(2, 'data').click()
  await expect(inspector.getByRole('img', { name: 'data' })).toBeVisible()
  await expect(inspector).toContainText('40 × 30')

  const content = Buffer.alloc(50_000_000, 'a pattern\0')
  content.write('THE END!', content.length - 8)
  const path = scratchPath('large.bin')
  writeFileSync(path, content)
  await app.cell(3, 'data').click()
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Load from file').click(),
  ])
  await chooser.setFiles(path)
  await expect(inspector).toContainText('BLOB · 50 MB')
  await submit(app)

  const bytes = inspector.getByRole('group', { name: 'Bytes' })
  await app.cell(2, 'data').click()
  await app.cell(3, 'data').click()
  await bytes.press('End')
  await expect(bytes).toContainText('THE END!')
  expect(await bytes.locator('*').count()).toBeLessThan(400)

  await test.step('its scrollbar is scaled, while the wheel and the keys move by lines', async () => {
    const topByte = () =>
      bytes.evaluate((view) => {
        const { left, top } = view.getBoundingClientRect()
        return parseInt(document.elementFromPoint(left + 20, top + 10)?.textContent ?? '', 16)
      })
    await expect(bytes.getByText('THE END!')).toBeInViewport({ ratio: 0.9 })
    await bytes.evaluate((view) => (view.scrollTop = view.scrollHeight / 2))
    await expect.poll(async () => Math.round((await topByte()) / 1e6)).toBe(25)
    // A key brings a whole line to the top.
    await bytes.press('ArrowDown')
    const middle = await topByte()
    await bytes.hover()
    await page.mouse.wheel(0, 3 * 20)
    await expect.poll(topByte).toBe(middle + 3 * 8)
    await bytes.press('ArrowUp')
    await expect.poll(topByte).toBe(middle + 2 * 8)
  })
  await app.expectAccessible()
  const digest = (data: Buffer) => createHash('sha256').update(data).digest('hex')
  const saved = await app.download(() => app.button('Save to file').click())
  expect(digest(readFileSync(saved))).toBe(digest(content))
})

test('a form of 200 columns takes clicks and line breaks, and keeps typing across a refresh', async ({
  app,
  page,
}) => {
  const padding = Array.from({ length: 195 }, (_, index) => `c${index} TEXT`)
  await app.openSql(`CREATE TABLE wide (note TEXT, done BOOLEAN, due DATE,
      stars INTEGER CHECK (stars BETWEEN 1 AND 5), ${padding}, tail TEXT);
    INSERT INTO wide (note, done, due, stars, tail)
    VALUES ('a', 0, NULL, 1, 'first'), ('b', 0, '2024-05-10', 4, 'second')`)
  await app.tab('Form').click()
  const field = (name: string) => page.getByRole('textbox', { name, exact: true })
  await expect(field('tail')).toHaveValue('first')
  await field('note').press('PageDown')
  await expect(field('tail')).toHaveValue('second')

  await page.keyboard.press('End')
  await page.keyboard.press('Alt+Enter')
  await page.keyboard.type('c')
  await expect(field('note')).toHaveValue('b\nc')
  await page.getByRole('checkbox').click()
  await app.button('Open the calendar').click()
  await app.button('Month after').click()
  await page.getByRole('button', { name: /June 12, 2024/ }).click()
  await field('stars').click()
  const increase = page.getByTitle('Increase').first()
  await increase.click()
  await increase.click()
  await expect(field('stars')).toHaveValue('5')

  await field('tail').fill('third')
  await page.keyboard.press('ControlOrMeta+S')
  await page.keyboard.type(' and more')
  await expect(page.getByText('not exported', { exact: true })).toBeVisible()
  await expect(field('tail')).toHaveValue('third and more')
  await submit(app)
  expect(
    queryFile(await app.exportDatabase(), 'SELECT note, done, due, stars, tail FROM wide'),
  ).toEqual([
    ['a', 0, null, 1, 'first'],
    ['b\nc', 1, '2024-06-12', 5, 'third and more'],
  ])
})

test('a long list of parents follows the keys, and goes back to its top for a search', async ({
  app,
  page,
}) => {
  await app.openSql(`CREATE TABLE item (maker INTEGER REFERENCES maker);
    CREATE TABLE maker (id INTEGER PRIMARY KEY, name TEXT);
    WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up LIMIT 5000)
    INSERT INTO maker SELECT n, printf('Maker %04d', n) FROM up;
    INSERT INTO item VALUES (50)`)
  const option = (name: string) => page.getByRole('listbox').getByRole('option', { name })
  await app.cell(1, 'maker').click()
  await page.keyboard.press('Enter')
  await expect(option('Maker 0050')).toBeInViewport({ ratio: 0.9 })
  for (let step = 0; step < 12; step++) await page.keyboard.press('ArrowDown')
  await expect(option('Maker 0062')).toBeInViewport({ ratio: 0.9 })
  await expect(option('Maker 0063')).not.toBeInViewport({ ratio: 0.1 })

  await page.getByRole('combobox', { name: 'maker', exact: true }).fill('Maker 001')
  await expect(option('Maker 0010')).toBeInViewport({ ratio: 0.9 })
})
