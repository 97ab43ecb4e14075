import { CheckedFile } from './checked-file'
import type { SyncFile } from './file-store'
import type { Storage } from './storage'

/**
 * The real file behind the `Spill`. A failure to open it is put off until work needs the file:
 * with the storage full, a database must still open so that it can be exported.
 */
export class SpillBacking {
  private opened?: CheckedFile
  private failure: unknown
  private opening?: Promise<void>

  constructor(private readonly storage: Storage) {}

  /** Does nothing once the file is open, and never rejects. */
  async open(): Promise<void> {
    if (this.opened) return
    await (this.opening ??= this.attempt().finally(() => (this.opening = undefined)))
  }

  file(): CheckedFile {
    if (this.opened) return this.opened
    // The caller cannot wait, but its next try may find the file open.
    void this.open()
    throw this.failure
  }

  private async attempt(): Promise<void> {
    let file: SyncFile | undefined
    try {
      file = await this.storage.store.open(await this.storage.temporaryPath())
      this.opened = new CheckedFile(file)
    } catch (error) {
      this.failure = error
      file?.close()
    }
  }
}
