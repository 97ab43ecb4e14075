import type { Encoding } from 'hyparquet'
import { deltaBinaryUnpack } from 'hyparquet/src/delta.js'
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js'
import { readVarInt } from 'hyparquet/src/thrift.js'
import { LIMITS } from '../limits'

/** Writers pad a page's last run to a block of their own size. */
const PADDING = 4096

export interface Reader {
  readonly view: DataView
  offset: number
}

interface Runs {
  readonly width: number
  readonly highest: number
  readonly count: number
  /** In bytes. Without it, the runs start with their length. */
  readonly length?: number
}

export function readerOf(bytes: Uint8Array): Reader {
  return { view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length), offset: 0 }
}

export function within(number: number | undefined, most: number, what: string): number {
  if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= most) {
    return number
  }
  throw new Error(`a page has an impossible ${what}`)
}

/** Decodes repeated and bit-packed runs, once none is longer than its page. */
export function checkRuns(reader: Reader, { width, highest, count, length }: Runs): Uint32Array {
  const ahead = { view: reader.view, offset: reader.offset + (length === undefined ? 4 : 0) }
  for (let left = count; left > 0;) {
    const header = readVarInt(ahead) >>> 0
    const packed = header % 2 === 1
    const size = header >>> 1
    left -= within(packed ? size * 8 : size, left + PADDING, 'run length')
    ahead.offset += packed ? size * width : Math.ceil(width / 8)
  }
  const values = new Uint32Array(count)
  readRleBitPackedHybrid(reader, width, values, length)
  for (let index = 0; index < count; index++) {
    if ((values[index] ?? 0) > highest) throw new Error('a page has an impossible value')
  }
  return values
}

function checkBlocks({ view, offset }: Reader): void {
  const ahead = { view, offset }
  const size = readVarInt(ahead)
  const parts = readVarInt(ahead)
  if (size <= 0 || parts <= 0 || size % (parts * 8) !== 0) {
    throw new Error('a page has an impossible block size')
  }
}

function readLengths(reader: Reader, count: number): Int32Array {
  checkBlocks(reader)
  const lengths = new Int32Array(count)
  deltaBinaryUnpack(reader, count, lengths)
  return lengths
}

export function checkDeltas(reader: Reader, encoding: Encoding, count: number): void {
  if (encoding !== 'DELTA_BYTE_ARRAY') return checkBlocks(reader)
  // Each value starts with a part of the one before it.
  const shared = readLengths(reader, count)
  const added = readLengths(reader, count)
  let length = 0
  let total = 0
  for (let index = 0; index < count; index++) {
    length =
      within(shared[index], length, 'length') +
      within(added[index], reader.view.byteLength, 'length')
    total = within(total + length, LIMITS.heldBytes, 'unpacked size')
  }
}
