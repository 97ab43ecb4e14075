import { storageClass } from '../../value'
import type { FormatDefinition } from '../column-format'
import { share } from '../evidence'

/** Blobs of any kind. Each says what it is by itself, through `describeBlob`. */
export const blob: FormatDefinition = {
  title: 'Blob',
  family: 'Blobs',
  showsStored: true,
  detect({ declaredType, values }) {
    const holdsBlobs =
      values.length === 0
        ? /^\w*blob$/i.test(declaredType)
        : share(values, (value) => storageClass(value) === 'blob') > 0.5
    return holdsBlobs ? 'fallback' : undefined
  },
  create: () => ({
    label: '',
    editor: (like) => ({ kind: like === null || storageClass(like) === 'blob' ? 'blob' : 'text' }),
  }),
}
