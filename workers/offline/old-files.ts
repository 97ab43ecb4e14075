/** The entry of the cache that lists the tabs which were open when this version took over. */
const OLDER_TABS = 'older-tabs.json'

/**
 * The files of earlier versions. A tab that was open during an update goes on running its own
 * version, and loads that version's chunks and workers on demand, when the host has them no more.
 */
export class OldFiles {
  constructor(
    private readonly worker: ServiceWorkerGlobalScope,
    private readonly cacheName: string,
    /** The cache's keys for this version's files. */
    private readonly current: ReadonlySet<string>,
  ) {}

  find(request: Request): Promise<Response | undefined> {
    return caches.match(request, { cacheName: this.cacheName, ignoreVary: true })
  }

  async keepForOpenTabs(): Promise<void> {
    const cache = await caches.open(this.cacheName)
    await cache.put(OLDER_TABS, new Response(JSON.stringify(await this.openTabs())))
  }

  /** The list of tabs goes with the files, as it is no part of this version either. */
  async removeIfUnused(): Promise<void> {
    const cache = await caches.open(this.cacheName)
    const older = (await (await cache.match(OLDER_TABS))?.json()) as string[] | undefined
    if (!older || (await this.openTabs()).some((id) => older.includes(id))) return
    const unused = (await cache.keys()).filter(({ url }) => !this.current.has(url))
    // The next version puts its files in the same cache.
    const { installing, waiting } = this.worker.registration
    if (!installing && !waiting) await Promise.all(unused.map((file) => cache.delete(file)))
  }

  /** A tab gets a new id with each load of the page. */
  private async openTabs(): Promise<string[]> {
    const { clients, registration } = this.worker
    const windows = await clients.matchAll({ includeUncontrolled: true })
    return windows.filter(({ url }) => url.startsWith(registration.scope)).map(({ id }) => id)
  }
}
