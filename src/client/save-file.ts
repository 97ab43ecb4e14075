import { isCancelled } from '@/sql/error'
import type { DownloadParts, SaveTarget } from '@/sql/protocol/files'
import { DOWNLOADS_FOLDER } from './registry/paths'
import { removeStored, storedFile } from './registry/stored-files'
import { takeLock } from './registry/tab-lock'

interface FileLabel {
  readonly name: string
  /** A MIME type. */
  readonly type: string
}

type Write = (target: SaveTarget) => Promise<void>

/** A page cannot see a download end, so what it reads from is kept for this long. */
const DOWNLOAD_LIFE_MS = 10 * 60_000

export function canPickSaveFile(): boolean {
  return typeof globalThis.showSaveFilePicker === 'function'
}

/** A picker opens only within a few seconds of a click, which a slow submit can outlast. */
export function canPickNow(): boolean {
  return canPickSaveFile() && navigator.userActivation?.isActive !== false
}

/** Resolves to nothing if the user backs out. It empties the file that is picked. */
export async function pickSaveFile(name: string): Promise<FileSystemFileHandle | undefined> {
  try {
    return await showSaveFilePicker({ suggestedName: name })
  } catch (error) {
    if (isCancelled(error)) return undefined
    throw error
  }
}

/** After a failed write: the picker made an empty file, which would pass for an empty database. */
export async function removeIfEmpty(
  handle: FileSystemFileHandle & { remove?(): Promise<void> },
): Promise<void> {
  if ((await handle.getFile()).size === 0) await handle.remove?.()
}

export function saveBlob(blob: Blob, name: string): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(blob)
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS)
}

async function assemble(parts: DownloadParts, path: string, type: string): Promise<Blob> {
  if (parts.spilled === 0) return new Blob([parts.head, parts.tail], { type })
  const spill = await storedFile(path)
  if (!spill) throw new Error('The browser cleared its storage while the file was being written.')
  return new Blob([parts.head, spill.slice(0, parts.spilled), parts.tail], { type })
}

/** Saves without a picker. The browser reads from a file that nothing writes again. */
export async function downloadFile({ name, type }: FileLabel, write: Write): Promise<void> {
  const path = `${DOWNLOADS_FOLDER}/${crypto.randomUUID()}`
  const lock = await takeLock(path)
  const channel = new BroadcastChannel(path)
  const parts = new Promise<DownloadParts>((resolve) => {
    channel.onmessage = (event: MessageEvent<DownloadParts>) => resolve(event.data)
  })
  const discard = async (): Promise<void> => {
    using _held = lock
    await removeStored(path)
  }
  try {
    await write({ kind: 'download', path })
    saveBlob(await assemble(await parts, path, type), name)
    setTimeout(() => void discard(), DOWNLOAD_LIFE_MS)
  } catch (error) {
    await discard()
    throw error
  } finally {
    channel.close()
  }
}

/**
 * Saves through the browser's picker, or as a download where there is none. `write` hands the
 * target to a worker, which must finish its sink. Resolves to false if the user backed out.
 */
export async function saveFile(file: FileLabel, write: Write): Promise<boolean> {
  if (!canPickNow()) {
    await downloadFile(file, write)
    return true
  }
  const handle = await pickSaveFile(file.name)
  if (!handle) return false
  try {
    await write({ kind: 'handle', handle })
    return true
  } catch (error) {
    await Promise.allSettled([removeIfEmpty(handle)])
    throw error
  }
}
