import { headOf, sized, viewOf, type BlobKind } from '../blob-kind'
import { imageExtension, imageType } from '../image-type'

/** No image is this short, though a signature is. */
const TOO_SHORT = 16

export const image: BlobKind = {
  title: 'image',
  anySize: true,
  sniff(start, length) {
    const type = length > TOO_SHORT ? imageType(start) : undefined
    return type && sized(`${imageExtension(type).toUpperCase()} image`, length)
  },
  open: (bytes) => ({ kind: 'image', type: imageType(bytes) ?? '' }),
}

const OLE_HEADER_BYTES = 300

/** Where the bitmap starts in an OLE object of Access. Its length stands just before it. */
export function bitmapOffset(start: Uint8Array): number | undefined {
  if (start[0] !== 0x15 || start[1] !== 0x1c) return undefined
  return /^.{4,}?PBrush\0.{12}(?=BM)/s.exec(headOf(start, OLE_HEADER_BYTES))?.[0].length
}

/** A picture in a database that came from Microsoft Access. */
export const olePicture: BlobKind = {
  title: 'OLE object',
  sniff: (start, length) =>
    bitmapOffset(start) === undefined ? undefined : sized('OLE picture', length),
  open(bytes) {
    const offset = bitmapOffset(bytes) ?? 0
    const size = viewOf(bytes).getUint32(offset - 4, true)
    return { kind: 'packed', bytes: bytes.subarray(offset, offset + size) }
  },
}
