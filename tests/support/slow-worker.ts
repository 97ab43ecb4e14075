import type { Page } from '@playwright/test'

/** Lets `delayWorker` hold back every message from the page's workers, in order. Call it before the visit. */
export async function allowWorkerDelay(page: Page) {
  await page.addInitScript(() => {
    const listen = Worker.prototype.addEventListener
    Worker.prototype.addEventListener = function (type, hear, options) {
      let before = Promise.resolve()
      const later = (event) => {
        const delay = window.workerDelay ?? 0
        const wait = (end) =>
          delay === Infinity
            ? addEventListener('worker delay', end, { once: true })
            : setTimeout(end, delay)
        const due = delay > 0 && new Promise(wait)
        before = before.then(() => due).then(() => hear(event))
      }
      listen.call(this, type, type === 'message' ? later : hear, options)
    }
  })
}

/** `Infinity` holds the messages until the next call. */
export function delayWorker(page: Page, milliseconds: number) {
  return page.evaluate((delay) => {
    window.workerDelay = delay
    dispatchEvent(new Event('worker delay'))
  }, milliseconds)
}
