import type { Box } from '../../geometry/box'
import type { StoredGeometry } from '../../geometry/geometry'
import { formatCount } from '../../quantities'
import { isClipped, type Cell } from '../../value'
import type { TreeValue } from './tree-value'

/** What a blob turns out to hold. The inspector has a way to show each. */
export type BlobContent =
  | { readonly kind: 'image'; readonly type: string }
  | { readonly kind: 'text'; readonly text: string }
  /** JSON that spells what the bytes hold, though they are not text. */
  | { readonly kind: 'json'; readonly text: string }
  | { readonly kind: 'tree'; readonly root: TreeValue; readonly note?: string }
  /** An empty one has no box. */
  | ({ readonly kind: 'geometry'; readonly box?: Box } & StoredGeometry)
  /** Another blob, which is opened in its turn. */
  | { readonly kind: 'packed'; readonly bytes: Uint8Array }

/** One kind of blob that can be told by its own bytes, in any column. */
export interface BlobKind {
  /** As it stands in a sentence, such as `binary plist`. */
  readonly title: string
  /** Opening it takes no work of ours, so the limit on a blob's size does not apply. */
  readonly anySize?: boolean
  /**
   * What a cell says of a blob of this kind; undefined for any other. `start` is at most the first
   * 2 KB of its `length` bytes. It runs for each cell that is drawn, and must be sure.
   */
  sniff(start: Uint8Array, length: number): string | undefined
  /** Reads all of it, with a decoder that is loaded on demand. Throws why it cannot. */
  open(bytes: Uint8Array): BlobContent | Promise<BlobContent>
}

export const BLOB_LIMITS = {
  /** The largest blob that is decoded, and the most that one unpacks to. */
  bytes: 16_000_000,
  /** Packings, one inside another. */
  layers: 4,
  /** In one plist, MessagePack value or protobuf message. */
  values: 1_000_000,
} as const

/** Such as `gzip, 1,204 bytes`. */
export function sized(what: string, length: number): string {
  return `${what}, ${formatCount(length)} bytes`
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** A big-endian number. Bytes past the end count as 0. */
export function unsignedAt(bytes: Uint8Array, start: number, size: number): number {
  let value = 0
  for (let at = start; at < start + size; at++) value = value * 256 + (bytes[at] ?? 0)
  return value
}

/** One character for each of the first bytes, to match a signature against. */
export function headOf(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length))
}

export function tooMuchOrDamaged(): Error {
  const most = formatCount(BLOB_LIMITS.values)
  return new Error(`It is damaged further on, or has more than ${most} values, the limit.`)
}

/** The part of a cell's blob that is at hand, and the length of all of it. */
export function blobIn(cell: Cell): { start: Uint8Array; length: number } | undefined {
  const start = isClipped(cell) ? cell.prefix : cell
  if (!(start instanceof Uint8Array)) return undefined
  return { start, length: isClipped(cell) ? cell.bytes : start.length }
}
