import { Decompress } from 'fzstd'
import type { CompressionCodec } from 'hyparquet'
import { compressors, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors'
import { decompressPage } from 'hyparquet/src/datapage.js'
import { PageBytes, viewOf, within } from './parquet-bytes'

/** Most writers keep a page near 1 MB. DuckDB lets one grow to 100 MB. */
const LARGE_PAGE = 2 * 2 ** 20
const PIECE_BYTES = 256 * 1024
/** How far back the usual Snappy compressors refer. */
const SNAPPY_REACH = 64 * 1024
const LONGEST_COPY = 64
/** Small, since Zstandard can pack a piece into a few bytes. */
const ZSTD_STEP = 256

const COMPRESSORS = {
  ...compressors,
  LZ4: (input: Uint8Array, length: number): Uint8Array =>
    (isFramed(input) ? decompressLz4 : decompressLz4Raw)(input, length),
}

/** Hadoop puts LZ4 blocks in frames. The library would follow a negative length round and round. */
function isFramed(input: Uint8Array): boolean {
  const view = viewOf(input)
  let at = 0
  while (at + 8 <= input.length) at += 8 + view.getUint32(at + 4)
  return at === input.length
}

function* zstdPieces(packed: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = []
  const decoder = new Decompress((piece) => pieces.push(piece))
  for (let at = 0; at < packed.length; at += ZSTD_STEP) {
    decoder.push(packed.subarray(at, at + ZSTD_STEP))
    yield* pieces.splice(0)
  }
}

/** Snappy is a series of literal bytes, and of copies from what it has already given. */
function* snappyPieces(packed: Uint8Array, size: number): Generator<Uint8Array> {
  const input = PageBytes.of(packed)
  if (input.count() !== size) throw new Error('a page has a wrong unpacked size')
  let recent = new Uint8Array()
  let literal = 0
  for (let given = 0; input.left > 0;) {
    const output = new Uint8Array(SNAPPY_REACH + PIECE_BYTES + LONGEST_COPY)
    output.set(recent)
    const full = recent.length + PIECE_BYTES
    let at = recent.length
    while (at < full && input.left > 0) {
      if (literal > 0) {
        const length = Math.min(literal, full - at)
        if (length > LONGEST_COPY) output.set(input.take(length), at)
        else for (let index = 0; index < length; index++) output[at + index] = input.byte()
        at += length
        literal -= length
        continue
      }
      const tag = input.byte()
      const kind = tag & 3
      const upper = tag >> 2
      if (kind === 0) {
        literal = 1 + (upper < 60 ? upper : input.bits(8 * (upper - 59)))
        continue
      }
      const end = at + (kind === 1 ? 4 + (upper & 7) : 1 + upper)
      const back = kind === 1 ? ((tag >> 5) << 8) + input.byte() : input.bits(16 * (kind - 1))
      within(back - 1, given + at - recent.length - 1, 'copy')
      // The format allows a longer reach, and then only the whole page will do.
      if (back > at)
        return yield decompressPage(packed, size, 'SNAPPY', COMPRESSORS).subarray(given)
      for (; at < end; at++) output[at] = output[at - back] as number
    }
    given += at - recent.length
    yield output.subarray(recent.length, at)
    recent = output.subarray(Math.max(0, at - SNAPPY_REACH), at)
  }
}

const IN_PIECES: Partial<Record<CompressionCodec, typeof snappyPieces>> = {
  SNAPPY: snappyPieces,
  ZSTD: zstdPieces,
}

/** How much memory a page takes while it is read. */
export function heldBytes(packed: number, size: number, codec: CompressionCodec): number {
  return size > LARGE_PAGE && IN_PIECES[codec] ? packed : size
}

/** A large page is unpacked only as far as it is read, where its codec allows that. */
export function unpack(packed: Uint8Array, size: number, codec: CompressionCodec): PageBytes {
  // A page of NULLs can be empty, which is no valid stream in most codecs.
  if (size === 0) return PageBytes.of(new Uint8Array())
  const inPieces = size > LARGE_PAGE && IN_PIECES[codec]
  if (inPieces) return new PageBytes(inPieces(packed, size), size)
  return PageBytes.of(decompressPage(packed, size, codec, COMPRESSORS))
}
