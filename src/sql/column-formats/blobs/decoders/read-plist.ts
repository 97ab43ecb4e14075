import { formatCount } from '../../../quantities'
import { formatReal, toHex } from '../../../value'
import { BLOB_LIMITS, unsignedAt, viewOf } from '../blob-kind'
import { floatText } from '../kinds/vector'
import { moment, type Branch, type TreeValue } from '../tree-value'

/** Containers hold the numbers of other objects, so a cycle or a shared object costs nothing. */
export type PlistObject =
  | Exclude<TreeValue, Branch>
  | { readonly kind: 'uid'; readonly uid: number }
  | { readonly kind: 'array'; readonly values: readonly number[] }
  | { readonly kind: 'dict'; readonly keys: readonly number[]; readonly values: readonly number[] }

export interface Plist {
  readonly objects: readonly PlistObject[]
  readonly top: number
}

const TRAILER_BYTES = 32
const SECONDS_TO_2001 = 978_307_200
const WORDS: Readonly<Record<number, string>> = { 0: 'null', 8: 'false', 9: 'true' }

export function appleMoment(seconds: number): Exclude<TreeValue, Branch> {
  return moment((seconds + SECONDS_TO_2001) * 1000)
}

function damaged(): never {
  throw new Error('It is damaged or cut short.')
}

export function readPlist(bytes: Uint8Array): Plist {
  const trailer = bytes.length - TRAILER_BYTES
  const field = (at: number, size: number): number => unsignedAt(bytes, trailer + at, size)
  const [offsetSize, refSize] = [field(6, 1), field(7, 1)]
  const [count, top, table] = [field(8, 8), field(16, 8), field(24, 8)]
  if (!offsetSize || !refSize || top >= count || table + count * offsetSize > trailer) damaged()
  if (count > BLOB_LIMITS.values) {
    throw new Error(`It has more than ${formatCount(BLOB_LIMITS.values)} values, the limit.`)
  }

  // Objects do not overlap, so together they have no more bytes than the plist.
  let unread = bytes.length
  function take(start: number, size: number): Uint8Array {
    if (start + size > table || (unread -= size) < 0) damaged()
    return bytes.subarray(start, start + size)
  }

  function references(start: number, length: number): number[] {
    const refs = take(start, length * refSize)
    return Array.from({ length }, (_, index) => {
      const ref = unsignedAt(refs, index * refSize, refSize)
      return ref < count ? ref : damaged()
    })
  }

  function number(type: number, data: Uint8Array): PlistObject {
    if (type === 1 && data.length <= 16) {
      const whole = BigInt(`0x${toHex(data)}`)
      const signed = data.length < 8 ? whole : BigInt.asIntN(data.length * 8, whole)
      return { kind: 'number', text: String(signed) }
    }
    if (type === 2 && data.length === 4)
      return { kind: 'number', text: floatText(viewOf(data).getFloat32(0)) }
    const real = data.length === 8 ? viewOf(data).getFloat64(0) : damaged()
    if (type === 3) return appleMoment(real)
    return { kind: 'number', text: Number.isNaN(real) ? 'NaN' : formatReal(real) }
  }

  const [ascii, utf16] = [new TextDecoder(), new TextDecoder('utf-16be')]
  function objectAt(offset: number): PlistObject {
    const marker = offset < table ? unsignedAt(bytes, offset, 1) : damaged()
    const [type, low] = [marker >> 4, marker & 15]
    if (type === 0) return { kind: 'word', text: WORDS[low] ?? damaged() }
    if (type <= 3) return number(type, take(offset + 1, 2 ** low))
    if (type === 8) return { kind: 'uid', uid: unsignedAt(take(offset + 1, low + 1), 0, low + 1) }
    // A length of 15 or more follows as an integer of its own.
    const lengthSize = low === 15 ? 2 ** (unsignedAt(bytes, offset + 1, 1) & 3) : 0
    const length = lengthSize ? unsignedAt(bytes, offset + 2, lengthSize) : low
    const start = offset + 1 + (lengthSize && lengthSize + 1)
    if (type === 4) return { kind: 'bytes', bytes: take(start, length) }
    if (type === 5) return { kind: 'string', text: ascii.decode(take(start, length)) }
    if (type === 6) return { kind: 'string', text: utf16.decode(take(start, length * 2)) }
    if (type >= 10 && type <= 12) return { kind: 'array', values: references(start, length) }
    if (type !== 13) damaged()
    const keys = references(start, length)
    return { kind: 'dict', keys, values: references(start + length * refSize, length) }
  }

  const objects = Array.from({ length: count }, (_, index) =>
    objectAt(unsignedAt(bytes, table + index * offsetSize, offsetSize)),
  )
  return { objects, top }
}
