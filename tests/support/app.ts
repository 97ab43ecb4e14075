import { test as base, expect, type BrowserContext } from '@playwright/test'
import { AppPage, cellEngine } from './app-page'
import { hostSite, type Host } from './host'
import { scratchPath } from './scratch'

interface Fixtures {
  /** Option: a profile on disk. The default is incognito, where OPFS is kept in memory. */
  persistent: boolean
  /** Option: a host that sets no headers of ours. */
  plainHost: boolean
  /** Option: false leaves the first visit to the test, which can then add scripts before it. */
  visit: boolean
  host: Host
  /** Page errors, policy violations and requests to other origins. Any left here fails the test. */
  faults: string[]
  app: AppPage
}

/** Without the file pickers, which no test can operate, saving is a download. */
function preparePage(): void {
  Reflect.deleteProperty(window, 'showSaveFilePicker')
  Reflect.deleteProperty(window, 'showOpenFilePicker')
}

function watch(context: BrowserContext, origin: string, faults: string[]): void {
  context.on('weberror', (error) =>
    faults.push(`Page error: ${error.error().stack || error.error()}`),
  )
  context.on('console', (message) => {
    if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text())
  })
  context.on('request', (request) => {
    const url = new URL(request.url())
    if (url.protocol !== 'data:' && url.origin !== origin) faults.push(`Request to ${url}`)
  })
}

export const test = base.extend<Fixtures, { cellSelector: void }>({
  persistent: [false, { option: true }],
  plainHost: [false, { option: true }],
  visit: [true, { option: true }],

  cellSelector: [
    async ({ playwright }, use) => use(await playwright.selectors.register('cell', cellEngine)),
    { scope: 'worker', auto: true },
  ],

  async context({ context, persistent, playwright, launchOptions, viewport, serviceWorkers }, use) {
    if (!persistent) return use(context)
    const options = { ...launchOptions, viewport, serviceWorkers }
    const onDisk = await playwright.chromium.launchPersistentContext(
      scratchPath('profile'),
      options,
    )
    await use(onDisk)
    await onDisk.close()
  },

  async host({ plainHost }, use) {
    const host = await hostSite({ plain: plainHost })
    await use(host)
    await host.close()
  },

  async faults({ context, host }, use) {
    const faults: string[] = []
    watch(context, new URL(host.url).origin, faults)
    await use(faults)
    expect(faults).toEqual([])
  },

  async app({ page, context, host, visit, faults: _watched }, use) {
    await context.addInitScript(preparePage)
    if (visit) await page.goto(host.url)
    await use(new AppPage(page, host.url))
  },
})

export { expect }
