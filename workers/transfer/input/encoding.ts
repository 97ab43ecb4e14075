import type { Question } from '@/sql/protocol/transfer'
import { decodeText } from '@/sql/text-bytes'
import { encodingQuestion } from './encoding-question'
import { concatBytes, startsWith, type InputFile } from './input-file'

/** How far to look for a byte that is not ASCII. */
const SEARCH_BYTES = 32 * 2 ** 20
const SAMPLE_BYTES = 64 * 1024

/** Most characters of any table are ASCII, so in UTF-16 every other byte is often zero. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  // An exact export starts with a quoted name, and its text may hold any number of zeros.
  if (startsWith(head, '"') && head[1] !== 0) return undefined
  let even = 0
  let odd = 0
  for (let index = 0; index + 1 < head.length; index += 2) {
    if (head[index] === 0) even++
    if (head[index + 1] === 0) odd++
  }
  if (Math.max(even, odd) < head.length / 6 || head[0] === head[1]) return undefined
  if (head[0] !== 0 && head[1] !== 0 && Math.max(even, odd) < 16) return undefined
  if (odd > even * 8) return 'utf-16le'
  return even > odd * 8 ? 'utf-16be' : undefined
}

function markedEncoding(head: Uint8Array): string | undefined {
  if (startsWith(head, '\xff\xfe\0\0') || startsWith(head, '\0\0\xfe\xff')) {
    throw new Error('The file is in UTF-32, which cannot be read. Save it as UTF-8.')
  }
  if (startsWith(head, '\xef\xbb\xbf')) return 'utf-8'
  if (startsWith(head, '\xff\xfe')) return 'utf-16le'
  return startsWith(head, '\xfe\xff') ? 'utf-16be' : unmarkedUtf16(head)
}

function firstHighByte(bytes: Uint8Array): number {
  // The decoder tells that a chunk is all ASCII far sooner than a loop does.
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes)
  if (text.length === bytes.length && !text.includes('\ufffd')) return -1
  return bytes.findIndex((byte) => byte > 127)
}

/** Bytes from the first line that is not plain ASCII. */
async function telltaleBytes(input: InputFile): Promise<Uint8Array> {
  const pieces: Uint8Array[] = []
  let searched = 0
  let length = 0
  for await (const chunk of input.chunks()) {
    const first = pieces.length > 0 ? 0 : firstHighByte(chunk)
    if (first >= 0) {
      const piece = chunk.subarray(Math.max(0, first - 80))
      pieces.push(piece)
      length += piece.length
    }
    searched += chunk.length
    if (length >= SAMPLE_BYTES || (length === 0 && searched >= SEARCH_BYTES)) break
  }
  const bytes = concatBytes(pieces)
  if (bytes.length < SAMPLE_BYTES) return bytes
  return bytes.subarray(0, bytes.lastIndexOf(10, SAMPLE_BYTES) + 1 || SAMPLE_BYTES)
}

/** How many bytes are not UTF-8, and how many characters beyond ASCII are. */
function countUtf8(bytes: Uint8Array): { invalid: number; valid: number } {
  const text = decodeText(bytes)
  return {
    invalid: text.match(/[\udc80-\udcff]/gu)?.length ?? 0,
    valid: text.match(/[\x80-\ud7ff\ue000-\u{10ffff}]/gu)?.length ?? 0,
  }
}

export async function hasLegacyBytes(input: InputFile): Promise<boolean> {
  return countUtf8(await telltaleBytes(input)).invalid > 0
}

/** The encoding that fits best, with a question where others fit as well. */
export async function detectEncoding(
  input: InputFile,
): Promise<{ encoding: string; question?: Question }> {
  const marked = markedEncoding(await input.head())
  if (marked) return { encoding: marked }
  const bytes = await telltaleBytes(input)
  const { invalid, valid } = countUtf8(bytes)
  // UTF-8 with a stray byte stays UTF-8, so that the byte is reported and the rest not garbled.
  if (2 * invalid <= valid) return { encoding: 'utf-8' }
  const encodings = (await import('./code-page')).rankCodePages(bytes)
  // A short text in a code page can be half UTF-8 by chance.
  if (invalid <= valid) encodings.push('utf-8')
  const question = encodings.length > 1 ? encodingQuestion(bytes, encodings) : undefined
  return { encoding: encodings[0], question }
}
