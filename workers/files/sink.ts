import type { SaveTarget } from '@/sql/protocol/files'
import { openClosing, writeAll, type FileStore } from '../storage/file-store'
import { DownloadSink } from './download-sink'

/** A file being written from start to end. Disposed unfinished, it leaves no part behind. */
export interface Sink extends AsyncDisposable {
  /** The bytes may be reused once this resolves. Pieces of a megabyte or more are quickest. */
  write(bytes: Uint8Array): Promise<void>
  finish(): Promise<void>
}

async function openHandleSink(handle: FileSystemFileHandle): Promise<Sink> {
  const stream = await handle.createWritable()
  let finished = false
  return {
    write: (bytes) => stream.write(bytes as Uint8Array<ArrayBuffer>),
    async finish() {
      finished = true
      await stream.close()
    },
    async [Symbol.asyncDispose]() {
      if (!finished) await stream.abort()
    },
  }
}

async function openStoredSink(path: string, store: FileStore): Promise<Sink> {
  const { file } = await openClosing(store, path)
  let size = 0
  let finished = false
  return {
    async write(bytes) {
      writeAll(file, bytes, size)
      size += bytes.length
    },
    async finish() {
      file.truncate(size)
      file.flush()
      file.close()
      finished = true
    },
    async [Symbol.asyncDispose]() {
      if (finished) return
      file.close()
      await store.remove(path)
    },
  }
}

export async function openSink(target: SaveTarget, { store }: { store: FileStore }): Promise<Sink> {
  if (target.kind === 'handle') return openHandleSink(target.handle)
  if (target.kind === 'stored') return openStoredSink(target.path, store)
  return new DownloadSink(target.path, store)
}
