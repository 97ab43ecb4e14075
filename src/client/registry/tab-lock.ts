/** This tab's claim on something in storage. It ends with the tab, however the tab ends. */
export type TabLock = Disposable

/** Resolves to nothing where `options` say not to wait and another holds the lock. */
export function takeLock(name: string, options: LockOptions = {}): Promise<TabLock | undefined> {
  return new Promise((resolve, reject) => {
    navigator.locks
      .request(`litedesk/${name}`, options, (lock) => {
        if (!lock) return resolve(undefined)
        return new Promise<void>((release) => resolve({ [Symbol.dispose]: release }))
      })
      .catch(reject)
  })
}
