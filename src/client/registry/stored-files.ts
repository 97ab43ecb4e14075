// The page's view of the file store: it lists, measures and removes. Only workers write.

function isMissing(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'NotFoundError'
}

async function unlessMissing<Type>(work: Promise<Type>): Promise<Type | undefined> {
  try {
    return await work
  } catch (error) {
    if (isMissing(error)) return undefined
    throw error
  }
}

let available: Promise<boolean> | undefined

/** False in some private windows. Databases then live in memory. */
export function hasFileStorage(): Promise<boolean> {
  return (available ??= Promise.resolve()
    .then(() => navigator.storage.getDirectory())
    .then(
      () => true,
      () => false,
    ))
}

async function folderAt(names: readonly string[]): Promise<FileSystemDirectoryHandle | undefined> {
  if (!(await hasFileStorage())) return undefined
  let folder: FileSystemDirectoryHandle | undefined = await navigator.storage.getDirectory()
  for (const name of names) folder &&= await unlessMissing(folder.getDirectoryHandle(name))
  return folder
}

async function locate(path: string): Promise<[FileSystemDirectoryHandle | undefined, string]> {
  const names = path.split('/')
  return [await folderAt(names.slice(0, -1)), names.at(-1) ?? '']
}

/** A live view of the file, not a snapshot: a later write changes or breaks it. */
export async function storedFile(path: string): Promise<File | undefined> {
  const [folder, name] = await locate(path)
  return folder && unlessMissing(folder.getFileHandle(name).then((handle) => handle.getFile()))
}

export async function storedNames(folderPath: string): Promise<string[]> {
  const names: string[] = []
  for await (const name of (await folderAt(folderPath.split('/')))?.keys() ?? []) names.push(name)
  return names
}

async function sizeOf(handle: FileSystemDirectoryHandle | FileSystemFileHandle): Promise<number> {
  if (handle.kind === 'file') return (await handle.getFile()).size
  let bytes = 0
  for await (const child of handle.values()) bytes += (await unlessMissing(sizeOf(child))) ?? 0
  return bytes
}

export async function folderBytes(folderPath: string): Promise<number> {
  const folder = await folderAt(folderPath.split('/'))
  return (folder && (await unlessMissing(sizeOf(folder)))) ?? 0
}

/** A dead worker's handles stay locked for about two seconds. */
const LOCKED_WAIT_MS = 8000
const LOCKED_RETRY_MS = 100

/** Removes a file or a whole folder; a missing one is no error. */
export async function removeStored(path: string): Promise<void> {
  const [folder, name] = await locate(path)
  for (let waited = 0; folder; waited += LOCKED_RETRY_MS) {
    try {
      return await unlessMissing(folder.removeEntry(name, { recursive: true }))
    } catch (error) {
      const locked = error instanceof DOMException && error.name.includes('Modification')
      if (!locked || waited >= LOCKED_WAIT_MS) throw error
      await new Promise((resolve) => setTimeout(resolve, LOCKED_RETRY_MS))
    }
  }
}
