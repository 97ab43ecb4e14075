import { expect, test } from '../support/app'
import type { AppPage } from '../support/app-page'
import { watchMemory, type Held } from '../support/page-memory'
import { expectStored, fromSwitcher, typeInto } from '../support/user-steps'

const SHOP = `
  CREATE TABLE album (id INTEGER PRIMARY KEY, title TEXT);
  CREATE TABLE track (id INTEGER PRIMARY KEY, name TEXT, album INTEGER REFERENCES album);
  INSERT INTO album VALUES (1, 'First Light'), (2, 'Dusk');
  INSERT INTO track VALUES (1, 'Morning Song', 1), (2, 'Noon', 1), (3, 'Evening', 2);`

/** Goes through the views and the menus, and ends as it began. */
async function work(app: AppPage) {
  const { page } = app
  await app.openTable('album')
  await typeInto(app, 1, 'title', 'Daybreak')
  await app.button('Revert').click()
  await app.cell(1, 'title').click({ button: 'right' })
  await page.getByRole('menuitem', { name: 'Copy as' }).click()
  await page.keyboard.press('Escape')
  await app.tab('Form').click()
  await app.button('Next').click()
  await app.tab('Master-detail').click()
  await expect(page.getByRole('grid', { name: 'track' })).toBeVisible()
  await app.tab('Structure').click()
  await expect(page.getByLabel('Type of title')).toBeVisible()
  await app.tab('Query 1').click()
  await app.button('Run all').click()
  await expect(app.cell(3, 'name')).toHaveText('Evening')
  await app.command('Query history')
  await expect(app.button('Clear history')).toBeVisible()
  await app.button('Diagram').click()
  await app.button('Maintenance').click()
  await app.openTable('album')
  await expect(app.cell(1, 'title')).toHaveText('First Light')
}

async function expectFront(app: AppPage, name: string) {
  await expect(app.page).toHaveTitle(new RegExp(name))
  await expect(app.cell(1, 'title')).toHaveText('First Light')
}

/** From one.db and back to it, once by a dialog and once by a menu. */
async function switchAwayAndBack(app: AppPage) {
  await app.command('Switch to two.db')
  await expectFront(app, 'two.db')
  await fromSwitcher(app, 'one.db')
  await expectFront(app, 'one.db')
}

async function closeBoth(app: AppPage) {
  await fromSwitcher(app, 'Close database')
  await expectFront(app, 'two.db')
  await app.command('Close database')
  await expect(app.button('Try the sample')).toBeVisible()
}

async function reopen(app: AppPage) {
  await app.page.getByRole('button', { name: /^one\.db/ }).click()
  await expectFront(app, 'one.db')
}

/**
 * Takes the counts, until they pass. reka-ui remembers the last menu button that was pressed, and
 * Chromium the last fields that it looked at for autofill, so both are first given ones that stay.
 */
async function expectHeld(app: AppPage, count: () => Promise<Held>, check: (held: Held) => void) {
  const { page } = app
  await app.button('Theme').click()
  await page.getByRole('menu').press('Escape')
  await app.button('Search or run a command').click()
  await page.keyboard.type('x')
  let held!: Held
  await expect(async () => check((held = await count()))).toPass({ timeout: 40_000 })
  await page.keyboard.press('Escape')
  return held
}

/** One view that stayed behind would add hundreds of nodes and listeners. */
function noMoreThan(before: Held) {
  return (held: Held) => {
    for (const name of ['connections', 'models', 'stores', 'effects'] as const) {
      expect(held[name], name).toBeLessThanOrEqual(before[name])
    }
    for (const name of ['detachedNodes', 'listeners'] as const) {
      expect(held[name], name).toBeLessThan(before[name] + 20)
    }
  }
}

function nothingOfADatabase({ connections, detachedNodes }: Held) {
  expect(connections, 'connections').toBe(0)
  expect(detachedNodes, 'detachedNodes').toBeLessThan(20)
}

test('switching, closing and reopening databases leaves nothing behind', async ({ app, page }) => {
  test.slow()
  await app.openSql(SHOP, 'two.db')
  await expectStored(app)
  await app.openSql(SHOP, 'one.db')
  await app.runSql('SELECT * FROM track')
  await expectStored(app)
  const count = await watchMemory(page)
  await work(app)

  await test.step('ten switches add nothing', async () => {
    await switchAwayAndBack(app)
    const before = await expectHeld(app, count, (held) => expect(held.connections).toBe(2))
    for (let done = 0; done < 5; done++) await switchAwayAndBack(app)
    await expectHeld(app, count, noMoreThan(before))
  })

  await closeBoth(app)
  const closed = await expectHeld(app, count, nothingOfADatabase)

  await test.step('nor do three more openings of each', async () => {
    for (let done = 0; done < 3; done++) {
      await reopen(app)
      if (done === 0) await work(app)
      await switchAwayAndBack(app)
      await closeBoth(app)
    }
    await expectHeld(app, count, noMoreThan(closed))
  })
})
