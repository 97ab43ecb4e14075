import { boxOf } from '../../../geometry/box'
import { Malformed } from '../../../geometry/geometry-cursor'
import { describeGeometry, readGeometry } from '../../../geometry/read-geometry'
import type { BlobKind } from '../blob-kind'

export const geometry: BlobKind = {
  title: 'geometry',
  sniff: describeGeometry,
  open(bytes) {
    try {
      const stored = readGeometry(bytes)
      return { kind: 'geometry', ...stored, box: boxOf(stored.geometry) }
    } catch (error) {
      if (!(error instanceof Malformed)) throw error
      throw new Error(`It cannot be read, since ${error.message}.`, { cause: error })
    }
  },
}
