import { delimitedWriter, type DelimitedForm } from '@/sql/formats/delimited'
import { insertWriter } from '@/sql/formats/insert'
import type { RowWriter } from '@/sql/formats/row-writer'
import { uniqueNames } from '@/sql/formats/unique-names'
import type { RowsExport } from '@/sql/protocol/transfer'
import { encodeText } from '@/sql/text-bytes'
import type { Sink } from '../../files/sink'
import { DelimitedOutput } from './delimited-output'
import type { ExportedRows } from './exported-rows'
import { textPieces, writeText } from './text-output'

function* textOf(writer: RowWriter, rows: ExportedRows): Generator<string> {
  yield writer.start
  for (const row of rows.read()) yield writer.row(row)
  yield writer.end
}

export function writeRows(rows: ExportedRows, sink: Sink, writer: RowWriter): Promise<void> {
  return writeText(textOf(writer, rows), sink)
}

export function writeInserts(
  rows: ExportedRows,
  sink: Sink,
  { name, query }: RowsExport,
): Promise<void> {
  const table = query.source.kind === 'table' ? query.source.table.name : name
  return writeRows(rows, sink, insertWriter(table, uniqueNames(rows.names)))
}

export function* delimitedPieces(
  rows: ExportedRows,
  separator: string,
  form: DelimitedForm,
): Generator<Uint8Array> {
  const writer = delimitedWriter(rows.names, separator, form)
  // Without the byte-order mark, Excel reads the file in the system's code page.
  const start = form === 'spreadsheet' ? `\ufeff${writer.start}` : writer.start
  using statement = rows.prepare()
  if (!statement) return yield* textPieces(textOf({ ...writer, start }, rows))
  const columns = rows.columns ?? [...rows.names.keys()]
  const output = new DelimitedOutput(separator, form)
  output.append(encodeText(start))
  while (statement.step()) {
    rows.countRow()
    output.row(statement, columns)
    if (output.isFull) yield output.take()
  }
  yield output.take()
}

export async function writeDelimited(
  rows: ExportedRows,
  sink: Sink,
  separator: string,
  form: DelimitedForm,
): Promise<void> {
  for (const piece of delimitedPieces(rows, separator, form)) await sink.write(piece)
}
