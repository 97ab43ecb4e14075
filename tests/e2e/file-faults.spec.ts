import { copyFileSync, rmSync } from 'node:fs'
import { expect, test } from '../support/app'
import { AppPage } from '../support/app-page'
import * as faults from '../support/faults'
import { casePath } from '../support/samples'
import { createDatabase, integrityOf, queryFile } from '../support/second-sqlite'
import { alertWith, expectAnswer, expectStored, submit, typeInto } from '../support/user-steps'

test.use({ persistent: true, visit: false })

const PETS = "CREATE TABLE pet(id INTEGER PRIMARY KEY, name); INSERT INTO pet VALUES (1, 'Rex');"
const ballast = (bytes: number) => `CREATE TABLE weight AS SELECT randomblob(${bytes}) AS b;`

test.beforeEach(({ context }) => faults.trackWorkers(context))

/** Closes the tab at once, as a crash would, and starts the app in a new one. */
async function closeTab(app: AppPage) {
  const next = new AppPage(await app.page.context().newPage(), app.url)
  await app.page.close()
  await next.page.goto(app.url)
  return next
}

async function expectExport(app: AppPage, sql: string, values: unknown[]) {
  const file = await app.exportDatabase()
  expect(integrityOf(file)).toBe('ok')
  expect(queryFile(file, sql).flat()).toEqual(values)
}

test('edits staged during the first copy outlive whatever stops it', async ({ app, context }) => {
  await faults.gateCopies(context)
  await app.page.goto(app.url)
  const letGo = await faults.holdCopies(app.page)
  const file = await app.openSql(PETS, 'pets.db')
  await typeInto(app, 1, 'name', 'Tom')
  // The copy is held with the working copy written, and the file as opened begun.
  const copying = () => expect.poll(() => faults.storedPaths(app.page)).toHaveLength(2)

  await test.step('the worker is killed', async () => {
    await copying()
    await faults.killWorkers(app.page, 'copy.worker')
    await expect(alertWith(app, 'stopped the worker')).toBeVisible()
    expect(await faults.storedPaths(app.page)).toEqual([])
    await expect(app.cell(1, 'name')).toContainText('Tom')
  })

  await test.step('the user cancels', async () => {
    await app.button('Try again').click()
    await app.button('Cancel').click()
    await letGo()
    await expect(app.page.getByText('read straight from your disk')).toBeVisible()
    expect(await faults.storedPaths(app.page)).toEqual([])
  })

  for (const [fault, strike] of [
    ['changed', () => copyFileSync(createDatabase(PETS + ballast(9000)), file)],
    ['gone', () => rmSync(file)],
  ] as const) {
    await test.step(`the file is ${fault}`, async () => {
      const goOn = await faults.holdCopies(app.page)
      await (fault === 'changed' ? app.button('Make a working copy').click() : app.drop(file))
      await copying()
      strike()
      await goOn()
      await expect(alertWith(app, 'changed, moved or deleted')).toBeVisible()
      expect(await faults.storedPaths(app.page)).toEqual([])
    })
  }

  await faults.holdCopies(app.page)
  const again = createDatabase(PETS, 'pets.db')
  await app.drop(again)
  await copying()
  const next = await closeTab(app)
  await expect(next.page.getByText('pets.db had no complete working copy')).toBeVisible()
  await expect(next.page.getByRole('listitem')).toHaveCount(0)
  expect(await faults.storedPaths(next.page)).toEqual([])
  await next.open(again)
  await expect(next.cell(1, 'name')).toContainText('Tom')
  await submit(next)
  await expectExport(next, 'SELECT name FROM pet', ['Tom'])
})

for (const [driver, encoding] of [
  ['sqlite-wasm', 'UTF-8'],
  ['sql.js', 'UTF-16le'],
]) {
  test(`on ${driver}, a submit cut off halfway leaves no part of itself`, async ({ app }) => {
    await app.page.goto(app.url)
    await app.openSql(`PRAGMA encoding = '${encoding}'; ${PETS}`)
    await typeInto(app, 1, 'name', 'Tom')
    await submit(app)

    await typeInto(app, 1, 'name', 'Kit')
    await faults.stallEngine(app.page, ['flush', 2], () => app.button('Submit').click())
    await faults.killWorkers(app.page, 'database.worker')
    await expect(alertWith(app, /engine stopped/).first()).toBeVisible()
    await expectAnswer(app, 'SELECT name FROM pet', 'Tom')

    await app.openTable('pet')
    await expect(app.cell(1, 'name')).toContainText('Kit')
    await faults.stallEngine(app.page, ['flush', 2], () => app.button('Submit').click())
    const next = await closeTab(app)
    await expectAnswer(next, 'SELECT name FROM pet', 'Tom')
    await next.openTable('pet')
    await submit(next)
    await expectExport(next, 'SELECT name FROM pet', ['Kit'])
  })
}

