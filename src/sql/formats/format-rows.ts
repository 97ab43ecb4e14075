import type { Value } from '../value'
import { delimitedWriter } from './delimited'
import { insertWriter } from './insert'
import { jsonWriter } from './json'
import { markdownWriter } from './markdown'
import type { RowWriter } from './row-writer'
import { uniqueNames } from './unique-names'

export type CopyFormat = 'csv' | 'tsv' | 'json' | 'markdown' | 'insert'

interface NamedRows {
  readonly table: string
  readonly names: readonly string[]
  readonly rows: readonly (readonly Value[])[]
}

const WRITERS: Record<CopyFormat, (rows: NamedRows) => RowWriter> = {
  csv: ({ names }) => delimitedWriter(names, ',', 'spreadsheet', '\n'),
  tsv: ({ names }) => delimitedWriter(names, '\t', 'spreadsheet', '\n'),
  json: ({ names }) => jsonWriter(names),
  markdown: ({ names }) => markdownWriter(names),
  insert: ({ table, names }) => insertWriter(table, uniqueNames(names)),
}

/** Rows with their column names, as text for the clipboard. */
export function formatRows(format: CopyFormat, input: NamedRows): string {
  const writer = WRITERS[format](input)
  return writer.start + input.rows.map((row) => writer.row(row)).join('') + writer.end
}
