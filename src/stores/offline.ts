import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { toError } from '@/sql/error'

const CHECK_EVERY_MS = 60 * 60 * 1000

/** The service worker that keeps the app on this device, and the new version that waits in it. */
export const useOfflineStore = defineStore('offline', () => {
  const ready = ref(false)
  /** Why the app cannot be kept for use offline. */
  const failure = ref<string>()
  const updateReady = ref(false)
  const registration = shallowRef<ServiceWorkerRegistration>()

  function review(): void {
    ready.value = navigator.serviceWorker.controller !== null
    // A page that loads just as the worker takes over, or by a forced reload, is left without it.
    if (!ready.value) registration.value?.active?.postMessage({ type: 'CLAIM' })
    if (registration.value?.waiting && registration.value.active) updateReady.value = true
  }

  function follow(worker: ServiceWorker | null | undefined): void {
    worker?.addEventListener('statechange', () => {
      if (worker.state === 'redundant' && !registration.value?.active) {
        failure.value = 'The browser could not store the app. Reload the page to try again.'
      }
      review()
    })
  }

  async function install(): Promise<void> {
    if (!import.meta.env.PROD) return
    try {
      if (!navigator.serviceWorker) throw new Error('This window has no service workers.')
      navigator.serviceWorker.addEventListener('controllerchange', () => {
        // Another tab accepted the update, and this one still runs the old version.
        if (ready.value) updateReady.value = true
        review()
      })
      review()
      registration.value = await navigator.serviceWorker.register('./sw.js')
      registration.value.onupdatefound = () => follow(registration.value?.installing)
      follow(registration.value.installing)
      review()
      // Without a network the check fails, and the next one tries again.
      setInterval(() => registration.value?.update().catch(() => undefined), CHECK_EVERY_MS)
    } catch (error) {
      failure.value = toError(error).message
    }
  }

  /** Reloads the page into the new version. */
  function update(): void {
    const waiting = registration.value?.waiting
    if (!waiting) return location.reload()
    waiting.addEventListener('statechange', () => {
      if (waiting.state === 'activated') location.reload()
    })
    waiting.postMessage({ type: 'SKIP_WAITING' })
  }

  return { ready, failure, updateReady, install, update }
})
