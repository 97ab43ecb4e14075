/** Controls, and code points that no text has: they tell bytes that only happen to decode. */
const UNREADABLE = /[^\P{Cc}\t\n\r]|[\p{Cn}\p{Co}\ufffd]/u

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be'

const utf8 = new TextDecoder()

/** The text that bytes spell, if a person could read it. `isCut`: they may end inside a character. */
export function readableText(
  bytes: Uint8Array,
  isCut = false,
  encoding: Encoding = 'utf-8',
): string | undefined {
  const decoded = (encoding === 'utf-8' ? utf8 : new TextDecoder(encoding)).decode(bytes)
  const text = isCut ? decoded.replace(/\ufffd$/, '') : decoded
  return UNREADABLE.test(text) ? undefined : text
}

/** About a third of all bytes are printable, so each one that is makes chance this much less likely. */
const BITS_FOR_A_LETTER = 1.4
const TELLING_BYTES = 32

/** How many bits of evidence it is that some bytes, of which `start` may hold only part, are text. */
export function textEvidence(start: Uint8Array, from: number, to: number): number {
  const part = start.subarray(from, Math.min(to, from + TELLING_BYTES))
  const text = readableText(part, from + part.length < to)
  return text ? part.length * BITS_FOR_A_LETTER : 0
}

/** The bits of evidence that tell a format with no signature from chance. More bytes give chance more tries. */
export function evidenceNeeded(length: number): number {
  return Math.min(20 + length, 44)
}
