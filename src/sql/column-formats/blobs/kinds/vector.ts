import { formatCount } from '../../../quantities'
import { viewOf, type BlobKind } from '../blob-kind'
import { list, type TreeValue } from '../tree-value'

/** Of random floats, one in eight is of such a size. */
const [SMALLEST, LARGEST] = [1e-6, 1e4]
/** Real embeddings have a few components that are nearly 0. */
const TINY_SHARE = 0.05
/** So many floats are all of a likely size by chance less than once in ten million times. */
export const SURE_FLOATS = 8
const SHOWN_FLOATS = 8

/** The little-endian floats in the bytes, if all are finite. */
export function floatsIn(start: Uint8Array, length = start.length): number[] | undefined {
  if (length === 0 || length % 4 !== 0) return undefined
  const view = viewOf(start)
  const floats: number[] = []
  for (let at = 0; at + 4 <= start.length; at += 4) floats.push(view.getFloat32(at, true))
  return floats.every(Number.isFinite) ? floats : undefined
}

/** Whether they are like measurements, and not like other bytes read as floats. */
export function areLikely(floats: readonly number[]): boolean {
  const sizes = floats.filter((float) => float !== 0).map(Math.abs)
  // Round doubles read as pairs of a zero and a float.
  const areDoubles = floats.length % 2 === 0 && floats.every((float, at) => at % 2 || float === 0)
  return (
    sizes.length > 0 &&
    !areDoubles &&
    sizes.every((size) => size <= LARGEST) &&
    sizes.filter((size) => size < SMALLEST).length <= sizes.length * TINY_SHARE
  )
}

/** The fewest digits that read back as the same float32. */
export function floatText(float: number): string {
  if (Object.is(float, -0)) return '-0'
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(float.toPrecision(digits))
    if (Math.fround(short) === float) return String(short)
  }
  return String(Number(float.toPrecision(9)))
}

export function vectorText(floats: readonly number[]): string {
  return `[${floats.map(floatText).join(', ')}]`
}

export function describeVector(floats: readonly number[], length: number): string {
  const first = floats.slice(0, SHOWN_FLOATS).map(floatText)
  if (first.length < length / 4) first.push('…')
  return `Vector of ${formatCount(length / 4)}: ${first.join(', ')}`
}

export const vector: BlobKind = {
  title: 'float32 vector',
  sniff(start, length) {
    const first = floatsIn(start.subarray(0, SURE_FLOATS * 4), length)
    if (!first?.every((float) => Math.abs(float) <= LARGEST)) return undefined
    const floats = floatsIn(start, length)
    // Different values count, since a repeated pattern of bytes is one piece of evidence.
    const isSure = floats && areLikely(floats) && new Set(floats).size >= SURE_FLOATS
    return isSure ? describeVector(floats, length) : undefined
  },
  open(bytes) {
    const floats = floatsIn(bytes)
    if (!floats) throw new Error('Further on it has bytes that are not numbers.')
    const text = (float: number): TreeValue => ({ kind: 'number', text: floatText(float) })
    return { kind: 'tree', root: list(floats, text) }
  },
}
