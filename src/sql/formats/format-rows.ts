import type { Column } from '../schema'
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
  /** Where `table` is a real one: the column of it that each value comes from, if any. */
  readonly origins?: readonly (Column | undefined)[]
}

/** A table takes no value for a generated or computed column, and knows no alias. */
function insertsInto({ table, names, origins }: NamedRows): RowWriter {
  if (!origins) return insertWriter(table, uniqueNames(names))
  const positions = new Map<string, number>()
  for (const [position, origin] of origins.entries()) {
    if (origin && !origin.generated) positions.set(origin.name, position)
  }
  if (positions.size === 0) {
    throw new Error(`An INSERT into ${table} takes none of these columns, since they are computed.`)
  }
  const writer = insertWriter(table, [...positions.keys()])
  const kept = [...positions.values()]
  return { ...writer, row: (values) => writer.row(kept.map((at) => values[at] ?? null)) }
}

const WRITERS: Record<CopyFormat, (rows: NamedRows) => RowWriter> = {
  csv: ({ names }) => delimitedWriter(names, ',', 'spreadsheet', '\n'),
  tsv: ({ names }) => delimitedWriter(names, '\t', 'spreadsheet', '\n'),
  json: ({ names }) => jsonWriter(names),
  markdown: ({ names }) => markdownWriter(names),
  insert: insertsInto,
}

/** Rows with their column names, as text for the clipboard. */
export function formatRows(format: CopyFormat, input: NamedRows): string {
  const writer = WRITERS[format](input)
  return writer.start + input.rows.map((row) => writer.row(row)).join('') + writer.end
}
