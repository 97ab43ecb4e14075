// Makes calls to the browser's real storage fail, in the page or in its workers.
import type { BrowserContext, Page } from '@playwright/test'
import { inWorkers } from './faults'

export interface StorageFault {
  readonly where: 'page' | 'worker'
  /** Such as `FileSystemDirectoryHandle.getFileHandle`. */
  readonly call: string
  /** The name of the DOMException. */
  readonly error: string
  /** Counts from 1 in each page and worker. Without it, every call fails. */
  readonly nth?: number
  /** Spares the calls whose first argument, as JSON, lacks this text. */
  readonly about?: string
}

/** Runs in the page and in each worker. The page's fault reaches workers as the name of a lock. */
function wrapStorage() {
  if (location.protocol === 'about:') return
  const KEY = 'test/fault'
  const inPage = 'sessionStorage' in self
  // A fault is for the page that loads under it, and not for the one that is about to go.
  const armed = inPage ? sessionStorage.getItem(KEY) : null
  const stored = () => (sessionStorage.getItem(KEY) === armed ? armed : null)
  let calls = 0

  function strike(json: string | null | undefined, call: string, input: unknown) {
    const fault = JSON.parse(json ?? '{}')
    if (fault.call !== call || (fault.where === 'page') !== inPage) return undefined
    const subject = JSON.stringify(input instanceof IDBKeyRange ? input.lower : input)
    if (fault.about && !subject?.includes(fault.about)) return undefined
    if (fault.nth && ++calls !== fault.nth) return undefined
    console.debug('test/struck')
    return new DOMException('The disk failed.', fault.error)
  }

  async function check(call: string, input?: unknown) {
    const locks = inPage ? [] : ((await navigator.locks.query()).held ?? [])
    const lock = locks.find(({ name }) => name?.startsWith(KEY))
    const error = strike(inPage ? stored() : lock?.name?.slice(KEY.length), call, input)
    if (error) throw error
  }

  function wrap(calls: string[], around: (call: string, real: () => never, input) => unknown) {
    for (const call of calls) {
      const [owner, method] = call.split('.')
      const prototype = Reflect.get(self, owner)?.prototype
      const real = prototype?.[method]
      if (!real) continue
      prototype[method] = function (...input: unknown[]) {
        return around(call, () => real.apply(this, input), input[0])
      }
    }
  }

  wrap(
    [
      'StorageManager.getDirectory',
      'FileSystemDirectoryHandle.getDirectoryHandle',
      'FileSystemDirectoryHandle.getFileHandle',
      'FileSystemFileHandle.getFile',
      'FileSystemFileHandle.createSyncAccessHandle',
    ],
    (call, real, input) => check(call, input).then(real),
  )
  wrap(['FileSystemDirectoryHandle.keys'], async function* (call, real) {
    await check(call)
    yield* real()
  })
  if (!inPage) return
  wrap(['IDBFactory.open', 'IDBDatabase.transaction'], (call, real, input) => {
    const error = strike(stored(), call, input)
    if (error) throw error
    return real()
  })
  wrap(['IDBObjectStore.get', 'IDBObjectStore.getAll'], (call, real, input) => {
    const request: IDBRequest = real()
    if (strike(stored(), call, input)) request.transaction?.abort()
    return request
  })
  if (!stored()) return
  const lifted = new Promise((resolve) => addEventListener('test/lift', resolve))
  const released = navigator.locks.request(KEY + stored(), () => lifted)
  Object.assign(self, { testFaultLifted: released })
}

/** Call it before the first visit. */
export async function allowStorageFaults(context: BrowserContext) {
  await context.addInitScript(wrapStorage)
  await inWorkers(context, /\.worker/, wrapStorage)
}

/** Loads the page anew under the fault. `lift` ends it. */
export async function reloadWithFault(page: Page, fault: StorageFault) {
  await page.evaluate((json) => sessionStorage.setItem('test/fault', json), JSON.stringify(fault))
  let strikes = 0
  const listen = (message) => void (message.text() === 'test/struck' && strikes++)
  page.on('console', listen)
  await page.reload()
  return {
    strikes: () => strikes,
    async lift() {
      await page.evaluate(async () => {
        sessionStorage.removeItem('test/fault')
        dispatchEvent(new Event('test/lift'))
        await Reflect.get(self, 'testFaultLifted')
      })
      page.off('console', listen)
    },
  }
}
