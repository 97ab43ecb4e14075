import type { BlobKind } from './blob-kind'
import { gzip, zlib } from './kinds/compressed'
import { geometry } from './kinds/geometry'
import { image, olePicture } from './kinds/image'
import { jsonb } from './kinds/jsonb'
import { messagePack } from './kinds/message-pack'
import { plist } from './kinds/plist'
import { protobuf } from './kinds/protobuf'
import { utf16, utf8 } from './kinds/text'
import { vector } from './kinds/vector'

/**
 * Every kind of blob. The first that knows a blob has it, so those with a signature come before
 * those that are told by their shape. A UUID is not among them: only its column can tell it from a hash.
 */
const BLOB_KINDS: readonly BlobKind[] = [
  image,
  olePicture,
  gzip,
  plist,
  geometry,
  jsonb,
  utf8,
  utf16,
  zlib,
  vector,
  messagePack,
  protobuf,
]

/** The kind of a blob, and what a cell says of it. `start` is all of it, or its first bytes, or none. */
export function sniffBlob(
  start: Uint8Array,
  length: number,
): { readonly kind: BlobKind; readonly text: string } | undefined {
  if (start.length === 0) return undefined
  for (const kind of BLOB_KINDS) {
    const text = kind.sniff(start, length)
    if (text !== undefined) return { kind, text }
  }
  return undefined
}
