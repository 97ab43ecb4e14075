import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, test } from '../support/app'
import { AppPage } from '../support/app-page'
import { DIST } from '../support/host'
import { laterVersion } from '../support/later-version'
import { casePath } from '../support/samples'
import { queryFile } from '../support/second-sqlite'
import { expectAnswer, typeInto } from '../support/user-steps'

test.use({ serviceWorkers: 'allow' })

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
    // A forced reload goes round the service worker, as does a load while it is taking over.
    const reloaded = page.waitForEvent('load')
    await devtools.send('Page.reload', { ignoreCache: true })
    await reloaded
    await app.readyForOffline()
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

  host.deploy(laterVersion('next'))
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

test('a tab keeps its version’s files through another tab’s updates, until it closes', async ({
  app: old,
  context,
  host,
}) => {
  test.slow()
  await old.readyForOffline()
  await old.command('New temporary database')
  await expectAnswer(old, "CREATE TABLE t AS SELECT 'only here' AS a; SELECT a FROM t", 'only here')

  const page = await context.newPage()
  const other = new AppPage(page, host.url)
  await page.goto(host.url)
  const deploy = async (name: string) => {
    host.deploy(laterVersion(name))
    await page.evaluate(async () => void (await navigator.serviceWorker.ready).update())
    await expect(other.button('Update')).toBeVisible()
  }
  const update = async (name: string) => {
    // Chromium puts off an update that meets a request to the old service worker.
    await page.waitForLoadState('networkidle')
    await other.button('Update').click()
    await expect(page.locator(`#${name}-version`)).toBeAttached()
  }
  /** The versions that have a file in any cache, after a visit to a page that loads no more. */
  const storedVersions = async () => {
    await using visit = await context.newPage()
    await visit.goto(`${host.url}third-party-licences.txt`)
    const urls = await visit.evaluate(async () => {
      const all = await Promise.all((await caches.keys()).map((name) => caches.open(name)))
      return (await Promise.all(all.map((cache) => cache.keys()))).flat().map(({ url }) => url)
    })
    const assets = urls.filter((url) => url.includes('/assets/'))
    return [...new Set(assets.map((url) => /assets\/(\w+)~/.exec(url)?.[1] ?? 'first'))].sort()
  }

  for (const name of ['second', 'third']) {
    await deploy(name)
    await update(name)
  }
  expect(await storedVersions()).toEqual(['first', 'second', 'third'])

  // Each of these needs a chunk or a worker that this tab has not loaded yet.
  expect(queryFile(await old.exportDatabase(), 'SELECT a FROM t')).toEqual([['only here']])
  await old.open(casePath('utf16.db'))
  await expect(old.grid).toContainText('日本語')

  // Clearing up must spare a version that is waiting.
  await deploy('fourth')
  await old.page.close()
  expect(await storedVersions()).toContain('fourth')
  await update('fourth')
  await expect.poll(storedVersions).toEqual(['fourth'])
  await host.close()
  await page.reload()
  await other.openSql('CREATE TABLE t (a)')
  await expectAnswer(other, 'SELECT 6 * 7', '42')
})

test('the first screen needs at most 150 KB of script and style, gzipped', () => {
  const page = readFileSync(join(DIST, 'index.html'), 'utf8')
  const files = page.match(/assets\/[^"]+\.(js|css)/g) ?? []
  const sizes = files.map((name) => gzipSync(readFileSync(join(DIST, name))).length)
  expect(files.length).toBeGreaterThan(1)
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(150_000)
})
