import type { FileFormat } from './file-format'

export const zip = {
  label: 'ZIP',
  commonName: 'zip',
  imports: {
    extensions: ['zip'],
    // The second is how an empty one starts.
    signature: { kind: 'binary', start: /^504b(0304|0506)/ },
    description: 'a zip archive',
    content: 'archive',
  },
  exports: {},
} as const satisfies FileFormat
