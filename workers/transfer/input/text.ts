import { createDecoder } from './decoder'
import type { InputFile } from './input-file'

export function countLineEnds(text: string, start = 0, end = text.length): number {
  let count = 0
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index)
    if (code === 10 || (code === 13 && text.charCodeAt(index + 1) !== 10)) count++
  }
  return count
}

/** Reads again, leniently, so that the usual reading need not count lines. */
async function lineOfBadByte(input: InputFile, encoding: string, chunk: number): Promise<number> {
  const decode = createDecoder(encoding, false)
  let line = 1
  let index = 0
  let held = ''
  for await (const bytes of input.chunks()) {
    const text = held + decode(bytes)
    if (index++ === chunk) return line + countLineEnds(text, 0, text.indexOf('\ufffd'))
    held = text.endsWith('\r') ? '\r' : ''
    line += countLineEnds(text, 0, text.length - held.length)
  }
  return line
}

/** The file as text. No byte is ever replaced: an invalid one is an error. */
export async function* textChunks(input: InputFile, encoding: string): AsyncGenerator<string> {
  const decode = createDecoder(encoding, true)
  let chunk = 0
  async function next(bytes?: Uint8Array): Promise<string> {
    try {
      return decode(bytes)
    } catch (cause) {
      const line = await lineOfBadByte(input, encoding, chunk)
      throw new Error(
        `Line ${line} has bytes that are not valid ${encoding.toUpperCase()}. Choose the file’s encoding.`,
        { cause },
      )
    }
  }
  for await (const bytes of input.chunks()) {
    yield await next(bytes)
    chunk++
  }
  yield await next()
}

/** The start of the file, for guessing its layout. */
export async function headText(input: InputFile, encoding: string): Promise<string> {
  return createDecoder(encoding, false)(await input.head())
}
