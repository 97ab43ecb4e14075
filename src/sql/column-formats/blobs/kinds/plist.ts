import { headOf, sized, type BlobKind } from '../blob-kind'

/** The signature, one object, its offset and the trailer. */
const SHORTEST = 42

export const plist: BlobKind = {
  title: 'binary plist',
  sniff(start, length) {
    if (length < SHORTEST || headOf(start, 8) !== 'bplist00') return undefined
    const isArchive = headOf(start, 200).includes('$archiver')
    return sized(isArchive ? 'Keyed archive' : 'Binary plist', length)
  },
  async open(bytes) {
    const { plistTree } = await import('../decoders/plist-tree')
    return { kind: 'tree', root: plistTree(bytes) }
  },
}
