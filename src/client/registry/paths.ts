export const DATABASES_FOLDER = 'databases'
export const DOWNLOADS_FOLDER = 'downloads'

/** Up to this size, a file is also kept as it was opened, to compare the working copy with. */
export const KEEP_OPENED_BYTES = 64 * 1024 * 1024

/** Whatever is in this folder counts in the database's storage, and is removed with it. */
export function databaseFolder(id: string): string {
  return `${DATABASES_FOLDER}/${id}`
}

export function workingCopyPath(id: string): string {
  return `${databaseFolder(id)}/working.db`
}

export function openedCopyPath(id: string): string {
  return `${databaseFolder(id)}/opened.db`
}
