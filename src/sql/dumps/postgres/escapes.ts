import { decodeText, encodeText } from '../../text-bytes'
import { fromHex } from '../../value'

const LETTERS: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}
const IN_STRING = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])|''/g
const IN_COPY = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g

/** One above 127 goes as `text-bytes.ts` carries a byte that is no character. */
function byte(code: number): string {
  return String.fromCharCode(code > 127 ? 0xdc00 + (code & 255) : code)
}

function escaped(escape: string): string {
  const mark = escape.charAt(1)
  if (mark >= '0' && mark <= '7') return byte(parseInt(escape.slice(1), 8))
  if (escape.length === 2) return LETTERS[mark] ?? mark
  const code = parseInt(escape.slice(2), 16)
  return mark === 'x' ? byte(code) : String.fromCodePoint(code)
}

function unescape(text: string, escapes: RegExp): string {
  const plain = text.replace(escapes, escaped)
  // Bytes that were escaped one by one may make a character together.
  return plain.isWellFormed() ? plain : decodeText(encodeText(plain))
}

export function unescapeString(inside: string): string {
  return unescape(inside, IN_STRING)
}

/** The fields of one line of a COPY block. */
export function copyFields(line: string): (string | null)[] {
  const fields = line.split('\t')
  if (!line.includes('\\')) return fields
  return fields.map((field) =>
    field === '\\N' ? null : field.includes('\\') ? unescape(field, IN_COPY) : field,
  )
}

/** Reads a bytea in hex, or in the older form with octal escapes. */
export function byteaBytes(text: string): Uint8Array {
  if (!text.startsWith('\\x')) return encodeText(text.replace(/\\(?:[0-3][0-7]{2}|\\)/g, escaped))
  const hex = text.slice(2)
  if (hex.length % 2 === 1 || /[^\da-f]/i.test(hex)) throw new Error('A bytea is not valid hex')
  return fromHex(hex)
}
