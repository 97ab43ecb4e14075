import { HEADER_BYTES } from '@/sql/files/header'
import type { FileCopy } from '@/sql/protocol/files'
import { sameCell } from '@/sql/value'
import type { Job } from '../connections/request'
import { writeAll, type FileStore, type SyncFile } from '../storage/file-store'
import { readBlob, readPiece, fileChanged } from './read-blob'

async function copyFile(from: Blob, to: SyncFile, advance: (bytes: number) => void): Promise<void> {
  // Claiming the whole size first finds a full quota at once, and spares asking for more each time.
  to.truncate(from.size)
  let header: Uint8Array | undefined
  let at = 0
  for await (const piece of readBlob(from)) {
    header ??= piece.slice(0, HEADER_BYTES)
    writeAll(to, piece, at)
    at += piece.length
    advance(piece.length)
  }
  // Firefox reads on through a file that another program writes; a commit changes its header.
  if (header && !sameCell(header, await readPiece(from, 0, HEADER_BYTES))) throw fileChanged()
  to.flush()
}

/** Copies every file and flushes it, or leaves none of them. */
export async function copyFiles(
  files: readonly FileCopy[],
  { store, job }: { store: FileStore; job: Job },
): Promise<void> {
  const total = files.reduce((sum, file) => sum + file.from.size, 0)
  let done = 0
  const advance = (bytes: number): void => {
    job.checkCancelled()
    job.report({ done: (done += bytes), total, unit: 'bytes' })
  }
  try {
    for (const { from, to } of files) {
      const file = await store.open(to)
      using _closing = { [Symbol.dispose]: () => file.close() }
      await copyFile(from, file, advance)
    }
  } catch (error) {
    for (const { to } of files) await store.remove(to)
    throw error
  }
}
