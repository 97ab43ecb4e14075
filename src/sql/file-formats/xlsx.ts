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
      hint: 'An Excel workbook. Blobs go as text, and so do integers of more than 15 digits, which Excel would round.',
      dates:
        'Columns of times become date cells, to the millisecond. Times with a zone are in UTC.',
    },
  },
} as const satisfies FileFormat
