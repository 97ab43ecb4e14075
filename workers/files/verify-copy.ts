import { HEADER_BYTES } from '@/sql/files/header'
import { readAll, type SyncFile } from '../storage/file-store'
import { fileChanged, readPiece } from './read-blob'

/**
 * Chromium fails every read of a file that has been written since it was dropped. Firefox reads on,
 * and goes on giving the old size and time. Only Chromium has this property.
 */
export const browserSeesWrites = (): boolean => 'userAgentData' in (globalThis.navigator ?? {})

/** Enough where the browser sees writes: one read after the last makes it look again. */
export async function touch(from: Blob): Promise<void> {
  await readPiece(from, 0, HEADER_BYTES)
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  const left = new DataView(a.buffer, a.byteOffset)
  const right = new DataView(b.buffer, b.byteOffset)
  let at = 0
  for (; at + 4 <= a.length; at += 4) if (left.getInt32(at) !== right.getInt32(at)) return false
  for (; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

/**
 * Reads a file a second time, and throws unless it is equal to its copy. A header tells nothing:
 * neither a checkpoint nor a spilling transaction need change it. Unlike a slice, the stream of a
 * whole file runs to its real end, which shows a file that has grown.
 */
export async function verifyCopy(
  from: Blob,
  copy: SyncFile,
  advance: (bytes: number) => void,
): Promise<void> {
  const reader = from.stream().getReader()
  let buffer = new Uint8Array()
  let at = 0
  try {
    for (;;) {
      const { value: piece } = await reader.read().catch((error: unknown) => {
        throw fileChanged(error)
      })
      if (!piece) break
      if (at + piece.length > from.size) throw fileChanged()
      if (buffer.length < piece.length) buffer = new Uint8Array(piece.length)
      readAll(copy, buffer.subarray(0, piece.length), at)
      if (!sameBytes(piece, buffer)) throw fileChanged()
      at += piece.length
      advance(piece.length)
    }
  } finally {
    await Promise.allSettled([reader.cancel()])
  }
  if (at !== from.size) throw fileChanged()
}
