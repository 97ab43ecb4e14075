// Each function runs in a page of the app's origin, while the app itself is not loaded.

/** All that the origin stores, as JSON. Types that JSON lacks are tagged, and files are base64. */
export async function dumpStoredData(): Promise<string> {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)))
  const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  const database = await done(indexedDB.open('litedesk'))
  const store = database.transaction('records').objectStore('records')
  const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())])
  database.close()

  const files = {}
  async function walk(folder, path) {
    for await (const [name, entry] of folder) {
      if (entry.kind === 'directory') await walk(entry, `${path}${name}/`)
      else files[path + name] = base64(new Uint8Array(await (await entry.getFile()).arrayBuffer()))
    }
  }
  await walk(
    await (await navigator.storage.getDirectory()).getDirectoryHandle('databases'),
    'databases/',
  )

  const records = keys.map((key, index) => [key, values[index]])
  const data = { version: database.version, settings: { ...localStorage }, records, files }
  return JSON.stringify(data, (_key, value) => {
    if (typeof value === 'bigint') return { $bigint: String(value) }
    if (value instanceof Uint8Array) return { $bytes: base64(value) }
    return value instanceof Map ? { $map: [...value] } : value
  })
}

export async function loadStoredData(json: string): Promise<void> {
  const bytes = (base64) => Uint8Array.from(atob(base64), (unit) => unit.charCodeAt(0))
  const { version, settings, records, files } = JSON.parse(json, (_key, value) => {
    if (value?.$bigint !== undefined) return BigInt(value.$bigint)
    if (value?.$bytes !== undefined) return bytes(value.$bytes)
    return value?.$map ? new Map(value.$map) : value
  })
  Object.assign(localStorage, settings)

  const request = indexedDB.open('litedesk', version)
  request.onupgradeneeded = () => {
    const store = request.result.createObjectStore('records')
    for (const [key, value] of records) store.put(value, key)
  }
  await new Promise((resolve) => (request.onsuccess = resolve))
  request.result.close()

  for (const [path, content] of Object.entries(files)) {
    const names = path.split('/')
    let folder = await navigator.storage.getDirectory()
    for (const name of names.slice(0, -1))
      folder = await folder.getDirectoryHandle(name, { create: true })
    const writable = await (
      await folder.getFileHandle(names.at(-1), { create: true })
    ).createWritable()
    await writable.write(bytes(content))
    await writable.close()
  }
}
