import type { FileFormat } from './file-format'
import { ZIP } from './signatures'

export const ods = {
  label: 'ODS',
  imports: {
    extensions: ['ods'],
    signature: {
      kind: 'binary',
      start: ZIP,
      holds: /opendocument\.spreadsheet/,
      part: /^META-INF\/manifest\.xml$/,
    },
    description: 'an OpenDocument spreadsheet',
    content: 'sheets',
  },
  exports: {},
} as const satisfies FileFormat
