import { toError } from '../../error'
import { formatBytes } from '../../quantities'
import { PREFIX_BYTES } from '../../rows/projection'
import { BLOB_LIMITS, type BlobContent, type BlobKind } from './blob-kind'
import { sniffBlob } from './blob-kinds'
import { bareDeflate } from './kinds/compressed'

export interface OpenedBlob {
  /** From the outside in, such as `gzip` and `protobuf`. */
  readonly titles: readonly string[]
  /** The bytes inside all packing. They are the blob itself where it has none. */
  readonly bytes: Uint8Array
  readonly content?: Exclude<BlobContent, { kind: 'packed' }>
  /** Why the bytes are not read as what they start like. */
  readonly problem?: string
}

const kindOf = (bytes: Uint8Array): BlobKind | undefined =>
  sniffBlob(bytes.subarray(0, PREFIX_BYTES), bytes.length)?.kind

async function openLayer(bytes: Uint8Array, titles: readonly string[]): Promise<OpenedBlob> {
  const kind = kindOf(bytes)
  if (!kind) {
    const inside = titles.length === 0 ? await bareDeflate(bytes) : undefined
    return inside && kindOf(inside) ? openLayer(inside, ['deflate']) : { titles, bytes }
  }
  const failed = (why: string): OpenedBlob => ({
    titles,
    bytes,
    problem: `It starts like ${kind.title}, but is shown as hex. ${why}`,
  })
  if (bytes.length > BLOB_LIMITS.bytes && !kind.anySize) {
    return failed(`It is larger than ${formatBytes(BLOB_LIMITS.bytes)}, the limit.`)
  }
  try {
    const content = await kind.open(bytes)
    if (content.kind !== 'packed') return { titles: [...titles, kind.title], bytes, content }
    if (titles.length < BLOB_LIMITS.layers)
      return await openLayer(content.bytes, [...titles, kind.title])
    return failed(`It is packed more than ${BLOB_LIMITS.layers} times over, the limit.`)
  } catch (error) {
    return failed(toError(error).message)
  }
}

/** Unpacks and decodes a whole blob, as far as it goes. */
export function openBlob(bytes: Uint8Array): Promise<OpenedBlob> {
  return openLayer(bytes, [])
}
