const MAX_BYTES = 20_000_000

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'
}

/** The text of a `.sql` file. Bytes that are not text are refused, since guessing would alter data. */
export async function readScriptFile(file: Blob): Promise<string> {
  if (file.size > MAX_BYTES) {
    throw new Error('It is over 20 MB, too large to edit. Use Import to run it as it is.')
  }
  const bytes = new Uint8Array(await file.arrayBuffer())
  let text: string
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch (cause) {
    throw new Error('It is not text in UTF-8 or UTF-16. Save it as UTF-8, and open it again.', {
      cause,
    })
  }
  if (text.includes('\0')) throw new Error('It holds binary data, and not SQL text.')
  return text
}
