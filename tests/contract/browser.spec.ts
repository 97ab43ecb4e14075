import { fileURLToPath } from 'node:url'
import type { Page } from '@playwright/test'
import puppeteer from 'puppeteer-core'
import { build } from 'vite'
import { alias } from '../../scripts/alias'
import { findBrowser } from '../../scripts/find-browser'
import { DRIVER_NAMES } from '../../src/sql/drivers'
import { expect, test } from '../support/app'
import { scratchPath } from '../support/scratch'
import type { Contract } from './page/main'

declare const contract: Contract

const ENDLESS =
  'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT max(n) FROM c'
let site: string

// One after the other, so that the page is built once.
test.describe.configure({ mode: 'default' })

test.beforeAll(async () => {
  site = scratchPath('contract')
  await build({
    configFile: false,
    root: fileURLToPath(new URL('page', import.meta.url)),
    base: './',
    logLevel: 'error',
    resolve: { alias },
    worker: { format: 'es' },
    oxc: { target: 'es2023' },
    build: { target: 'es2023', outDir: site, minify: false, reportCompressedSize: false },
  })
})

test.beforeEach(async ({ host, page, faults: _watched }) => {
  host.deploy(site)
  await page.goto(host.url)
})

const temporaryFiles = (page: Page) => page.evaluate(() => contract.temporaryFiles())

test.describe('with a profile on disk', () => {
  test.use({ persistent: true })

  test('both drivers keep the contract in real workers, over OPFS and dropped files', async ({
    page,
  }) => {
    const outcomes = await page.evaluate(() => contract.run())
    expect(outcomes.filter((outcome) => outcome !== 'passed')).toEqual([])
    expect(outcomes.length).toBeGreaterThan(100)
  })

  test('a large sort spills to a file, which only its own tab may lose', async ({
    page,
    context,
    host,
  }) => {
    const heap = await page.evaluate(async () => {
      const subject = await contract.create('sqlite-wasm', 'temporary')
      const rows =
        'SELECT a.n * 1000 + b.n AS n, randomblob(1000) AS v FROM number a, number b WHERE a.n <= 60'
      await subject.value(`SELECT count(*) FROM (SELECT v FROM (${rows}) GROUP BY v, n)`)
      await subject.execute(`CREATE TABLE big AS ${rows} LIMIT 5000`)
      return (await subject.connection.request('connection.details', undefined)).heapBytes
    })
    expect(heap).toBeLessThan(48 * 2 ** 20)
    const [[first, size] = []] = Object.entries(await temporaryFiles(page))
    expect(size).toBeGreaterThan(3_000_000)
    expect(size).toBeLessThan(10_000_000)

    const second = await context.newPage()
    await second.goto(host.url)
    await second.evaluate(() => contract.create('sqlite-wasm').then(() => {}))
    const check = () => contract.subjects[0]?.value('PRAGMA integrity_check')
    expect(await page.evaluate(check)).toBe('ok')
    expect(Object.keys(await temporaryFiles(second))).toHaveLength(2)

    await page.close()
    await second.evaluate((lock) => navigator.locks.request(lock ?? '', () => {}), first)
    await second.reload()
    await second.evaluate(() => contract.create('sqlite-wasm').then(() => {}))
    // A file can go while it is listed.
    const owners = () => temporaryFiles(second).then(Object.keys, () => [first])
    await expect.poll(owners).not.toContain(first)
  })
})

for (const driver of DRIVER_NAMES) {
  test(`a cancel stops a runaway REGEXP on ${driver}, and spares a temporary database`, async ({
    page,
  }) => {
    const outcome = await page.evaluate(async (name) => {
      const subject = await contract.create(name, 'temporary')
      await subject.notices(`BEGIN; INSERT INTO audit VALUES ('${'a'.repeat(60)}!')`)
      const text = "DELETE FROM audit WHERE note REGEXP '^(a+)+$'"
      const error = await subject.connection
        .request('connection.execute', { text }, { signal: AbortSignal.timeout(200) })
        .catch((e) => e)
      const left = await subject.rows('SELECT * FROM audit')
      return [error.extendedCode, left.length, contract.troubles]
    }, driver)
    expect(outcome).toEqual(['SQLITE_INTERRUPT', 1, []])
  })
}

