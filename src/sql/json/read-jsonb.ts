import { MAX_JSON_DEPTH } from './json-text'
import { FIRST_LONG_SIZE, JSONB } from './jsonb-types'

const WORDS = ['null', 'true', 'false']
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i
const ESCAPE = /\\(u[\da-fA-F]{4}|["\\/bfnrt])/g
const ESCAPES_5: Readonly<Record<string, string>> = { "'": "'", v: '\\u000b', 0: '\\u0000' }
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
const encoder = new TextEncoder()

const escaped = (text: string): string => JSON.stringify(text).slice(1, -1)

function fromJson5(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|\r\n|[^])|["\p{Cc}]/gu, (all, code?: string) => {
    if (code === undefined) return escaped(all)
    if (code.length === 3) return `\\u00${code.slice(1)}`
    return /^[\r\n\u2028\u2029]/.test(code) ? '' : (ESCAPES_5[code] ?? all)
  })
}

function numberText(type: number, payload: string): string | undefined {
  const [, sign, hex] = (type === JSONB.int5 && /^([-+]?)(0x[\da-f]+)$/i.exec(payload)) || []
  if (hex) return `${sign === '-' ? sign : ''}${BigInt(hex)}`
  const text =
    type === JSONB.float5 ? payload.replace(/(?<!\d)\./, '0.').replace(/\.(?!\d)/, '.0') : payload
  const isWhole = !/[.e]/i.test(text)
  return NUMBER.test(text) && isWhole === (type === JSONB.int) ? text : undefined
}

function scalarText(type: number, bytes: Uint8Array): string | undefined {
  if (type <= JSONB.false) return bytes.length === 0 ? WORDS[type] : undefined
  const payload = decoder.decode(bytes)
  // Bytes that are not UTF-8 would be lost when the text is written back.
  if (payload.includes('\ufffd') && encoder.encode(payload).join() !== bytes.join())
    return undefined
  if (type <= JSONB.float5) return numberText(type, payload)
  if (type === JSONB.textRaw) return JSON.stringify(payload)
  const text = type === JSONB.text5 ? fromJson5(payload) : payload
  const plain = type === JSONB.text ? text : text.replace(ESCAPE, '')
  return escaped(plain) === plain ? `"${text}"` : undefined
}

function read(start: Uint8Array, length: number): string | undefined {
  const parts: string[] = []
  const open: { readonly end: number; readonly isObject: boolean; count: number }[] = []
  let at = 0
  do {
    const first = start[at]
    if (first === undefined) return at < length ? parts.join('') : undefined
    const [type, short] = [first & 15, first >> 4]
    const body = at + 1 + (short < FIRST_LONG_SIZE ? 0 : 2 ** (short - FIRST_LONG_SIZE))
    if (body > start.length) return body < length ? parts.join('') : undefined
    let size = short < FIRST_LONG_SIZE ? short : 0
    for (const byte of start.subarray(at + 1, body)) size = size * 256 + byte
    const end = body + size
    const parent = open.at(-1)
    if (type > JSONB.object || (parent ? end > parent.end : end !== length)) return undefined
    if (parent) {
      const isKey = parent.isObject && parent.count % 2 === 0
      if (isKey && (type < JSONB.text || type > JSONB.textRaw)) return undefined
      if (parent.count++ > 0) parts.push(parent.isObject && !isKey ? ':' : ',')
    }
    if (type >= JSONB.array) {
      const isObject = type === JSONB.object
      if (open.push({ end, isObject, count: 0 }) > MAX_JSON_DEPTH) return undefined
      parts.push(isObject ? '{' : '[')
      at = body
    } else {
      if (end > start.length) return parts.join('')
      const text = scalarText(type, start.subarray(body, end))
      if (text === undefined) return undefined
      parts.push(text)
      at = end
    }
    for (let last = open.at(-1); last?.end === at; last = open.at(-1)) {
      if (last.isObject && last.count % 2 === 1) return undefined
      parts.push(last.isObject ? '}' : ']')
      open.pop()
    }
  } while (open.length > 0)
  return parts.join('')
}

/** Showing, checking and editing a cell all ask for the same text. */
const texts = new WeakMap<Uint8Array, string | undefined>()

/**
 * SQLite's JSONB as the text that `json()` gives; undefined where it is not JSONB. Where `start` is
 * only the first of its `length` bytes, the text ends where they do.
 */
export function jsonbText(start: Uint8Array, length = start.length): string | undefined {
  if (length !== start.length) return read(start, length)
  if (!texts.has(start)) texts.set(start, read(start, length))
  return texts.get(start)
}
