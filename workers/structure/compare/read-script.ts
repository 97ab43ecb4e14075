import type { SaveTarget } from '@/sql/protocol/files'
import { encodeText } from '@/sql/text-bytes'
import type { RequestContext } from '../../connections/request'
import { openSink } from '../../files/sink'
import type { Results } from './comparisons'

const PIECE_LENGTH = 1 << 20

export function previewScript(
  results: Results,
  maxLength: number,
): { text: string; complete: boolean } {
  let text = ''
  for (const line of results.script()) {
    text += line
    if (text.length > maxLength) return { text: text.slice(0, maxLength), complete: false }
  }
  return { text, complete: true }
}

export async function saveScript(
  results: Results,
  target: SaveTarget,
  context: RequestContext,
): Promise<void> {
  await using sink = await openSink(target, context)
  let piece = ''
  let done = 0
  for (const line of results.script()) {
    context.job.checkCancelled()
    piece += line
    if (piece.length < PIECE_LENGTH) continue
    const bytes = encodeText(piece)
    await sink.write(bytes)
    context.job.report({ done: (done += bytes.length), unit: 'bytes' })
    piece = ''
  }
  await sink.write(encodeText(piece))
  await sink.finish()
}
