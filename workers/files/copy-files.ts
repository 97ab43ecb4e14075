import type { FileCopy } from '@/sql/protocol/files'
import type { Job } from '../connections/request'
import { openClosing, writeAll, type FileStore, type SyncFile } from '../storage/file-store'
import { PIECE_BYTES, readBlob } from './read-blob'
import { browserSeesWrites, touch, verifyCopy } from './verify-copy'

async function copyFile(from: Blob, to: SyncFile, advance: (bytes: number) => void): Promise<void> {
  // Claiming the whole size first finds a full quota at once, and spares asking for more each time.
  to.truncate(from.size)
  let at = 0
  for await (const piece of readBlob(from)) {
    writeAll(to, piece, at)
    at += piece.length
    advance(piece.length)
  }
  to.flush()
}

/** Copies every file as it was at one moment and flushes it, or leaves none of them. */
export async function copyFiles(
  files: readonly FileCopy[],
  { store, job }: { store: FileStore; job: Job },
): Promise<void> {
  const total = files.reduce((sum, file) => sum + file.from.size, 0)
  const passes = browserSeesWrites() ? 1 : 2
  let read = 0
  let reported = -Infinity
  const advance = (bytes: number): void => {
    job.checkCancelled()
    read += bytes
    // A stream's pieces can be small.
    if (read - reported < PIECE_BYTES && read < total * passes) return
    reported = read
    job.report({ done: read / passes, total, unit: 'bytes' })
  }
  try {
    for (const { from, to } of files) {
      using copy = await openClosing(store, to)
      await copyFile(from, copy.file, advance)
    }
    // Only after the last is copied, since a database and its sidecar must be of the same moment.
    for (const { from, to } of files) {
      if (passes === 1) await touch(from)
      else {
        using copy = await openClosing(store, to)
        await verifyCopy(from, copy.file, advance)
      }
    }
  } catch (error) {
    for (const { to } of files) await store.remove(to)
    throw error
  }
}
