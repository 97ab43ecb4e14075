import { sized, tooMuchOrDamaged, type BlobKind } from '../blob-kind'
import { messageEvidence } from '../message-evidence'
import { evidenceNeeded } from '../readable-text'

export const protobuf: BlobKind = {
  title: 'protobuf',
  sniff: (start, length) =>
    (messageEvidence(start, 0, length) ?? 0) >= evidenceNeeded(length)
      ? sized('Protobuf', length)
      : undefined,
  async open(bytes) {
    if (messageEvidence(bytes, 0, bytes.length) === undefined) throw tooMuchOrDamaged()
    const { messageTree } = await import('../decoders/protobuf-tree')
    const note = 'With no schema, fields have numbers for names, and their types are guessed.'
    return { kind: 'tree', root: messageTree(bytes), note }
  },
}
