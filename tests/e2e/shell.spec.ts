import { expect, test } from '../support/app'
import { casePath } from '../support/samples'
import { expectAnswer, expectStored, fromSwitcher, typeInto } from '../support/user-steps'

const SHOP = `
  CREATE TABLE album (id INTEGER PRIMARY KEY, title TEXT);
  CREATE TABLE track (id INTEGER PRIMARY KEY, name TEXT, album INTEGER REFERENCES album);
  CREATE INDEX by_album ON track (album);
  CREATE VIEW titles AS SELECT title FROM album;
  INSERT INTO album VALUES (1, 'First Light'), (2, 'Dusk');
  INSERT INTO track VALUES (1, 'Morning Song', 1), (2, 'Noon', 1), (3, 'Evening', 2);`

test('tabs open from the tree and the palette, follow the schema, and outlive a reload', async ({
  app,
  page,
}) => {
  await app.openSql(SHOP)
  await expect(app.cell(1, 'title')).toHaveText('First Light')
  await expect(app.grid).toBeFocused()
  await expect(app.treeItem('track')).toHaveAccessibleDescription('3 rows')
  await app.expectAccessible()

  await test.step('the tree works by keyboard', async () => {
    await app.treeItem('album').focus()
    await page.keyboard.type('ind')
    await page.keyboard.press('ArrowRight')
    await page.keyboard.press('ArrowDown')
    await expect(app.treeItem('by_album')).toBeFocused()
    await page.keyboard.press('Enter')
    await expect(app.tab('track')).toHaveAttribute('aria-selected', 'true')
    await expect(app.tab('Structure')).toHaveAttribute('aria-selected', 'true')
  })

  await test.step('the palette opens a view, and the hidden tabs are out of reach', async () => {
    await page.keyboard.press('ControlOrMeta+K')
    await app.expectAccessible()
    await page.keyboard.type('titl')
    await page.keyboard.press('Enter')
    await expect(page.getByRole('grid')).toHaveAccessibleName('titles')
    await expect(app.grid).toBeFocused()
    await page.keyboard.press('F1')
    await expect(page.getByRole('dialog')).toContainText('Run all')
    await page.keyboard.press('Escape')
    await expect(app.grid).toBeFocused()
  })

  const script = 'DROP VIEW titles; ALTER TABLE track RENAME TO song; DELETE FROM song WHERE id = 3'
  await test.step('tabs and counts follow a script', async () => {
    await app.runSql(script)
    await expect(app.treeItem('song')).toHaveAccessibleDescription('2 rows')
    const tabs = page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab')
    await expect(tabs).toHaveText(['album', 'song', 'Query 1'])
  })

  await test.step('two panes, a closed query and the theme are remembered', async () => {
    await page.keyboard.press('Alt+W')
    await app.openTable('album')
    await app.treeItem('song').click({ button: 'right' })
    await page.getByRole('menuitem', { name: 'Open beside' }).click()
    await expect(page.getByRole('grid')).toHaveCount(2)
    await expect(app.button('New query')).toHaveCount(1)
    await app.command('Theme: dark')
    await page.reload()
    await expect(page.getByRole('grid')).toHaveCount(2)
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
    await app.command(`Reopen Query 1: ${script.slice(0, 80)}`)
    await expect(page.getByRole('textbox', { name: 'SQL editor' })).toHaveText(script)
  })
})

test('closing the last view of a table with pending changes asks first', async ({ app, page }) => {
  await app.openSql(SHOP)
  await typeInto(app, 1, 'title', 'Daybreak')
  await expect(app.tab('album')).toHaveAccessibleDescription(/pending changes/)
  await expect(app.treeItem('album')).toHaveAccessibleDescription(/pending changes/)
  await app.command('Open a second view beside')
  await expect(page.getByRole('grid')).toHaveCount(2)
  await page.keyboard.press('Alt+W')
  await expect(page.getByRole('grid')).toHaveCount(1)

  await app.tab('album').press('Delete')
  await app.expectAccessible()
  await page.keyboard.press('Escape')
  await expect(app.tab('album')).toBeFocused()
  await page.keyboard.press('Delete')
  await page.getByRole('dialog').getByRole('button', { name: 'Submit' }).click()
  await expect(page.getByText('Nothing is open')).toBeVisible()
  await expect(app.button('New query')).toBeFocused()
  await app.openTable('album')
  await expect(app.cell(1, 'title')).toHaveText('Daybreak')
  await expect(app.button('Submit')).toBeDisabled()
})

test('the tab strip works by keys, pointer and drag, and the focus is never lost', async ({
  app,
  page,
}) => {
  const tabs = page.getByRole('tablist', { name: 'Open tabs' }).getByRole('tab')
  const editor = page.getByRole('textbox', { name: 'SQL editor' })
  await app.openSql(SHOP)
  await app.openTable('track')
  await app.openTable('titles')
  await app.tab('titles').focus()
  const moves = { ArrowRight: 'album', ArrowLeft: 'titles', Home: 'album', End: 'titles' }
  for (const [key, name] of Object.entries(moves)) {
    await page.keyboard.press(key)
    await expect(page.getByRole('tabpanel', { name })).toBeVisible()
    await expect(app.tab(name)).toBeFocused()
  }
  await page.keyboard.press('Tab')
  await expect(app.button('New query')).toBeFocused()
  await app.tab('album').click()
  await expect(page.getByRole('grid', { name: 'album' })).toBeFocused()
  await app.button('New query').focus()
  await page.keyboard.press('Shift+Tab')
  await expect(app.tab('album')).toBeFocused()

  await app.tab('titles').dragTo(app.tab('album'))
  await expect(tabs).toHaveText(['titles', 'album', 'track'])
  await app.tab('album').click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Close tab' }).click()
  await app.tab('track').click({ button: 'middle' })
  await expect(tabs).toHaveText(['titles'])

  await test.step('a control that vanishes hands the focus back to where it came from', async () => {
    await app.runSql('BEGIN')
    await expect(app.button('Rollback')).toBeVisible()
    await editor.focus()
    await app.button('Rollback').press('Enter')
    await expect(editor).toBeFocused()
    await app.treeItem('track').focus()
    await app.button('Dismiss').press('Enter')
    await expect(app.treeItem('track')).toBeFocused()
  })
})

