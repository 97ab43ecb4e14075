import type { FileFormat } from './file-format'

export const access = {
  label: 'Access',
  imports: {
    extensions: ['mdb', 'accdb', 'mde', 'accde'],
    // "Standard Jet" or "Standard ACE", after four bytes.
    signature: { kind: 'binary', start: /^000100005374616e6461726420(4a6574|414345)/ },
    description: 'a Microsoft Access database',
    content: 'database',
  },
  exports: {},
} as const satisfies FileFormat
