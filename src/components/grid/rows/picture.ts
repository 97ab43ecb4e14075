import type { ModelCell, ModelColumn } from '@/models/rows/model'
import { imageType } from '@/sql/column-formats/blobs/image-type'
import { bitmapOffset } from '@/sql/column-formats/blobs/kinds/image'
import { isClipped, type Cell } from '@/sql/value'

/** Of a larger blob, a grid has not even the first bytes. */
const MAX_BYTES = 2 ** 20

export type Picture = Extract<Cell, object>

const types = new WeakMap<Picture, string | undefined>()

/** Without the wrapper that Access puts around a picture. */
export const imageIn = (bytes: Uint8Array): Uint8Array => bytes.subarray(bitmapOffset(bytes))

/** Its media type, if it is an image that is small enough for a thumbnail. */
export function typeOf(value: Picture): string | undefined {
  if (!types.has(value)) {
    const [start, length] = isClipped(value) ? [value.prefix, value.bytes] : [value, value.length]
    types.set(
      value,
      typeof start === 'string' || length > MAX_BYTES ? undefined : imageType(imageIn(start)),
    )
  }
  return types.get(value)
}

/** The cell's value, if it gets a thumbnail. */
export function pictureIn({ value }: ModelCell, { format }: ModelColumn): Picture | undefined {
  const mayBe = !format.spec.storedValues && (value instanceof Uint8Array || isClipped(value))
  return mayBe && typeOf(value) ? value : undefined
}
