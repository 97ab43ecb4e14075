import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching'
import { registerRoute } from 'workbox-routing'
import { OldFiles } from './old-files'

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: PrecacheEntry[] }

// Workbox's own activation is left out, since it deletes the old version's files at once.
const precache = new PrecacheController()
precache.addToCacheList(self.__WB_MANIFEST)
const current = new Set(precache.getURLsToCacheKeys().values())
const oldFiles = new OldFiles(self, precache.strategy.cacheName, current)

self.addEventListener('install', (event) => void precache.install(event))

self.addEventListener('message', (event) => {
  // An update waits until a page tells it to go on.
  if (event.data?.type === 'SKIP_WAITING') void self.skipWaiting()
  if (event.data?.type === 'CLAIM') event.waitUntil(self.clients.claim())
})

self.addEventListener('activate', (event) => {
  // The claim lets a first visit work offline without a reload.
  event.waitUntil(Promise.all([oldFiles.keepForOpenTabs(), self.clients.claim()]))
})

self.addEventListener('fetch', (event) => {
  if (event.request.mode === 'navigate') event.waitUntil(oldFiles.removeIfUnused())
})

registerRoute(new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./] }))
registerRoute(
  ({ url }) => url.href.startsWith(`${self.registration.scope}assets/`),
  async ({ request }) => (await oldFiles.find(request)) ?? fetch(request),
)
