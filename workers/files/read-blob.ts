export const PIECE_BYTES = 4 * 1024 * 1024

export function fileChanged(cause?: unknown): Error {
  return new Error('The file was changed, moved or deleted while it was being read.', { cause })
}

/** Chromium checks on each slice that the file on disk is still the one that was dropped. */
export async function readPiece(blob: Blob, at: number, length: number): Promise<Uint8Array> {
  const slice = blob.slice(at, at + length)
  const buffer = await slice.arrayBuffer().catch((error: unknown) => {
    throw fileChanged(error)
  })
  if (buffer.byteLength !== slice.size) throw fileChanged()
  return new Uint8Array(buffer)
}

/** Yields a blob in pieces, and reads the next while the caller writes this one. */
export async function* readBlob(blob: Blob): AsyncGenerator<Uint8Array> {
  if (blob.size === 0) return
  let next = readPiece(blob, 0, PIECE_BYTES)
  for (let at = 0; at < blob.size; at += PIECE_BYTES) {
    const piece = await next
    if (at + PIECE_BYTES < blob.size) {
      next = readPiece(blob, at + PIECE_BYTES, PIECE_BYTES)
      // A failure is thrown by the next turn, unless the caller has stopped by then.
      next.catch(() => undefined)
    }
    yield piece
  }
}
