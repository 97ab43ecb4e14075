import { encodeText } from '@/sql/text-bytes'
import type { Sink } from '../../files/sink'

const PIECE_CHARACTERS = 512 * 1024

/** Joins many short texts into a few large pieces of UTF-8. */
export function* textPieces(texts: Iterable<string>): Generator<Uint8Array> {
  let piece = ''
  for (const text of texts) {
    piece += text
    if (piece.length < PIECE_CHARACTERS) continue
    yield encodeText(piece)
    piece = ''
  }
  yield encodeText(piece)
}

export async function writeText(texts: Iterable<string>, sink: Sink): Promise<void> {
  for (const piece of textPieces(texts)) await sink.write(piece)
}
