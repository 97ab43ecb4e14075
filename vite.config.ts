import vue from '@vitejs/plugin-vue'
import { defineConfig, type Plugin } from 'vite'
import { alias } from './scripts/alias.ts'
import { thirdPartyLicences } from './scripts/build/licences.ts'
import { offlineApp, SERVICE_WORKER_PACKAGES } from './scripts/build/offline.ts'
import { releaseRekaLayers } from './scripts/build/reka-layers.ts'
import { loneWorkerEntries } from './scripts/build/worker-entries.ts'
import { PAGE_POLICY } from './scripts/serve/policy.ts'

/** In the page itself, so that it holds on a host that sets no headers. */
const pagePolicy: Plugin = {
  name: 'page-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}" />`,
    ),
}

/**
 * Safari lacks the symbols behind `using`. Any chunk can be the first to run, so each defines them,
 * under the names that compiled `using` declarations fall back on.
 */
const output = {
  banner: ['dispose', 'asyncDispose']
    .map((name) => `Symbol.${name} ??= Symbol.for('Symbol.${name}');`)
    .join(''),
}

const licences = thirdPartyLicences(SERVICE_WORKER_PACKAGES)

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  plugins: [vue(), releaseRekaLayers(), pagePolicy, licences.emit, offlineApp()],
  resolve: { alias },
  worker: {
    format: 'es',
    plugins: () => [licences.collect, loneWorkerEntries],
    rolldownOptions: { output },
  },
  oxc: { target: 'es2023' },
  build: { target: 'es2023', reportCompressedSize: false, rolldownOptions: { output } },
  optimizeDeps: { exclude: ['@sqlite.org/sqlite-wasm'] },
})
