import { BLOB_LIMITS } from './blob-kind'
import { textEvidence } from './readable-text'

const [VARINT, FIXED_64, DELIMITED, FIXED_32] = [0, 1, 2, 5]
const MAX_FIELD_NUMBER = 2 ** 29
const DEPTH_WEIGHED = 5
/** More evidence than this is never needed, so what is nested is then no longer weighed. */
const PLENTY = 50

/** Writers put fields in order, and schemas number them from 1 with few gaps. */
function tagEvidence(field: number, previous: number): number {
  if (field === previous) return 4
  if (field < previous) return field < 16 ? 1 : 0
  if (field <= previous + 2) return 5
  return field <= previous + 8 ? 2.5 : 0
}

/**
 * How many bits of evidence it is that the bytes from `from` to `to` are a protobuf message; undefined where
 * they are none. `start` may end before they do.
 */
export function messageEvidence(
  start: Uint8Array,
  from: number,
  to: number,
  depth = 0,
): number | undefined {
  let at = from
  /** NaN where it is too long, or has padding that no writer adds. */
  function varint(): number {
    for (let value = 0, index = 0; index < 10; index++) {
      const byte = start[at++] ?? 1
      value += (byte & 127) * 128 ** index
      if (byte < 128) return (index > 0 && byte === 0) || (index === 9 && byte > 1) ? NaN : value
    }
    return NaN
  }

  let bits = 0
  for (let previous = 0, count = 0; at < to; count++) {
    if (at >= start.length) return bits
    const tag = varint()
    const [field, type] = [Math.floor(tag / 8), tag % 8]
    const value = type === VARINT || type === DELIMITED ? varint() : 0
    if (at > start.length && to > start.length) return bits
    if (!(field > 0 && field < MAX_FIELD_NUMBER && value >= 0)) return undefined
    if (count >= BLOB_LIMITS.values) return undefined
    bits += tagEvidence(field, previous)
    previous = field
    if (type === VARINT) bits += value < 16 ? 2 : 0
    else if (type === FIXED_64) at += 8
    else if (type === FIXED_32) at += 4
    else if (type !== DELIMITED || at + value > to) return undefined
    else {
      const end = at + value
      if (bits < PLENTY) {
        const nested = depth < DEPTH_WEIGHED ? messageEvidence(start, at, end, depth + 1) : 0
        bits += Math.max(textEvidence(start, at, end), nested ?? 0)
      }
      // A length that lands on the very end is no accident.
      bits += end === to ? 5 : 1
      at = end
    }
  }
  return at === to ? bits : undefined
}
