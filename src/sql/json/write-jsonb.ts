import { encodeText } from '../text-bytes'
import { jsonTokens } from './json-text'
import { FIRST_LONG_SIZE, JSONB } from './jsonb-types'

function header(type: number, size: number): number[] {
  if (size < FIRST_LONG_SIZE) return [(size << 4) | type]
  const power = size < 2 ** 8 ? 0 : size < 2 ** 16 ? 1 : 2
  const bytes = [size >>> 24, size >>> 16, size >>> 8, size].slice(-(2 ** power))
  return [((FIRST_LONG_SIZE + power) << 4) | type, ...bytes.map((byte) => byte & 255)]
}

function scalar(token: string): [type: number, payload: string] {
  if (token === 'null' || token === 'true' || token === 'false') return [JSONB[token], '']
  if (!token.startsWith('"')) return [/[.e]/i.test(token) ? JSONB.float : JSONB.int, token]
  return [token.includes('\\') ? JSONB.textJ : JSONB.text, token.slice(1, -1)]
}

/** Valid JSON as the bytes that SQLite's `jsonb()` gives for it. */
export function toJsonb(json: string): Uint8Array {
  const parts: ArrayLike<number>[] = []
  /** A container's header is written once its size is known. */
  const open: { readonly part: number; readonly from: number }[] = []
  let length = 0
  const put = (part: ArrayLike<number>, at = parts.length): void => {
    parts[at] = part
    length += part.length
  }
  for (const token of jsonTokens(json)) {
    if (token === '[' || token === '{') open.push({ part: parts.push([]) - 1, from: length })
    else if (token === ']' || token === '}') {
      const { part, from } = open.pop() ?? { part: 0, from: 0 }
      put(header(token === ']' ? JSONB.array : JSONB.object, length - from), part)
    } else if (token !== ',' && token !== ':') {
      const [type, payload] = scalar(token)
      const bytes = encodeText(payload)
      put(header(type, bytes.length))
      put(bytes)
    }
  }
  const jsonb = new Uint8Array(length)
  let at = 0
  for (const part of parts) {
    jsonb.set(part, at)
    at += part.length
  }
  return jsonb
}
