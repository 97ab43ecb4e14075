import { startsLikeJson } from '../../../json/json-text'
import type { BlobContent, BlobKind } from '../blob-kind'
import { readableText } from '../readable-text'

const SHOWN_CHARACTERS = 200
const MIN_BYTES = 4
/** Most blobs that are not text show it within this many bytes. */
const GLANCE = 32
const MIN_UTF16_BYTES = 8

/** A few bytes are printable by chance too often. The fewer, the more like words they must be. */
function isLikeWords(text: string, bytes: number): boolean {
  if (bytes < 8) return /^(\p{Lu}?[\p{Ll}\p{Lo}\d ]+|[A-Z]+)$/u.test(text)
  return bytes >= 14 || /^[\p{L}\d\s.,:!?'@/_-]+$/u.test(text)
}

/** Such as `UTF-8: Dear Ann`. `isCut`: more follows the text. */
export function excerpt(title: string, text: string, isCut: boolean): string {
  const start = text.slice(0, SHOWN_CHARACTERS).replace(/[\ud800-\udbff]$/, '')
  return `${title}: ${start}${isCut || start.length < text.length ? '…' : ''}`
}

/** Programs in C often store the NUL that ends a string. */
function unterminated(bytes: Uint8Array, unit: number): Uint8Array {
  return bytes.subarray(-unit).some(Boolean) ? bytes : bytes.subarray(0, -unit)
}

function content(text: string | undefined): BlobContent {
  if (text === undefined) throw new Error('Further on it has bytes that are not text.')
  return { kind: 'text', text }
}

export const utf8: BlobKind = {
  title: 'UTF-8 text',
  sniff(start, length) {
    if (length > GLANCE && !readableText(start.subarray(0, GLANCE), true)) return undefined
    const isCut = start.length < length
    const bytes = unterminated(start, 1)
    const text = bytes.length >= MIN_BYTES ? readableText(bytes, isCut) : undefined
    if (!text) return undefined
    if (startsLikeJson(text, isCut)) return excerpt('JSON', text, isCut)
    return isLikeWords(text, bytes.length) ? excerpt('UTF-8', text, isCut) : undefined
  },
  open: (bytes) => content(readableText(unterminated(bytes, 1))),
}

/** ASCII, and the plain letters of Greek, Cyrillic, Hebrew and Arabic. */
const COMMON = /[\s -~\u0386-\u03ce\u0410-\u044f\u05d0-\u05ea\u0621-\u064a]/g
const COMMON_SHARE = 0.7
/** Any ASCII at all, or else only an alphabet, Chinese and Japanese, or Korean. */
const ONE_SCRIPT =
  /[\s -~]|^([\u00a0-\u1fff]+|[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]+|[\uac00-\ud7a3]+)$/

/** Nearly any two bytes are some character, so text with no byte order mark must be of common ones. */
function utf16Text(start: Uint8Array, isCut: boolean): string | undefined {
  const [first = 0, second = 0] = start
  const bytes = unterminated(start, 2)
  if (start.length % 2 === 1 || bytes.length < MIN_UTF16_BYTES) return undefined
  const isMarked = first + second === 0xff + 0xfe
  if (!isMarked && Math.min(first, second) > 6) return undefined
  const text = readableText(bytes, isCut, second < first ? 'utf-16le' : 'utf-16be')
  const head = text?.slice(0, SHOWN_CHARACTERS) ?? ''
  if (isMarked) return ONE_SCRIPT.test(head) ? text : undefined
  return (head.match(COMMON)?.length ?? 0) > head.length * COMMON_SHARE ? text : undefined
}

export const utf16: BlobKind = {
  title: 'UTF-16 text',
  sniff(start, length) {
    const text = utf16Text(start, start.length < length)
    return text && excerpt('UTF-16', text, start.length < length)
  },
  open: (bytes) => content(utf16Text(bytes, false)),
}
