import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, test } from '../support/app'
import { DIST } from '../support/host'
import { casePath } from '../support/samples'
import { scratchPath } from '../support/scratch'
import { queryFile } from '../support/second-sqlite'
import { typeInto } from '../support/user-steps'

test.use({ serviceWorkers: 'allow' })

/** The built site, with a mark in its page and a new revision of that page to precache. */
function nextVersion(): string {
  const folder = scratchPath('next')
  cpSync(DIST, folder, { recursive: true })
  appendFileSync(join(folder, 'index.html'), '<i id="next-version"></i>')
  const worker = readFileSync(join(folder, 'sw.js'), 'utf8')
  writeFileSync(join(folder, 'sw.js'), worker.replace(/index\.html",revision:"/, '$&next'))
  return folder
}

test.describe('on a host that sets no headers', () => {
  test.use({ persistent: true, plainHost: true })

  test('one visit makes the app installable, and all of it work offline', async ({
    app,
    page,
    context,
    host,
  }) => {
    await app.readyForOffline()
    const devtools = await context.newCDPSession(page)
    expect(await devtools.send('Page.getInstallabilityErrors')).toEqual({
      installabilityErrors: [],
    })
    await host.close()

    const files = readdirSync(DIST, { recursive: true, encoding: 'utf8' }).filter(
      (name) => name !== 'sw.js' && statSync(join(DIST, name)).isFile(),
    )
    await page.evaluate((names) => Promise.all(names.map((name) => fetch(name))), files)

    // This file needs the second engine, which nothing has loaded yet.
    await app.open(casePath('utf16.db'))
    await expect(app.grid).toContainText('日本語')
    await page.goto(`${app.url}?from=bookmark`)
    await app.runSql('SELECT 6 * 7 AS answer')
    await expect(app.cell(1, 'answer')).toHaveText('42')
  })
})

test('a new version waits for the user, and pending changes outlive it', async ({
  app,
  page,
  host,
}) => {
  await app.openSql("CREATE TABLE note (body); INSERT INTO note VALUES ('old')")
  await app.readyForOffline()
  await typeInto(app, 1, 'body', 'pending')

  host.deploy(nextVersion())
  await page.evaluate(async () => void (await navigator.serviceWorker.ready).update())
  await expect(page.getByText('A new version is ready')).toBeVisible()
  await page.reload()
  await expect(page.getByText('A new version is ready')).toBeVisible()
  await expect(page.locator('#next-version')).toHaveCount(0)

  await app.runSql("BEGIN; INSERT INTO note VALUES ('in a transaction')")
  await expect(app.button('Commit')).toBeVisible()
  await app.button('Update').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Commit' }).click()
  await expect(page.locator('#next-version')).toBeAttached()
  await expect(page.getByText('A new version is ready')).toBeHidden()

  await app.openTable('note')
  await expect(app.cell(1, 'body')).toHaveText('pending')
  await app.button('Submit').click()
  await expect(app.button('Submit')).toBeDisabled()
  expect(queryFile(await app.exportDatabase(), 'SELECT body FROM note')).toEqual([
    ['pending'],
    ['in a transaction'],
  ])
})

test('the first screen needs at most 150 KB of script and style, gzipped', () => {
  const page = readFileSync(join(DIST, 'index.html'), 'utf8')
  const files = page.match(/assets\/[^"]+\.(js|css)/g) ?? []
  const sizes = files.map((name) => gzipSync(readFileSync(join(DIST, name))).length)
  expect(files.length).toBeGreaterThan(1)
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(150_000)
})
