import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import { chromiumOptions } from '../../scripts/find-browser'
import { FOLDER } from './data'

/** Chromium with a new profile on disk: without one, its storage would be in memory. */
export async function launch() {
  const profile = mkdtempSync(join(FOLDER, 'profile-'))
  const context = await chromium.launchPersistentContext(profile, {
    ...chromiumOptions(),
    viewport: { width: 1360, height: 820 },
    permissions: ['clipboard-read', 'clipboard-write'],
    downloadsPath: join(profile, 'downloads'),
  })
  context.setDefaultTimeout(5 * 60_000)
  await context.addInitScript(readFileSync(new URL('probe.js', import.meta.url), 'utf8'))
  // tsx names functions through this, in the code that it hands to the page too.
  await context.addInitScript('window.__name = (named) => named')
  const [page] = context.pages()
  page.on('pageerror', (error) => console.error(error))
  return {
    page,
    async [Symbol.asyncDispose]() {
      await context.close()
      rmSync(profile, { recursive: true, force: true })
    },
  }
}
