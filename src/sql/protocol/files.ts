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

export type FilesService = object
