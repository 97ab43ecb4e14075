// SQLite lets TEXT hold any bytes. A byte that is not valid UTF-8 is carried in the string as the
// lone surrogate U+DC00 + byte, which valid text never contains, so every TEXT value round-trips.

const ESCAPE_BASE = 0xdc00
/** How many code units go into one call of `fromCharCode`. */
const BLOCK = 4096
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

// The slow paths go by hand, since a blob in a dump has an invalid byte at every other step.

export function decodeText(bytes: Uint8Array): string {
  const plain = decoder.decode(bytes)
  if (!plain.includes('\ufffd')) return plain
  let text = ''
  let units: number[] = []
  for (let index = 0; index < bytes.length;) {
    const length = sequenceLength(bytes, index)
    let code = bytes[index++] ?? 0
    if (length === 0) code += ESCAPE_BASE
    else if (length > 1) code &= 0x7f >> length
    for (let left = length; left > 1; left--) code = (code << 6) | ((bytes[index++] ?? 0) & 0x3f)
    if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff))
    else units.push(code)
    if (units.length >= BLOCK) [text, units] = [text + String.fromCharCode(...units), []]
  }
  return text + String.fromCharCode(...units)
}

export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text)
  const bytes = new Uint8Array(text.length * 3)
  let length = 0
  for (let index = 0; index < text.length; index++) {
    let code = text.codePointAt(index) ?? 0
    if (code < 0x80 || (code >= ESCAPE_BASE + 0x80 && code <= ESCAPE_BASE + 0xff)) {
      bytes[length++] = code & 0xff
      continue
    }
    if (code > 0xffff) index++
    else if (code >= 0xd800 && code <= 0xdfff) code = 0xfffd
    let left = code < 0x800 ? 1 : code <= 0xffff ? 2 : 3
    bytes[length++] = (0xff80 >> left) | (code >> (6 * left))
    while (left-- > 0) bytes[length++] = 0x80 | ((code >> (6 * left)) & 0x3f)
  }
  return bytes.slice(0, length)
}
