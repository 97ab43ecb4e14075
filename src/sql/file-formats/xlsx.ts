import type { FileFormat } from './file-format'
import { ZIP } from './signatures'

export const xlsx = {
  label: 'XLSX',
  commonName: 'Excel',
  imports: {
    extensions: ['xlsx', 'xlsm'],
    signature: {
      kind: 'binary',
      start: ZIP,
      holds: /xl\/(workbook|worksheets|_rels)/,
      part: /^_rels\/\.rels$/i,
    },
    description: 'an Excel workbook',
    content: 'sheets',
  },
  exports: {
    xlsx: {
      label: 'XLSX',
      extension: 'xlsx',
      mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      hint: 'An Excel workbook. Integers of more than 15 digits go as text, since Excel would round them.',
    },
  },
} as const satisfies FileFormat
