import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '@playwright/test'
import Database from 'libsql'
import { launch, type Page } from 'puppeteer-core'
import { findBrowser } from '../../scripts/find-browser'
import { copyGate, holdCopies, storedPaths } from '../support/faults'
import { DIST, hostSite } from '../support/host'
import { scratchPath } from '../support/scratch'
import { createDatabase } from '../support/second-sqlite'

const executablePath = findBrowser('firefox')

/** Its first and last rows lie in different pieces of the copy. */
const LEDGER = `CREATE TABLE account (id INTEGER PRIMARY KEY, balance, padding);
  WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000)
    INSERT INTO account SELECT i, 50, zeroblob(3000) FROM n;
  PRAGMA journal_mode = WAL`
const TRANSFER = 'UPDATE account SET balance = iif(id = 1, 40, 60) WHERE id IN (1, 2000)'

/** The built site, with a gate in its copying worker. */
function gatedSite() {
  const site = scratchPath('site')
  cpSync(DIST, site, { recursive: true })
  const assets = join(site, 'assets')
  for (const name of readdirSync(assets).filter((each) => /^copy\.worker.*\.js$/.test(each))) {
    writeFileSync(join(assets, name), `(${copyGate})();\n${readFileSync(join(assets, name))}`)
  }
  return site
}

async function give(page: Page, ...paths: string[]) {
  const input = await page.waitForSelector('input[aria-label="Open database file"]')
  await input?.uploadFile(...paths)
}

async function writeDuringCopy(page: Page, paths: string[], write: () => void) {
  const letGo = await holdCopies(page)
  await give(page, ...paths)
  await page.waitForFunction(async () =>
    (await navigator.locks.query()).pending?.some(({ name }) => name === 'test/gate'),
  )
  write()
  await letGo()
}

test('in Firefox, a WAL database that is written during its copy is not kept', async () => {
  test.skip(!executablePath, 'Firefox was not found. Install it, or name it in LITEDESK_FIREFOX.')
  const host = await hostSite()
  host.deploy(gatedSite())
  const browser = await launch({ browser: 'firefox', executablePath })
  const path = createDatabase(LEDGER, 'ledger.db')
  const writer = new Database(path)
  try {
    const page = await browser.newPage()
    await page.goto(host.url)
    const text = () => page.evaluate(() => document.body.innerText)
    async function expectRefused(heading: string) {
      await expect.poll(text).toMatch(new RegExp(`${heading}.*\\s+The file was changed`))
      await expect.poll(() => storedPaths(page)).toEqual([])
    }

    await test.step('its -wal file grows', async () => {
      writer.exec('UPDATE account SET balance = 51 WHERE id = 2')
      await writeDuringCopy(page, [path, `${path}-wal`], () =>
        writer.exec('UPDATE account SET balance = 49 WHERE id = 3'),
      )
      await expectRefused('Could not open ledger.db')
    })

    await test.step('a checkpoint changes pages, but neither the header nor the size', async () => {
      const outline = () => [readFileSync(path).subarray(0, 100), readFileSync(path).length]
      const before = outline()
      await writeDuringCopy(page, [path], () => writer.exec(`${TRANSFER}; PRAGMA wal_checkpoint`))
      expect(outline()).toEqual(before)
      await expectRefused('Could not copy ledger.db')
    })

    await give(page, path)
    await expect.poll(text).toContain('Stored in this browser')
  } finally {
    writer.close()
    await browser.close()
    await host.close()
  }
})
