import { JSONB } from '../../../json/jsonb-types'
import { jsonbText } from '../../../json/read-jsonb'
import type { BlobKind } from '../blob-kind'
import { excerpt } from './text'

/** One or two bytes are JSONB by chance too often. A column of JSONB shows them all the same. */
const SURE_BYTES = 3

export function describeJsonb(start: Uint8Array, length: number): string | undefined {
  const text = jsonbText(start, length)
  return text && excerpt('JSONB', text, start.length < length)
}

export const jsonb: BlobKind = {
  title: 'JSONB',
  sniff(start, length) {
    const type = (start[0] ?? 0) & 15
    const isTelling = length >= SURE_BYTES && (type === JSONB.array || type === JSONB.object)
    return isTelling ? describeJsonb(start, length) : undefined
  },
  open(bytes) {
    const text = jsonbText(bytes)
    if (text === undefined) throw new Error('It is damaged further on.')
    return { kind: 'json', text }
  },
}
