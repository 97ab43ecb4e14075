import type { FileStore, SyncFile } from './file-store'

/** Where a worker's bytes are. A browser and the tests under Node each supply their own. */
export interface Storage {
  readonly store: FileStore
  /** A path in the store that is swept away once this worker is gone. */
  temporaryPath(): Promise<string>
  /** Reads a dropped file in place. Its writes throw. */
  openBlob(blob: Blob): Promise<SyncFile>
}

/** Names for what must not collide, also where the page is not a secure context. */
export function randomName(): string {
  const words = crypto.getRandomValues(new Uint32Array(3))
  return Array.from(words, (word) => word.toString(36)).join('')
}
