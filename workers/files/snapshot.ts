import type { RequestContext } from '../connections/request'
import { PIECE_BYTES } from './read-blob'
import type { Sink } from './sink'

/** Writes one consistent image of the database, and finishes the sink. Writers wait meanwhile. */
export async function writeSnapshot(
  { connection, job }: Pick<RequestContext, 'connection' | 'job'>,
  sink: Pick<Sink, 'write' | 'finish'>,
): Promise<void> {
  using image = connection.image()
  const pieceBytes = Math.min(PIECE_BYTES, image.size)
  // One buffer is filled while the sink still writes the other.
  let [free, busy] = [new Uint8Array(pieceBytes), new Uint8Array(pieceBytes)]
  let writing = Promise.resolve()
  try {
    for (let at = 0; at < image.size; at += pieceBytes) {
      job.checkCancelled()
      const piece = free.subarray(0, Math.min(pieceBytes, image.size - at))
      image.read(piece, at)
      await writing
      writing = sink.write(piece)
      ;[free, busy] = [busy, free]
      job.report({ done: at + piece.length, total: image.size, unit: 'bytes' })
    }
  } finally {
    await writing
  }
  await sink.finish()
}
