import { sized, unsignedAt, type BlobContent, type BlobKind } from '../blob-kind'

async function inflate(bytes: Uint8Array, format: CompressionFormat): Promise<Uint8Array> {
  return (await import('../decoders/inflate')).inflate(bytes, format)
}

const opener =
  (format: CompressionFormat) =>
  async (bytes: Uint8Array): Promise<BlobContent> => ({
    kind: 'packed',
    bytes: await inflate(bytes, format),
  })

function bitsAt(bytes: Uint8Array, bit: number, count: number): number {
  const pair = (bytes[bit >> 3] ?? 0) | ((bytes[(bit >> 3) + 1] ?? 0) << 8)
  return (pair >> (bit & 7)) & ((1 << count) - 1)
}

/** A deflate block with codes of its own starts with the lengths of a complete prefix code. */
function startsWithCodes(block: Uint8Array): boolean {
  if (bitsAt(block, 1, 2) !== 2) return false
  let room = 128
  for (let index = 0; index < bitsAt(block, 13, 4) + 4; index++) {
    const length = bitsAt(block, 17 + index * 3, 3)
    if (length > 0) room -= 128 >> length
  }
  return room === 0
}

function startsLikeDeflate(block: Uint8Array): boolean {
  const type = bitsAt(block, 1, 2)
  if (type === 0) return unsignedAt(block, 1, 2) + unsignedAt(block, 3, 2) === 0xffff
  return type === 1 || startsWithCodes(block)
}

export const gzip: BlobKind = {
  title: 'gzip',
  sniff: (start, length) =>
    length >= 20 && unsignedAt(start, 0, 3) === 0x1f8b08 && (start[3] ?? 0) < 0x20
      ? sized('gzip', length)
      : undefined,
  open: opener('gzip'),
}

const ZLIB_HEADERS = [0x7801, 0x785e, 0x789c, 0x78da]

export const zlib: BlobKind = {
  title: 'zlib',
  sniff: (start, length) =>
    length >= 8 &&
    ZLIB_HEADERS.includes(unsignedAt(start, 0, 2)) &&
    startsLikeDeflate(start.subarray(2))
      ? sized('zlib', length)
      : undefined,
  open: opener('deflate'),
}

/**
 * What a blob unpacks to as deflate with no header, which is what Apple's frameworks write. Only
 * unpacking can tell it from other bytes, so a failure means that it is something else.
 */
export async function bareDeflate(bytes: Uint8Array): Promise<Uint8Array | undefined> {
  if (!startsWithCodes(bytes)) return undefined
  return inflate(bytes, 'deflate-raw').catch(() => undefined)
}
