import type { Plugin } from 'vite'
import { VitePWA } from 'vite-plugin-pwa'

/** The packages that the service worker is made of. */
export const SERVICE_WORKER_PACKAGES = [
  'workbox-core',
  'workbox-precaching',
  'workbox-routing',
  'workbox-strategies',
]

/** The manifest, and a service worker that precaches the whole site. */
export function offlineApp(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    strategies: 'injectManifest',
    srcDir: 'workers/offline',
    filename: 'sw.ts',
    injectManifest: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      rollupFormat: 'iife',
    },
    manifest: {
      name: 'Litedesk',
      short_name: 'Litedesk',
      description: 'A SQLite workbench that runs wholly in the browser',
      theme_color: '#f7f8fa',
      background_color: '#ffffff',
      icons: [
        { src: 'icons/icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icons/icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icons/icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icons/maskable-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
      launch_handler: { client_mode: 'focus-existing' },
      file_handlers: [
        {
          action: './',
          accept: { 'application/vnd.sqlite3': ['.db', '.db3', '.sqlite', '.sqlite3'] },
        },
      ],
    },
  })
}
