import type { ErrorData } from '../error'
import type { Progress } from './service'

/** Where a worker writes a file. The page makes one with `saveFile`. */
export type SaveTarget =
  /** A file on disk. It keeps its old content until the new is complete. */
  | { readonly kind: 'handle'; readonly handle: FileSystemFileHandle }
  /** The worker spills to `path` in the store, and posts `DownloadParts` on a channel of that name. */
  | { readonly kind: 'download'; readonly path: string }
  | { readonly kind: 'stored'; readonly path: string }

/** A download is `head`, then the first `spilled` bytes of its file in the store, then `tail`. */
export interface DownloadParts {
  readonly head: Blob
  readonly spilled: number
  readonly tail: Blob
}

/** One file to put in the store. */
export interface FileCopy {
  readonly from: Blob
  readonly to: string
}

export type CopyCommand =
  /** The worker holds the Web Lock named `lock` for as long as it lives. */
  | { readonly kind: 'start'; readonly files: readonly FileCopy[]; readonly lock: string }
  | { readonly kind: 'cancel' }

export type CopyEvent =
  | { readonly kind: 'started' }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'done' }
  | { readonly kind: 'failed'; readonly error: ErrorData }

export interface FilesService {
  /** Writes the database as one complete, consistent file. No transaction may be open. */
  'files.export'(target: SaveTarget): void
  /** Makes the stored file at a path equal to this database, all or nothing. */
  'files.overwrite'(path: string): void
  // Without OPFS the store is the worker's own memory, which only these reach.
  'files.put'(files: readonly FileCopy[]): void
  'files.image'(input: void): Blob
  'files.remove'(path: string): void
}
