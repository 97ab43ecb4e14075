import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './scripts/find-browser'

export default defineConfig({
  testDir: 'tests',
  testMatch: '**/*.spec.ts',
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    actionTimeout: 20_000,
    // Precaching the site for every test is slow; those about working offline allow it.
    serviceWorkers: 'block',
    viewport: { width: 1360, height: 820 },
    launchOptions: chromiumOptions(),
  },
})