test('the tree folds shadow tables, names a missing module, and holds 2,000 tables', async ({
  app,
  page,
}) => {
  const items = page.getByRole('tree', { name: 'Schema' }).getByRole('treeitem')
  const filter = page.getByRole('searchbox', { name: 'Filter the schema' })
  await app.open(casePath('fts5-rtree.db'))
  await expect(items.first()).toBeVisible()
  await expect(items.filter({ hasText: '_config' })).toHaveCount(0)
  await filter.fill('_config')
  await expect(items.filter({ hasText: '_config' })).toHaveAttribute('aria-level', '3')

  await app.open(casePath('module.db'))
  await expect(app.treeItem('vectors')).toContainText('needs vec0')

  const tables = Array.from({ length: 2000 }, (_, n) => `CREATE TABLE t${n} (a);`).join('')
  const big = `CREATE TABLE big AS WITH RECURSIVE n (i) AS
    (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 1500000) SELECT NULL FROM n;`
  await app.openSql(`BEGIN; CREATE TABLE a (a); ${big} ${tables} COMMIT`)
  await expect(app.treeItem('big')).toHaveAccessibleDescription(/^Over /)
  expect(await items.count()).toBeLessThan(300)
  await app.treeItem('t0').press('End')
  await expect(app.treeItem('t1999')).toBeFocused()
  await expect(app.treeItem('t1999')).toHaveAccessibleDescription('0 rows')
  await filter.fill('t1234')
  await filter.press('Enter')
  await expect(app.grid).toHaveAccessibleName('t1234')
})

test('at 390 px the sidebar is a drawer, and an empty database says how to begin', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 760 })
  await app.openSql(SHOP)
  await expect(page.getByRole('tree')).toBeHidden()
  await expect(app.button('Export database')).toBeInViewport({ ratio: 1 })
  await app.button('Sidebar').click()
  await app.expectAccessible()
  await app.openTable('track')
  await expect(page.getByRole('tree')).toBeHidden()

  await app.openSql('PRAGMA user_version = 1', 'empty.db')
  await expect(page.getByText('This database has no tables yet')).toBeVisible()
  await app.expectAccessible()
  await app.button('New table').click()
  await expect(page.getByRole('dialog')).toBeVisible()
})

test('an uncaught error shows as an alert', async ({ app, page, faults }) => {
  await expect(app.button('New database')).toBeVisible()
  await page.evaluate(() => void Promise.reject(new Error('<b>Nobody</b> caught this')))
  await expect(page.getByRole('alert')).toContainText('<b>Nobody</b> caught this')
  await app.button('Dismiss').click()
  await expect(page.getByRole('alert')).toBeHidden()
  expect(faults.splice(0)).toEqual([expect.stringContaining('caught this')])
})

test.describe('before the first visit', () => {
  test.use({ visit: false })

  test('data from a newer version is refused and left as it is', async ({ app, page }) => {
    await page.goto(`${app.url}third-party-licences.txt`)
    await page.evaluate(async () => {
      const request = indexedDB.open('litedesk', 99)
      request.onupgradeneeded = () => request.result.createObjectStore('future')
      await new Promise((resolve) => (request.onsuccess = resolve))
      request.result.close()
    })
    await page.goto(app.url)
    await expect(page.getByRole('alert')).toContainText('A newer version of Litedesk')
    await app.expectAccessible()
    expect(await page.evaluate(() => indexedDB.databases())).toEqual([
      { name: 'litedesk', version: 99 },
    ])
  })
})

test('each database keeps its own folds, results, history and saved queries', async ({
  app,
  page,
}) => {
  const history = page.getByRole('region', { name: 'History' })
  const saved = page.getByRole('region', { name: 'Saved queries' })
  await app.openSql('CREATE TABLE pear (n)', 'one.db')
  await expectAnswer(app, 'SELECT 6 * 7', '42')
  await page.keyboard.press('ControlOrMeta+S')
  await page.getByRole('dialog').getByLabel('Name').fill('Answer')
  await page.keyboard.press('Enter')
  await expect(saved).toContainText('Answer')
  await page.getByRole('treeitem', { name: /^Tables/ }).press('ArrowLeft')
  await expect(app.treeItem('pear')).toBeHidden()
  await expectStored(app)

  await app.openSql('CREATE TABLE plum (n)', 'two.db')
  await expect(app.treeItem('plum')).toBeVisible()
  await app.button('New query').click()
  await expect(app.button('Run all')).toBeVisible()
  await app.command('Query history')
  await expect(history).toContainText('No history yet')
  await expect(saved).toBeHidden()

  await fromSwitcher(app, 'one.db')
  await expect(app.grid.getByRole('gridcell')).toHaveText('42')
  await expect(app.treeItem('pear')).toBeHidden()

  await test.step('a close ends the folds and results, and the rest is read again', async () => {
    await fromSwitcher(app, 'Close database')
    await expect(page).toHaveTitle(/two\.db/)
    await app.command('Switch to one.db')
    await expect(app.treeItem('pear')).toBeVisible()
    await expect(page.getByText('Run a query to see its rows here')).toBeVisible()
    await expect(saved).toContainText('Answer')
    await app.command('Query history')
    await expect(history).toContainText('SELECT 6 * 7')
  })
})
