// Real faults, timed so that they strike at a known point.
import type { BrowserContext, Page, Worker } from '@playwright/test'

/** Runs `prelude` in each worker whose script matches, before the worker's own code. */
export async function inWorkers(context: BrowserContext, script: RegExp, prelude: () => void) {
  await context.route(script, async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, body: `(${prelude})();\n${await response.text()}` })
  })
}

/** Runs in the copying worker. */
export function copyGate() {
  const read = Blob.prototype.arrayBuffer
  let reads = 0
  Blob.prototype.arrayBuffer = async function () {
    if (reads++ > 0) await navigator.locks.request('test/gate', () => undefined)
    return read.call(this)
  }
}

/** From now on a copy stops after its first piece for as long as `holdCopies` says. */
export function gateCopies(context: BrowserContext) {
  return inWorkers(context, /copy\.worker/, copyGate)
}

/** Resolves to the function that lets copies go on. The hold also ends with the page. */
export async function holdCopies(page: Page) {
  const gate = await page.evaluateHandle(
    () =>
      new Promise<{ open(): void }>((resolve) => {
        void navigator.locks.request(
          'test/gate',
          () => new Promise<void>((open) => resolve({ open })),
        )
      }),
  )
  return () => gate.evaluate((held) => held.open())
}

/** Lets `killWorkers` reach the page's workers. Call it before the first visit. */
export function trackWorkers(context: BrowserContext) {
  return context.addInitScript(() => {
    window.Worker = class extends window.Worker {
      constructor(url: string | URL, options?: WorkerOptions) {
        super(url, options)
        addEventListener('test/kill', (event) => {
          if (String(url).includes((event as CustomEvent<string>).detail)) this.terminate()
        })
      }
    }
  })
}

export async function killWorkers(page: Page, script: 'copy.worker' | 'database.worker') {
  await page.evaluate((detail) => dispatchEvent(new CustomEvent('test/kill', { detail })), script)
}

function stallAt([method, nth]: readonly ['read' | 'write' | 'flush', number]) {
  type Handles = { prototype: Record<string, (...input: unknown[]) => unknown> }
  const { prototype } = Reflect.get(self, 'FileSystemSyncAccessHandle') as Handles
  const real = prototype[method]
  const channel = new BroadcastChannel('test/stall')
  let calls = 0
  prototype[method] = function (...input) {
    const result = real?.apply(this, input)
    if (++calls < nth) return result
    channel.postMessage('stalled')
    for (;;);
  }
}

/** Does `start`, and resolves once a database worker has stopped dead after its nth such call. */
export async function stallEngine(
  page: Page,
  point: Parameters<typeof stallAt>[0],
  start: () => Promise<unknown>,
) {
  const engines = page
    .workers()
    .filter((worker: Worker) => worker.url().includes('database.worker'))
  await Promise.all(engines.map((worker) => worker.evaluate(stallAt, point)))
  const watch = await page.evaluateHandle(() => ({
    stalled: new Promise((resolve) => {
      new BroadcastChannel('test/stall').onmessage = () => resolve(true)
    }),
  }))
  await start()
  await watch.evaluate(({ stalled }) => stalled)
}

/** The path of every file under the store's `databases` and `downloads` folders. */
export function storedPaths(page: Page): Promise<string[]> {
  return page.evaluate(async () => {
    const paths: string[] = []
    async function walk(folder: FileSystemDirectoryHandle, prefix: string) {
      for await (const [name, child] of folder.entries()) {
        if (child.kind === 'file') paths.push(prefix + name)
        else await walk(child, `${prefix}${name}/`).catch(() => paths.push(prefix + name))
      }
    }
    await walk(await navigator.storage.getDirectory(), '')
    return paths.filter((path) => /^(databases|downloads)\//.test(path)).sort()
  })
}

/** Leaves the site this much room beyond what it uses now. */
export async function limitQuota(page: Page, spareBytes: number) {
  const session = await page.context().newCDPSession(page)
  const { origin } = new URL(page.url())
  const { usage } = await session.send('Storage.getUsageAndQuota', { origin })
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: usage + spareBytes })
}

/** As the browser does when it evicts a site. */
export async function clearSiteData(page: Page, storageTypes = 'indexeddb,file_systems') {
  const session = await page.context().newCDPSession(page)
  const { origin } = new URL(page.url())
  await session.send('Storage.clearDataForOrigin', {
    origin,
    storageTypes,
  })
}
