import type { ExportFormat } from '@/sql/protocol/transfer'

interface FormatLabel {
  readonly label: string
  readonly extension: string
  readonly type: string
  readonly hint?: string
}

export const EXPORT_FORMATS: Readonly<Record<ExportFormat, FormatLabel>> = {
  csv: { label: 'CSV', extension: 'csv', type: 'text/csv' },
  tsv: { label: 'TSV', extension: 'tsv', type: 'text/tab-separated-values' },
  json: {
    label: 'JSON',
    extension: 'json',
    type: 'application/json',
    hint: 'One array, with an object for each row.',
  },
  jsonl: {
    label: 'JSON Lines',
    extension: 'jsonl',
    type: 'application/jsonl',
    hint: 'One object on each line.',
  },
  xlsx: {
    label: 'XLSX',
    extension: 'xlsx',
    type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    hint: 'An Excel workbook. Integers of more than 15 digits go as text, since Excel would round them.',
  },
  parquet: {
    label: 'Parquet',
    extension: 'parquet',
    type: 'application/vnd.apache.parquet',
    hint: 'A column that mixes types goes as text.',
  },
  markdown: {
    label: 'Markdown',
    extension: 'md',
    type: 'text/markdown',
    hint: 'One table. NULL is an empty cell.',
  },
  insert: {
    label: 'INSERT statements',
    extension: 'sql',
    type: 'application/sql',
    hint: 'One statement for each row.',
  },
}

/** Without what file systems refuse. */
export function fileName(stem: string, extension: string): string {
  return `${
    stem
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, '_')
      .slice(0, 120)
      .trim() || 'export'
  }.${extension}`
}
