import vue from '@vitejs/plugin-vue'
import { playwright } from '@vitest/browser-playwright'
import { defineConfig } from 'vitest/config'
import type { BrowserCommand } from 'vitest/node'
import { alias } from './scripts/alias.ts'
import { chromiumOptions } from './scripts/find-browser.ts'

const viewport = { width: 1000, height: 600 }

/** Real keys, by Playwright's names, such as `Control+Home`. */
const press: BrowserCommand<string[]> = async ({ page }, ...keys) => {
  for (const key of keys) await page.keyboard.press(key)
}

/** Half a click, where the pointer is. */
const mouse: BrowserCommand<['down' | 'up']> = ({ page }, half) => page.mouse[half]()

/** Input that Playwright has no call for, such as an input method's, by the DevTools protocol. */
const devtools: BrowserCommand<[method: `Input.${string}`, params: object][]> = async (
  { page },
  ...calls
) => {
  const session = await page.context().newCDPSession(page)
  for (const [method, params] of calls)
    await session.send(method as 'Input.insertText', params as never)
  await session.detach()
}

export default defineConfig({
  cacheDir: '.cache/vite-components',
  plugins: [vue()],
  resolve: { alias },
  oxc: { target: 'es2023' },
  worker: { format: 'es' },
  // A package that Vite discovers during a run makes it reload the page. One that is not listed
  // here is served unbundled instead, which is only slower.
  optimizeDeps: {
    noDiscovery: true,
    include: [
      ...['vue', 'pinia', 'reka-ui', '@vueuse/core', '@lucide/vue', '@floating-ui/vue'],
      ...['@internationalized/date', '@eslint-community/regexpp', 'axe-core', 'fast-check'],
    ],
  },
  test: {
    include: ['tests/components/**/*.test.ts'],
    // One page and one worker serve every file, since loading them takes longer than the tests.
    isolate: false,
    fileParallelism: false,
    testTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
    browser: {
      enabled: true,
      headless: true,
      api: { host: '127.0.0.1' },
      provider: playwright({
        launchOptions: chromiumOptions(),
        contextOptions: { viewport, reducedMotion: 'reduce' },
        actionTimeout: 20_000,
      }),
      instances: [{ browser: 'chromium' }],
      viewport,
      screenshotFailures: false,
      commands: { press, mouse, devtools },
    },
  },
})
