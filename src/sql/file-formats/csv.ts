import type { FileFormat } from './file-format'

function isDelimited(text: string): boolean {
  const lines = text.replace(/"[^"]*"/g, '').split(/\r\n?|\n/, 3)
  const [first = '', second = ''] = lines
  return [...',;\t|'].some((mark) => {
    const fields = first.split(mark).length
    return fields > 1 && second.split(mark).length === fields
  })
}

export const csv = {
  label: 'CSV',
  imports: {
    extensions: ['csv', 'tsv', 'tab', 'psv'],
    signature: { kind: 'text', label: 'CSV or TSV', likely: isDelimited },
    description: 'CSV text',
    content: 'records',
  },
  exports: {
    csv: { label: 'CSV', extension: 'csv', mediaType: 'text/csv', delimited: true },
    tsv: {
      label: 'TSV',
      extension: 'tsv',
      mediaType: 'text/tab-separated-values',
      delimited: true,
    },
  },
} as const satisfies FileFormat
