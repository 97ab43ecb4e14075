import type { Encoding, SchemaElement } from 'hyparquet'
import { alpDecode } from 'hyparquet/src/alp.js'
import { concatBytes } from '../input/input-file'
import { LIMITS } from '../limits'
import { PageBytes, viewOf, within } from './parquet-bytes'

// hyparquet decodes only whole pages, and trusts every count in them. These decoders give one value
// a call, so a page of millions costs only what is read of it, and no count can fill the memory.

/** Writers pad a page's last run to a block of their own size. */
const PADDING = 4096
const WIDTHS: Readonly<Record<string, number>> = { INT32: 4, FLOAT: 4, INT64: 8, DOUBLE: 8 }

/** A value of one of Parquet's physical types. */
export type Stored = boolean | number | bigint | Uint8Array

/** Repeated and bit-packed runs, which hold at most `count` values. */
export function runs(
  bytes: PageBytes,
  width: number,
  highest: number,
  count: number,
): () => number {
  let left = count
  let inRun = 0
  let packed = false
  let value = 0
  return () => {
    while (inRun === 0) {
      const header = bytes.count()
      packed = header % 2 === 1
      inRun = within(packed ? (header - 1) * 4 : header / 2, left + PADDING, 'run length')
      left -= inRun
      if (!packed) value = bytes.bits(8 * Math.ceil(width / 8))
    }
    inRun--
    if (packed) value = bytes.bits(width)
    if (value > highest) throw new Error('a page has an impossible value')
    return value
  }
}

export function plain(bytes: PageBytes, { type, type_length }: SchemaElement): () => Stored {
  switch (type) {
    case 'BOOLEAN':
      return () => bytes.bits(1) === 1
    case 'INT32':
      return () => bytes.int32()
    case 'INT64':
      return () => bytes.int64()
    case 'INT96':
      return () => bytes.take(12)
    case 'FLOAT':
      return () => bytes.float32()
    case 'DOUBLE':
      return () => bytes.float64()
    case 'BYTE_ARRAY':
      return () => bytes.take(bytes.int32())
    case 'FIXED_LEN_BYTE_ARRAY': {
      const length = within(type_length || undefined, LIMITS.heldBytes, 'length')
      return () => bytes.take(length)
    }
    default:
      throw new Error('its type is unknown')
  }
}

/** Differences from one value to the next: each is `least` and so many bits more. */
interface Miniblock {
  readonly least: bigint
  readonly width: number
  readonly count: number
  readonly packed: Uint8Array
}

function* miniblocks(bytes: PageBytes, most: number): Generator<Miniblock> {
  const size = bytes.count()
  const parts = bytes.count()
  if (size === 0 || parts === 0 || size % (parts * 8) !== 0) {
    throw new Error('a page has an impossible block size')
  }
  const count = size / parts
  let left = within(bytes.count(), most, 'count of values') - 1
  yield { least: bytes.signed(), width: 0, count: 1, packed: new Uint8Array() }
  while (left > 0) {
    const least = bytes.signed()
    for (const width of bytes.take(parts)) {
      if (left <= 0) break
      // Some writers do not pad the last one.
      const length = Math.min((count / 8) * within(width, 64, 'bit width'), bytes.left)
      yield { least, width, count: Math.min(count, left), packed: bytes.take(length) }
      left -= count
    }
  }
}

function deltas(blocks: Iterator<Miniblock>): () => bigint {
  let block: Miniblock
  let bits: PageBytes
  let left = 0
  let value = 0n
  return () => {
    if (left === 0) {
      const next = blocks.next()
      if (next.done) throw new Error('a page ends before its values do')
      block = next.value
      bits = PageBytes.of(block.packed)
      left = block.count
    }
    left--
    const { least, width } = block
    const low = BigInt(bits.bits(Math.min(width, 32)))
    const step = width > 32 ? low | (BigInt(bits.bits(width - 32)) << 32n) : low
    return (value = BigInt.asIntN(64, value + least + step))
  }
}

function narrow(next: () => bigint): () => number {
  return () => Number(BigInt.asIntN(32, next()))
}

/** All lengths come before the first text, so they are set aside, still packed. */
function lengths(bytes: PageBytes, most: number): () => number {
  return narrow(deltas([...miniblocks(bytes, most)].values()))
}

/** Each value starts with a part of the one before it. */
function prefixed(bytes: PageBytes, most: number): () => Uint8Array {
  const shared = lengths(bytes, most)
  const added = lengths(bytes, most)
  let value = new Uint8Array()
  let total = 0
  return () => {
    const start = value.subarray(0, within(shared(), value.length, 'length'))
    value = concatBytes([start, bytes.take(added())])
    total = within(total + value.length, LIMITS.heldBytes, 'unpacked size')
    return value
  }
}

/** The first bytes of all values, then all the second bytes, and so on. */
function split(bytes: PageBytes, element: SchemaElement): () => Stored {
  const width = WIDTHS[element.type ?? ''] ?? element.type_length ?? 0
  const count = within(bytes.left / width, bytes.left, 'size')
  const streams = bytes.take(bytes.left)
  function* joined(): Generator<Uint8Array> {
    for (let first = 0; first < count; first += PADDING) {
      const length = Math.min(PADDING, count - first)
      const piece = new Uint8Array(length * width)
      for (let byte = 0; byte < width; byte++) {
        for (let index = 0; index < length; index++) {
          piece[index * width + byte] = streams[byte * count + first + index] as number
        }
      }
      yield piece
    }
  }
  return plain(new PageBytes(joined(), streams.length), element)
}

/** The positions in the dictionary that a page's values have. */
export function positions(bytes: PageBytes, entries: number, count: number): () => number {
  const width = within(bytes.byte(), 32, 'bit width')
  // Without bits, every value is the dictionary's first, and some writers then give no runs.
  if (width === 0 && bytes.left === 0) return () => within(0, entries - 1, 'value')
  return runs(bytes, width, entries - 1, count)
}

/** `count` includes the page's NULLs, and `countPresent` goes through its levels to leave them out. */
export function values(
  bytes: PageBytes,
  encoding: Encoding,
  element: SchemaElement,
  count: number,
  countPresent: () => number,
): () => Stored {
  const { type = 'BYTE_ARRAY' } = element
  const isBytes = type.endsWith('BYTE_ARRAY')
  if (encoding === 'PLAIN') return plain(bytes, element)
  if (encoding === 'RLE' && type === 'BOOLEAN') {
    bytes.int32()
    const next = runs(bytes, 1, 1, count)
    return () => next() === 1
  }
  if (encoding === 'DELTA_BINARY_PACKED' && (type === 'INT32' || type === 'INT64')) {
    const next = deltas(miniblocks(bytes, count))
    return type === 'INT32' ? narrow(next) : next
  }
  if (encoding === 'DELTA_LENGTH_BYTE_ARRAY' && isBytes) {
    const length = lengths(bytes, count)
    return () => bytes.take(length())
  }
  if (encoding === 'DELTA_BYTE_ARRAY' && isBytes) return prefixed(bytes, count)
  if (encoding === 'BYTE_STREAM_SPLIT' && (type in WIDTHS || type === 'FIXED_LEN_BYTE_ARRAY')) {
    return split(bytes, element)
  }
  if (encoding === 'ALP' && (type === 'FLOAT' || type === 'DOUBLE')) {
    const reader = { view: viewOf(bytes.take(bytes.left)), offset: 0 }
    const reals = alpDecode(reader, countPresent(), type)
    let at = 0
    return () => reals[at++] as number
  }
  throw new Error('a page has an encoding that is unknown, or that its type cannot have')
}