test('a cancel stops an endless statement on both drivers', async ({ page }) => {
  const outcomes = await page.evaluate(async (text) => {
    const cancelOn = async (driver: 'sqlite-wasm' | 'sql.js') => {
      const subject = await contract.create(driver)
      const { connection } = subject
      await subject.notices(
        "INSERT INTO audit VALUES ('kept'); BEGIN; INSERT INTO audit VALUES ('open')",
      )
      const signal = AbortSignal.timeout(200)
      const error = await connection
        .request('connection.execute', { text }, { signal })
        .catch((e) => e)
      const notes = await subject.rows('SELECT * FROM audit')
      return [error.extendedCode ?? error.name, notes.join(), connection.generation]
    }
    return [await cancelOn('sqlite-wasm'), await cancelOn('sql.js'), contract.troubles]
  }, ENDLESS)
  expect(outcomes).toEqual([
    ['SQLITE_INTERRUPT', 'kept,open', 0],
    ['AbortError', 'kept', 1],
    [expect.stringContaining('The open transaction was rolled back.')],
  ])
})

test('a worker that dies silently is restarted, with every commit and no part of another', async ({
  page,
}) => {
  const outcome = await page.evaluate(async (text) => {
    const subject = await contract.create('sqlite-wasm')
    const peer = await contract.create('sqlite-wasm')
    await subject.connection.request('connection.attach', {
      connection: peer.connection.id,
      as: 'peer',
    })
    await peer.notices("PRAGMA journal_mode = WAL; INSERT INTO audit VALUES ('in the WAL')")
    // With so small a cache, the transaction reaches the file before its commit.
    await subject.notices(
      "PRAGMA cache_size = 5; BEGIN; UPDATE number SET filler = 'lost' || filler",
    )
    const running = subject.execute(text).catch((error: Error) => error.message)
    contract.killWorkers()
    return {
      failure: await running,
      lost: await subject.value("SELECT count(*) || '' FROM number WHERE filler LIKE 'lost%'"),
      check: await subject.value('PRAGMA integrity_check'),
      attached: await subject.rows('SELECT * FROM peer.audit'),
      troubles: contract.troubles,
    }
  }, ENDLESS)
  expect(outcome).toEqual({
    failure: expect.stringContaining('The database engine stopped unexpectedly'),
    lost: '0',
    check: 'ok',
    attached: [['in the WAL']],
    troubles: [expect.stringMatching(/restarted\. The open transaction was rolled back\.$/)],
  })
})

test('a write past the quota fails whole, in plain words', async ({ page, context, host }) => {
  const devtools = await context.newCDPSession(page)
  const origin = new URL(host.url).origin
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 8 * 2 ** 20 })
  for (const driver of ['sqlite-wasm', 'sql.js'] as const) {
    const outcome = await page.evaluate(async (name) => {
      const subject = await contract.create(name)
      const text = 'UPDATE number SET filler = zeroblob(20000)'
      const error = await subject.execute(text).catch((thrown) => thrown)
      await subject.execute("INSERT INTO audit VALUES ('still writable')")
      const length = await subject.value("SELECT max(length(filler)) || '' FROM number")
      return [error.code, error.message, length, await subject.value('PRAGMA integrity_check')]
    }, driver)
    expect(outcome).toEqual(['SQLITE_FULL', expect.stringContaining('is full'), '200', 'ok'])
  }
})

test('the contract and a cancel also hold in Firefox', async ({ host }) => {
  const executablePath = findBrowser('firefox')
  test.skip(!executablePath, 'Firefox is not installed.')
  await using firefox = await puppeteer.launch({ browser: 'firefox', executablePath })
  const page = await firefox.newPage()
  await page.goto(host.url)
  const outcomes = await page.evaluate(() => contract.run())
  expect(new Set(outcomes)).toEqual(new Set(['passed']))
  const code = await page.evaluate(async (text) => {
    const { connection } = await contract.create('sqlite-wasm')
    const signal = AbortSignal.timeout(200)
    return connection
      .request('connection.execute', { text }, { signal })
      .catch((error) => error.code)
  }, ENDLESS)
  expect(code).toBe('SQLITE_INTERRUPT')
})
