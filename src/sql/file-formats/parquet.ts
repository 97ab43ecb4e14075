import type { FileFormat } from './file-format'

export const parquet = {
  label: 'Parquet',
  imports: {
    extensions: ['parquet'],
    // The byte after "PAR1" tells it from a CSV file whose first column is called that.
    signature: { kind: 'binary', start: /^50415231(15|00)/ },
    description: 'a Parquet file',
    content: 'typed columns',
  },
  exports: {
    parquet: {
      label: 'Parquet',
      extension: 'parquet',
      mediaType: 'application/vnd.apache.parquet',
      hint: 'A column that mixes types goes as text.',
      dates: 'Columns of times get a date or timestamp type. Times with a zone are in UTC.',
    },
  },
} as const satisfies FileFormat
