import type { FileFormat } from './file-format'

export const xls = {
  label: 'XLS',
  commonName: 'Excel',
  imports: {
    extensions: ['xls'],
    // Office's compound file, or the bare records of Excel 2 to 4.
    signature: { kind: 'binary', start: /^(d0cf11e0|090[0248](04|06|08|10)00)/ },
    description: 'an old Excel workbook, or another Office file',
    content: 'sheets',
  },
  exports: {},
} as const satisfies FileFormat
