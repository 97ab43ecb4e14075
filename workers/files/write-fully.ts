import type { SyncFile } from '../storage/file-store'

export function isOutOfSpace(error: unknown): boolean {
  return error instanceof Error && error.name === 'QuotaExceededError'
}

/** A browser reports a full store by throwing or by writing less than it was given. */
export function writeFully(file: SyncFile, bytes: Uint8Array, at: number): void {
  if (file.write(bytes, { at }) !== bytes.length) {
    throw new DOMException('The browser’s storage is full.', 'QuotaExceededError')
  }
}
