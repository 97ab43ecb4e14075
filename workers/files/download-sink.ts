import { isOutOfSpace } from '@/sql/files/out-of-space'
import type { DownloadParts } from '@/sql/protocol/files'
import { writeAll, type FileStore, type SyncFile } from '../storage/file-store'

/** A download up to this size needs no file, and so no quota and no cleaning up. */
const HEAD_BYTES = 16 * 1024 * 1024

/**
 * Gathers a download: its start in blobs, and the rest in a file of the store. If the quota runs
 * out, what remains goes to blobs too, which the browser keeps outside the quota.
 */
export class DownloadSink {
  private readonly head: Blob[] = []
  private readonly tail: Blob[] = []
  private headBytes = 0
  private spill?: SyncFile
  private spilled = 0

  constructor(
    private readonly path: string,
    private readonly store: FileStore,
  ) {}

  async write(bytes: Uint8Array): Promise<void> {
    const inHead = this.headBytes < HEAD_BYTES || this.store.kind === 'memory'
    if (inHead) this.headBytes += bytes.length
    else if (this.tail.length === 0 && (await this.trySpill(bytes))) return
    const parts = inHead ? this.head : this.tail
    parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  }

  private async trySpill(bytes: Uint8Array): Promise<boolean> {
    try {
      this.spill ??= await this.store.open(this.path)
      writeAll(this.spill, bytes, this.spilled)
      this.spilled += bytes.length
      return true
    } catch (error) {
      if (isOutOfSpace(error)) return false
      throw error
    }
  }

  async finish(): Promise<void> {
    this.spill?.close()
    this.spill = undefined
    const parts: DownloadParts = {
      head: new Blob(this.head),
      spilled: this.spilled,
      tail: new Blob(this.tail),
    }
    const channel = new BroadcastChannel(this.path)
    channel.postMessage(parts)
    channel.close()
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.spill) return
    this.spill.close()
    await this.store.remove(this.path)
  }
}
