// SQLite lets TEXT hold any bytes. A byte that is not valid UTF-8 is carried in the string as the
// lone surrogate U+DC00 + byte, which valid text never contains, so every TEXT value round-trips.

const ESCAPE_BASE = 0xdc00
const ESCAPED_BYTE = /([\udc80-\udcff])/u
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
const encoder = new TextEncoder()

/** The length of the valid UTF-8 sequence at `start`, or 0. */
function sequenceLength(bytes: Uint8Array, start: number): number {
  const lead = bytes[start] ?? 0
  if (lead < 0x80) return 1
  if (lead < 0xc2 || lead > 0xf4) return 0
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4
  const second = bytes[start + 1] ?? 0
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  if (second < lowest || second > highest) return 0
  for (let index = 2; index < length; index++) {
    if (((bytes[start + index] ?? 0) & 0xc0) !== 0x80) return 0
  }
  return length
}

export function decodeText(bytes: Uint8Array): string {
  const plain = decoder.decode(bytes)
  if (!plain.includes('\ufffd')) return plain
  let text = ''
  let runStart = 0
  for (let index = 0; index < bytes.length;) {
    const length = sequenceLength(bytes, index)
    if (length === 0) {
      text += decoder.decode(bytes.subarray(runStart, index))
      text += String.fromCharCode(ESCAPE_BASE + (bytes[index] ?? 0))
      runStart = index + 1
    }
    index += length || 1
  }
  return text + decoder.decode(bytes.subarray(runStart))
}

export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text)
  const bytes = new Uint8Array(text.length * 3)
  let length = 0
  text.split(ESCAPED_BYTE).forEach((part, index) => {
    if (index % 2 === 1) bytes[length++] = part.charCodeAt(0) - ESCAPE_BASE
    else length += encoder.encodeInto(part, bytes.subarray(length)).written
  })
  return bytes.slice(0, length)
}