test('an export that is cut off delivers nothing, and one without quota is whole', async ({
  app,
}) => {
  await app.page.goto(app.url)
  await app.openSql(PETS + ballast(22_000_000))
  await typeInto(app, 1, 'name', 'Tom')
  await submit(app)
  const downloads = async ({ page }: AppPage) =>
    (await faults.storedPaths(page)).filter((path) => path.startsWith('downloads'))
  const startExport = () => app.button('Export database').click()

  await faults.stallEngine(app.page, ['write', 1], startExport)
  await faults.killWorkers(app.page, 'database.worker')
  await expect(alertWith(app, 'Could not export')).toBeVisible()
  expect(await downloads(app)).toEqual([])

  await expectAnswer(app, 'SELECT name FROM pet', 'Tom')
  await faults.stallEngine(app.page, ['write', 1], startExport)
  expect(await downloads(app)).toHaveLength(1)
  const next = await closeTab(app)
  await expect(next.page.getByText('not exported', { exact: true })).toBeVisible()
  await expect.poll(() => downloads(next)).toEqual([])
  const state = 'SELECT name, (SELECT count(*) FROM weight) FROM pet'
  await expectExport(next, state, ['Tom', 1])

  await faults.limitQuota(next.page, 500_000)
  await next.runSql(
    'INSERT INTO weight SELECT randomblob(1000000) FROM (VALUES (1), (2), (3), (4), (5)), (VALUES (1), (2), (3), (4), (5))',
  )
  await expect(alertWith(next, /full/)).toBeVisible()
  await expectExport(next, state, ['Tom', 1])

  await next.openSql(PETS + ballast(9_000_000), 'large.db')
  await expect(alertWith(next, 'too full for a copy')).toBeVisible()
  await expect(next.cell(1, 'name')).toHaveText('Rex')
  await expectExport(next, state, ['Rex', 1])
})

test('without OPFS, databases work in memory under a notice', async ({ app, context, page }) => {
  const refuse = () => {
    navigator.storage.getDirectory = () => Promise.reject(new DOMException('No', 'SecurityError'))
  }
  await context.addInitScript(refuse)
  await faults.inWorkers(context, /\.worker/, refuse)
  await page.goto(app.url)
  await expect(page.getByText('databases live in memory only')).toBeVisible()

  await app.open(casePath('crashed.db'), casePath('crashed.db-journal'))
  await expectAnswer(app, 'SELECT sum(v) FROM entry', '400')
  await app.open(casePath('utf16.db'))
  await expect(app.grid).toContainText('größe')
  await app.openSql(PETS)
  await typeInto(app, 1, 'name', 'Tom')
  await submit(app)
  await expect(app.button('In memory only')).toBeVisible()
  await expectExport(app, 'SELECT name FROM pet', ['Tom'])
})

test('storage that is cleared under the app is noticed', async ({ app, page }) => {
  await page.goto(app.url)
  await app.openSql(PETS)
  await typeInto(app, 1, 'name', 'Tom')
  await submit(app)
  await faults.clearSiteData(page)
  await page.evaluate(() => dispatchEvent(new Event('focus')))
  await expect(alertWith(app, 'no longer stored in this browser')).toBeVisible()
  await expectExport(app, 'SELECT name FROM pet', ['Tom'])

  await page.reload()
  await expect(alertWith(app, 'cleared')).toBeVisible()
  await app.openSql(PETS)
  await expectStored(app)

  await faults.clearSiteData(page, 'indexeddb')
  const next = await closeTab(app)
  await next.page.getByRole('button', { name: /^Recovered\.db/ }).click()
  await expect(next.cell(1, 'name')).toHaveText('Rex')
})
