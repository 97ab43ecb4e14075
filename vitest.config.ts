import { defineConfig } from 'vitest/config'
import { alias } from './scripts/alias.ts'

export default defineConfig({
  cacheDir: '.cache/vite',
  resolve: { alias },
  oxc: { target: 'es2023' },
  test: {
    include: ['tests/{unit,contract}/**/*.test.ts'],
    setupFiles: [
      'tests/support/unit-setup.ts',
      ...(process.env.LITEDESK_COUNTS ? ['tests/support/count-properties.ts'] : []),
    ],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
})
