import { sized, tooMuchOrDamaged, type BlobKind } from '../blob-kind'
import { messageEvidence } from '../message-evidence'
import { evidenceNeeded } from '../readable-text'

/** Chance seldom gives a long message at all, since most bytes are no tag. */
const ENOUGH = 36

export const protobuf: BlobKind = {
  title: 'protobuf',
  sniff: (start, length) =>
    (messageEvidence(start, 0, length) ?? 0) >= Math.min(evidenceNeeded(length), ENOUGH)
      ? sized('Protobuf', length)
      : undefined,
  async open(bytes) {
    if (messageEvidence(bytes, 0, bytes.length) === undefined) throw tooMuchOrDamaged()
    const { messageTree } = await import('../decoders/protobuf-tree')
    const note = 'With no schema, types are guessed.'
    return { kind: 'tree', root: messageTree(bytes), note }
  },
}
