import { delimitedWriter } from '@/sql/formats/delimited'
import { insertWriter } from '@/sql/formats/insert'
import { jsonLinesWriter, jsonWriter } from '@/sql/formats/json'
import { markdownWriter } from '@/sql/formats/markdown'
import type { RowWriter } from '@/sql/formats/row-writer'
import { uniqueNames } from '@/sql/formats/unique-names'
import type { ExportReport, RowsExport } from '@/sql/protocol/transfer'
import { encodeText } from '@/sql/text-bytes'
import type { RequestContext } from '../../connections/request'
import type { Sink } from '../../files/sink'
import { DelimitedOutput } from './delimited-output'
import { ExportedRows } from './exported-rows'
import { writeText } from './text-output'

function separatorOf(format: RowsExport['format']): string {
  return format === 'tsv' ? '\t' : ','
}

function textWriter(
  { format, form, name, query }: RowsExport,
  names: readonly string[],
): RowWriter {
  if (format === 'json') return jsonWriter(names)
  if (format === 'jsonl') return jsonLinesWriter(names)
  if (format === 'markdown') return markdownWriter(names)
  if (format === 'insert') {
    const table = query.source.kind === 'table' ? query.source.table.name : name
    return insertWriter(table, uniqueNames(names))
  }
  const writer = delimitedWriter(names, separatorOf(format), form)
  // Without the byte-order mark, Excel reads the file in the system's code page.
  return form === 'spreadsheet' ? { ...writer, start: `\ufeff${writer.start}` } : writer
}

function* textOf(writer: RowWriter, rows: ExportedRows): Generator<string> {
  yield writer.start
  for (const row of rows.read()) yield writer.row(row)
  yield writer.end
}

async function writeRows(request: RowsExport, rows: ExportedRows, sink: Sink): Promise<void> {
  const { format, form } = request
  const writer = textWriter(request, rows.names)
  using statement = format === 'csv' || format === 'tsv' ? rows.prepare() : undefined
  if (!statement) return await writeText(textOf(writer, rows), sink)
  const columns = rows.columns ?? [...rows.names.keys()]
  const output = new DelimitedOutput(separatorOf(format), form)
  output.append(encodeText(writer.start))
  while (statement.step()) {
    rows.countRow()
    output.row(statement, columns)
    if (output.isFull) await sink.write(output.take())
  }
  await sink.write(output.take())
}

export async function exportRows(
  request: RowsExport,
  sink: Sink,
  context: RequestContext,
): Promise<ExportReport> {
  const rows = new ExportedRows(request, context)
  let warnings: string[] = []
  if (request.format === 'xlsx') await (await import('./xlsx')).writeXlsx(rows, request.name, sink)
  else if (request.format === 'parquet') {
    warnings = await (await import('./parquet')).writeParquet(rows, sink)
  } else await writeRows(request, rows, sink)
  return { rows: rows.count, warnings }
}
