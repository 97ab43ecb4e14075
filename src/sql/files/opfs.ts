// The rules by which both the page and the workers reach the origin private file system.

/** A database worker of this name keeps its files in memory. The page decides for every worker. */
export const IN_MEMORY_WORKER = 'database in memory'

/** A dead worker's handles stay locked for about two seconds. */
const LOCK_PATIENCE_MS = 10_000
const RETRY_MS = 50
/** The last is WebKit's name for a file that has an access handle. */
const LOCKED = ['NoModificationAllowedError', 'InvalidModificationError', 'InvalidStateError']

type Folder = FileSystemDirectoryHandle

function isNamed(error: unknown, ...names: string[]): boolean {
  return error instanceof DOMException && names.includes(error.name)
}

export async function whenUnlocked<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = performance.now() + LOCK_PATIENCE_MS
  for (;;) {
    try {
      return await attempt()
    } catch (error) {
      if (!isNamed(error, ...LOCKED) || performance.now() > deadline) throw error
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS))
    }
  }
}

export async function namesIn(folder: Folder | undefined): Promise<string[]> {
  const names: string[] = []
  for await (const name of folder?.keys() ?? []) names.push(name)
  return names
}

/**
 * Resolves to nothing if `name` is not in the folder. Much follows from a file's being gone, so
 * the folder's listing must bear out a `NotFoundError`. If it does not, `use` is tried once more,
 * since the file may just have been made.
 */
export async function unlessMissing<Result>(
  folder: Folder,
  name: string,
  use: () => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await use()
  } catch (error) {
    if (!isNamed(error, 'NotFoundError')) throw error
    if (!(await namesIn(folder)).includes(name)) return undefined
    return use()
  }
}

export async function findFolder(path: string): Promise<Folder | undefined> {
  // Asked for each time, since a root handle does not outlive the clearing of the site's data.
  let folder: Folder | undefined = await navigator.storage.getDirectory()
  for (const name of path.split('/').filter(Boolean)) {
    const parent: Folder | undefined = folder
    folder = parent && (await unlessMissing(parent, name, () => parent.getDirectoryHandle(name)))
  }
  return folder
}

/** Runs `use` on the last name of a path. Resolves to nothing if any part of the path is missing. */
export async function atPath<Result>(
  path: string,
  use: (folder: Folder, name: string) => Promise<Result>,
): Promise<Result | undefined> {
  const cut = path.lastIndexOf('/') + 1
  const name = path.slice(cut)
  const folder = await findFolder(path.slice(0, cut))
  return folder && unlessMissing(folder, name, () => use(folder, name))
}

/** Removes a file or a whole folder; a missing one is no error. */
export function removePath(path: string): Promise<void> {
  return atPath(path, (folder, name) =>
    whenUnlocked(() => folder.removeEntry(name, { recursive: true })),
  )
}
