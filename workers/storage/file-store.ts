/** Random access to one file. It has the shape of an OPFS sync access handle. */
export interface SyncFile {
  read(into: Uint8Array, options: { at: number }): number
  write(from: Uint8Array, options: { at: number }): number
  truncate(size: number): void
  getSize(): number
  flush(): void
  close(): void
}

/** Plain files by path, with `/` between folders: in OPFS, or in memory where there is none. */
export interface FileStore {
  readonly kind: 'opfs' | 'memory'
  /** Creates the file and its folders if need be. Handles on one path share its bytes. */
  open(path: string): Promise<SyncFile>
  exists(path: string): Promise<boolean>
  /** Removes a file or a whole folder; a missing one is no error. */
  remove(path: string): Promise<void>
}
