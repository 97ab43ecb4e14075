import type { SyncFile } from './file-store'
import { eachBlock } from './memory-store'

/** Each read of a `File` is a round trip to the browser, which costs more than this many bytes. */
const BLOCK_BYTES = 256 * 1024
const KEPT_BLOCKS = 32

/** Reads a `File` in place. Lookups in other tables hop about, so small reads share a few blocks. */
export function droppedFile(blob: Blob): SyncFile {
  const reader = new FileReaderSync()
  const { size } = blob
  const blocks = new Map<number, Uint8Array>()
  const refuse = (): never => {
    throw new Error('A dropped file is never written.')
  }

  function slice(at: number, length: number): Uint8Array {
    const bytes = new Uint8Array(reader.readAsArrayBuffer(blob.slice(at, at + length)))
    if (bytes.length < Math.min(length, size - at)) {
      throw new DOMException('The file has shrunk.', 'NotReadableError')
    }
    return bytes
  }

  function block(index: number): Uint8Array {
    const bytes = blocks.get(index) ?? slice(index * BLOCK_BYTES, BLOCK_BYTES)
    // A map keeps its order, so the first key is the one used longest ago.
    blocks.delete(index)
    blocks.set(index, bytes)
    const [oldest = index] = blocks.keys()
    if (blocks.size > KEPT_BLOCKS) blocks.delete(oldest)
    return bytes
  }

  return {
    read(into, { at }) {
      const wanted = into.subarray(0, Math.max(0, size - at))
      if (wanted.length > BLOCK_BYTES) wanted.set(slice(at, wanted.length))
      else {
        eachBlock(wanted, at, BLOCK_BYTES, (part, index, offset) =>
          part.set(block(index).subarray(offset, offset + part.length)),
        )
      }
      return wanted.length
    },
    write: refuse,
    truncate: refuse,
    getSize: () => size,
    flush() {},
    close: () => blocks.clear(),
  }
}
