import { readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from '@playwright/test'
import { launch, type ElementHandle, type Page } from 'puppeteer-core'
import { findBrowser } from '../../scripts/find-browser'
import { hostSite } from '../support/host'
import { scratchPath } from '../support/scratch'
import { createDatabase, integrityOf, queryFile } from '../support/second-sqlite'

// Playwright drives only its own build of Firefox; Puppeteer drives the one that people have.
const executablePath = findBrowser('firefox')
const MISSING = 'Firefox was not found. Install it, or name it in LITEDESK_FIREFOX.'

const SHOWN = '[role=tabpanel]:not([inert])'
const ENDLESS =
  'WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n'

/** Clicks the enabled element of this kind whose text is `text`, once there is one. */
async function click(page: Page, selector: string, text: string): Promise<void> {
  const found = await page.waitForFunction(
    (kind, wanted) =>
      [...document.querySelectorAll<HTMLElement>(`:is(${kind}):not(:disabled, [inert] *)`)].find(
        (element) => (element.ariaLabel ?? element.innerText.trim()) === wanted,
      ),
    {},
    selector,
    text,
  )
  await (found as ElementHandle).click()
}

async function expectText(page: Page, selector: string, text: string): Promise<void> {
  const read = () => page.$$eval(selector, (all) => all.map((one) => one.textContent).join('\n'))
  await expect.poll(read).toContain(text)
}

async function runSql(page: Page, text: string): Promise<void> {
  await click(page, 'button', 'New query')
  await page.waitForSelector(`${SHOWN} [aria-label="SQL editor"]:focus`)
  await page.evaluate((pasted) => document.execCommand('insertText', false, pasted), text)
  await expectText(page, `${SHOWN} [aria-label="SQL editor"]`, text)
  await click(page, 'button', 'Run all')
}

test('the main story runs in Firefox, and again offline', async () => {
  if (!executablePath) console.warn(MISSING)
  test.skip(!executablePath, MISSING)
  test.slow()
  const downloads = dirname(scratchPath('download'))
  const host = await hostSite()
  const browser = await launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1360, height: 820 },
    extraPrefsFirefox: {
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  })

  try {
    const page = await browser.newPage()
    const errors: unknown[] = []
    page.on('pageerror', (error) => errors.push(error))
    await page.goto(host.url)

    for (const name of ['online', 'offline']) {
      const script = `CREATE TABLE ${name} (id INTEGER PRIMARY KEY, title TEXT, n);
        INSERT INTO ${name} VALUES (1, 'First Light', 9223372036854775807), (2, 'Dusk', 1.0)`
      const input = await page.waitForSelector('input[aria-label="Open database file"]')
      await input?.uploadFile(createDatabase(script, `${name}.db`))
      await page.waitForSelector(`[role=grid][aria-label=${name}]`)

      await click(page, '[role=gridcell]', 'Dusk')
      await page.keyboard.type('Dawn')
      await page.keyboard.press('Enter')
      await click(page, 'button', 'Submit')
      await page.waitForSelector('[role=tab]:not([title*=pending])[aria-selected=true][id^=tab-]')

      await runSql(page, ENDLESS)
      await click(page, 'button', 'Cancel')
      await runSql(page, `SELECT upper(title) FROM ${name}`)
      await expectText(page, `${SHOWN} [role=gridcell]`, 'DAWN')

      await expectText(page, 'footer', 'Works offline')
      await page.reload()
      await expectText(page, `${SHOWN} [aria-label="SQL editor"]`, 'upper(title)')
      await click(page, '[role=treeitem]', name)
      await expectText(page, `${SHOWN} [role=gridcell]`, '9223372036854775807\n2\nDawn\n1.0')

      await click(page, 'button', 'Export database')
      const exported = join(downloads, `${name}.db`)
      // Firefox holds the name with an empty file until the download is whole.
      await expect.poll(() => statSync(exported, { throwIfNoEntry: false })?.size).toBeTruthy()
      expect(integrityOf(exported)).toBe('ok')
      expect(queryFile(exported, `SELECT title FROM ${name}`)).toEqual([['First Light'], ['Dawn']])

      await host.close()
      await page.reload()
    }
    expect(readdirSync(downloads)).toHaveLength(2)
    expect(errors).toEqual([])
  } finally {
    await browser.close()
    await host.close()
  }
})
