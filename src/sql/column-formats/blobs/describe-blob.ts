import { formatCount } from '../../quantities'
import { valueText } from '../../value'
import type { Shown } from '../column-format'
import { imageExtension, imageType } from './image-type'

const MAX_HEX_BYTES = 16

/** A blob with nothing read into it. `start` is all of it, or its first bytes, or none of them. */
export function rawBlob(start: Uint8Array, length: number): Shown {
  const text = length <= MAX_HEX_BYTES ? valueText(start) : `BLOB, ${formatCount(length)} bytes`
  return { text, kind: 'blob' }
}

/** What a blob holds, in any column. It runs for each cell that is drawn, so it unpacks nothing. */
export function describeBlob(start: Uint8Array, length: number): Shown {
  const image = length > MAX_HEX_BYTES ? imageType(start) : undefined
  if (!image) return rawBlob(start, length)
  const text = `${imageExtension(image).toUpperCase()} image, ${formatCount(length)} bytes`
  return { text, kind: 'blob' }
}
