import { formatBytes } from '../../../quantities'
import { BLOB_LIMITS } from '../blob-kind'

/** A browser unpacks a whole chunk at once, and a chunk can grow a thousandfold. */
const CHUNK_BYTES = 4096

function chunked(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close()
      else controller.enqueue(bytes.slice(at, (at += CHUNK_BYTES)))
    },
  })
}

export async function inflate(bytes: Uint8Array, format: CompressionFormat): Promise<Uint8Array> {
  const reader = chunked(bytes).pipeThrough(new DecompressionStream(format)).getReader()
  const parts: Uint8Array<ArrayBuffer>[] = []
  for (let size = 0; size <= BLOB_LIMITS.bytes;) {
    const { done, value } = await reader.read().catch((cause: unknown) => {
      throw new Error('It is damaged or cut short, or other bytes follow it.', { cause })
    })
    if (done) return new Uint8Array(await new Blob(parts).arrayBuffer())
    parts.push(value)
    size += value.length
  }
  await reader.cancel()
  throw new Error(`It unpacks to more than ${formatBytes(BLOB_LIMITS.bytes)}, the limit.`)
}
