import { splitScript } from '@/sql/split'
import { decodeText } from '@/sql/text-bytes'
import { concatBytes, type InputFile } from '../input/input-file'
import { countLineEnds, textChunks } from '../input/text'
import { LIMITS, megabytes } from '../limits'
import type { OpenedFile } from '../open-file'

interface NumberedStatement {
  readonly text: string
  readonly line: number
}

/** A dump writes a TEXT value's bytes as they are, so those that are not UTF-8 are kept. */
async function* losslessChunks(input: InputFile): AsyncGenerator<string> {
  let held = new Uint8Array()
  for await (const chunk of input.chunks()) {
    const bytes = concatBytes([held, chunk])
    // The last character may go on in the next chunk.
    let end = bytes.length - 1
    while (end > 0 && end > bytes.length - 4 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end--
    if (((bytes[end] ?? 0) & 0xc0) === 0x80) end = bytes.length
    held = bytes.slice(end)
    yield decodeText(bytes.subarray(0, end))
  }
  yield decodeText(held)
}

export function scriptChunks({ input, encoding = 'utf-8' }: OpenedFile): AsyncGenerator<string> {
  return encoding === 'utf-8' ? losslessChunks(input) : textChunks(input, encoding)
}

/** A script's statements, a chunk's worth at a time. */
export async function* scriptStatements(file: OpenedFile): AsyncGenerator<NumberedStatement[]> {
  let pending = ''
  let line = 1
  // An unfinished statement is split again only once it has doubled, which keeps time linear.
  let retryAt = 0

  function take(last: boolean): NumberedStatement[] {
    const statements: NumberedStatement[] = []
    let taken = 0
    for (const { text, start, end, closed } of splitScript(pending)) {
      if (!closed && !last) break
      line += countLineEnds(pending, taken, start)
      statements.push({ text, line })
      line += countLineEnds(text)
      taken = end
    }
    pending = pending.slice(taken)
    retryAt = Math.min(pending.length * 2, LIMITS.statement + 1)
    if (pending.length <= LIMITS.statement) return statements
    throw new Error(
      `The statement after line ${line} is over ${megabytes(LIMITS.statement)}, the limit.`,
    )
  }

  for await (const text of scriptChunks(file)) {
    pending += text
    if (pending.length >= retryAt) yield take(false)
  }
  yield take(true)
}
