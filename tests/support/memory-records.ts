/** Records as `client/records` keeps them, in memory: Node has no IndexedDB. They are cloned alike. */
export function memoryRecords() {
  const owners = new Map<string, Map<string, unknown>>()
  const of = (owner: string) => owners.get(owner) ?? owners.set(owner, new Map()).get(owner)
  async function update(owner: string, entries: Iterable<readonly [string, unknown]>) {
    for (const [key, record] of entries) {
      if (record === undefined) of(owner).delete(key)
      else of(owner).set(key, structuredClone(record))
    }
  }
  return {
    get: async (owner: string, key: string) => structuredClone(of(owner).get(key)),
    list: async (owner: string) => structuredClone([...of(owner).values()]),
    put: (owner: string, key: string, record: unknown) => update(owner, [[key, record]]),
    delete: (owner: string, key: string) => update(owner, [[key, undefined]]),
    update,
    clear: async (owner: string) => of(owner).clear(),
  }
}
