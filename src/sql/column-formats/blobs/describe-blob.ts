import { PREFIX_BYTES } from '../../rows/projection'
import { valueText } from '../../value'
import type { Shown } from '../column-format'
import { sized } from './blob-kind'
import { sniffBlob } from './blob-kinds'

const MAX_HEX_BYTES = 16

/** A blob with nothing read into it. `start` is all of it, or its first bytes, or none of them. */
export function rawBlob(start: Uint8Array, length: number): Shown {
  return { text: length <= MAX_HEX_BYTES ? valueText(start) : sized('BLOB', length), kind: 'blob' }
}

const described = new WeakMap<Uint8Array, Shown>()

/** What a blob holds, in any column. It runs for each cell that is drawn, so it unpacks nothing. */
export function describeBlob(start: Uint8Array, length: number): Shown {
  let shown = described.get(start)
  if (!shown) {
    const text = sniffBlob(start.subarray(0, PREFIX_BYTES), length)?.text
    shown = text === undefined ? rawBlob(start, length) : { text, kind: 'blob' }
    described.set(start, shown)
  }
  return shown
}
