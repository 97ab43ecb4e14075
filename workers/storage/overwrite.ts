import {
  flushEmptied,
  imageOf,
  openClosing,
  writeAll,
  type FileStore,
  type Image,
  type SyncFile,
} from './file-store'
import { storageError } from './storage-error'

// The journal is in SQLite's own format, so whichever SQLite next opens the file undoes a crash.
const JOURNAL_MAGIC = [0xd9, 0xd5, 0x05, 0xf9, 0x20, 0xa1, 0x63, 0xd7]
const SECTOR_BYTES = 512
const HEADER_BYTES = 100
/** A multiple of every page size. */
const CHUNK_BYTES = 2 ** 20
/** SQLite never uses the page at this offset, and a record for it would end the journal. */
const LOCK_BYTE = 2 ** 30

interface Run {
  readonly at: number
  length: number
}

function pageSizeOf(image: Image): number {
  if (image.size < HEADER_BYTES) return SECTOR_BYTES
  const field = new Uint8Array(2)
  image.read(field, 16)
  const size = new DataView(field.buffer).getUint16(0)
  return size === 1 ? 65536 : size
}

/** Whatever lies past the image's end reads as zeros. */
function readPadded(image: Image, into: Uint8Array, at: number): void {
  const length = Math.max(0, Math.min(into.length, image.size - at))
  if (length > 0) image.read(into.subarray(0, length), at)
  into.fill(0, length)
}

/** Runs of pages that differ or that only one side has. No run crosses into the next chunk. */
function differences(old: Image, next: Image, pageSize: number): Run[] {
  const runs: Run[] = []
  const before = new Int32Array(CHUNK_BYTES / 4)
  const after = new Int32Array(CHUNK_BYTES / 4)
  const shared = Math.min(old.size, next.size)
  const end = Math.max(old.size, next.size)
  for (let at = 0; at < end; at += pageSize) {
    const offset = at % CHUNK_BYTES
    if (offset === 0 && at < shared) {
      readPadded(old, new Uint8Array(before.buffer), at)
      readPadded(next, new Uint8Array(after.buffer), at)
    }
    let same = at + pageSize <= shared
    for (let word = offset / 4; same && word < (offset + pageSize) / 4; word++) {
      same = before[word] === after[word]
    }
    if (same) continue
    const last = runs.at(-1)
    if (last && offset > 0 && last.at + last.length === at) last.length += pageSize
    else runs.push({ at, length: pageSize })
  }
  return runs
}

function writeJournal(journal: SyncFile, old: Image, runs: readonly Run[], pageSize: number): void {
  const nonce = Math.floor(Math.random() * 2 ** 32)
  const recordBytes = pageSize + 8
  let count = 0
  journal.truncate(0)
  for (const run of runs) {
    const records = new Uint8Array((run.length / pageSize) * recordBytes)
    const view = new DataView(records.buffer)
    let length = 0
    for (let at = run.at; at < Math.min(run.at + run.length, old.size); at += pageSize) {
      if (at === LOCK_BYTE) continue
      const page = records.subarray(length + 4, length + 4 + pageSize)
      readPadded(old, page, at)
      let checksum = nonce
      for (let index = pageSize - 200; index > 0; index -= 200) checksum += page[index] ?? 0
      view.setUint32(length, at / pageSize + 1)
      view.setUint32(length + 4 + pageSize, checksum)
      length += recordBytes
    }
    if (length > 0)
      writeAll(journal, records.subarray(0, length), SECTOR_BYTES + count * recordBytes)
    count += length / recordBytes
  }
  journal.flush()
  // Until the header is there, the journal is not hot.
  const header = new Uint8Array(SECTOR_BYTES)
  header.set(JOURNAL_MAGIC)
  const fields = [count, nonce, Math.ceil(old.size / pageSize), SECTOR_BYTES, pageSize]
  fields.forEach((field, index) => new DataView(header.buffer).setUint32(8 + index * 4, field))
  writeAll(journal, header, 0)
  journal.flush()
}

/**
 * Makes a database file equal to `next`, all or nothing, writing only the pages that differ.
 * Returns whether any did. After a failure the file is right again once SQLite has opened it.
 */
export function overwriteFile(file: SyncFile, journal: SyncFile, next: Image): boolean {
  try {
    const old = imageOf(file)
    const pageSize = pageSizeOf(old)
    const runs = differences(old, next, pageSize)
    if (runs.length === 0) return false
    writeJournal(journal, old, runs, pageSize)
    for (const { at, length } of runs.filter((run) => run.at < next.size)) {
      const bytes = new Uint8Array(Math.min(length, next.size - at))
      next.read(bytes, at)
      writeAll(file, bytes, at)
    }
    file.truncate(next.size)
    file.flush()
    journal.truncate(0)
    flushEmptied(journal)
    return true
  } catch (error) {
    throw storageError(error)
  }
}

/** `overwriteFile` for a stored database that was closed cleanly, and is not open now. */
export async function overwriteDatabase(
  store: FileStore,
  path: string,
  next: Image,
): Promise<void> {
  using file = await openClosing(store, path)
  using journal = await openClosing(store, `${path}-journal`)
  using wal = await openClosing(store, `${path}-wal`)
  if (imageOf(wal.file).size > 0) {
    throw new Error('The database has changes in its WAL that there was no room to apply.')
  }
  overwriteFile(file.file, journal.file, next)
}
