import { BLOB_LIMITS, sized, tooMuchOrDamaged, unsignedAt, type BlobKind } from '../blob-kind'
import { evidenceNeeded, textEvidence } from '../readable-text'

interface Head {
  readonly type: 'scalar' | 'string' | 'array' | 'map'
  /** The bytes that follow, or the entries of a container. */
  readonly size: number
  /** Where they start. */
  readonly body: number
}

/** For the markers from 0xc0, how many bytes give a length. */
const LENGTH_SIZES = '00001241240000000000000001242424'
/** For the same markers, how many bytes follow besides. */
const FIXED_SIZES = [0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 4, 8, 1, 2, 4, 8, 1, 2, 4, 8, 2, 3, 5, 9, 17]
const NEVER_USED = 0xc1

function headAt(bytes: Uint8Array, at: number, marker: number): Head {
  const body = at + 1
  if (marker < 0x80 || marker >= 0xe0) return { type: 'scalar', size: 0, body }
  if (marker < 0xa0) return { type: marker < 0x90 ? 'map' : 'array', size: marker & 15, body }
  if (marker < 0xc0) return { type: 'string', size: marker & 31, body }
  const lengthSize = Number(LENGTH_SIZES[marker - 0xc0])
  const size = unsignedAt(bytes, body, lengthSize) + (FIXED_SIZES[marker - 0xc0] ?? 0)
  const container = marker < 0xde ? 'array' : 'map'
  const type = marker < 0xd9 ? 'scalar' : marker < 0xdc ? 'string' : container
  return { type, size, body: body + lengthSize }
}

/** Most bytes are a small integer, which says little. Nil, a boolean or a double has one marker. */
function markerEvidence(marker: number): number {
  if (marker < 0x80 || marker >= 0xe0) return marker < 16 ? 3 : 0
  return [0xc0, 0xc2, 0xc3, 0xcb].includes(marker) ? 6 : 2.5
}

const KEY_EVIDENCE = 10
/** What a random marker earns. Past the first values it is taken off, or long noise would add up. */
const [CHANCE_EVIDENCE, FREE_VALUES] = [1.7, 4]

/** How many bits of evidence it is that a blob is one array or map; undefined where it is none. */
function packEvidence(start: Uint8Array, length: number): number | undefined {
  /** How many values each open container still lacks. A map's keys count too. */
  const open: { left: number; isMap: boolean }[] = []
  let bits = 0
  for (let at = 0, count = 0; count < BLOB_LIMITS.values; count++) {
    const marker = start[at]
    if (marker === undefined) return at < length ? bits : undefined
    const { type, size, body } = headAt(start, at, marker)
    const parent = open.at(-1)
    const isContainer = type === 'array' || type === 'map'
    if (marker === NEVER_USED || body + size > length || !(parent || isContainer)) return undefined
    const isKey = parent?.isMap && parent.left % 2 === 0
    if (parent) parent.left--
    bits += markerEvidence(marker) - (count < FREE_VALUES ? 0 : CHANCE_EVIDENCE)
    at = isContainer ? body : body + size
    if (isContainer) open.push({ left: type === 'map' ? size * 2 : size, isMap: type === 'map' })
    else if (type === 'string' && size > 0 && bits < 2 * evidenceNeeded(length)) {
      const text = textEvidence(start, body, at)
      // Old writers kept raw bytes in strings, but chance does so far more often.
      bits += text === 0 ? -KEY_EVIDENCE : text + (isKey ? KEY_EVIDENCE : 0)
    }
    while (open.at(-1)?.left === 0) open.pop()
    if (open.length === 0) return at === length ? bits + 5 : undefined
  }
  return undefined
}

export const messagePack: BlobKind = {
  title: 'MessagePack',
  sniff: (start, length) =>
    (packEvidence(start, length) ?? 0) >= evidenceNeeded(length)
      ? sized('MessagePack', length)
      : undefined,
  async open(bytes) {
    // This also holds every count to the bytes that there are, before the decoder allocates by it.
    if (packEvidence(bytes, bytes.length) === undefined) throw tooMuchOrDamaged()
    const { packTree } = await import('../decoders/message-pack-tree')
    return { kind: 'tree', root: packTree(bytes) }
  },
}
