import { TEXT } from '@/sql/dumps/column-type'
import { copyFields } from '@/sql/dumps/postgres/escapes'
import { converter } from '@/sql/dumps/rows/convert'
import { readHead, readRows, type Row, type RowsHead } from '@/sql/dumps/rows/read-rows'
import { findColumn, Scope } from '@/sql/dumps/schema/model'
import { followScope } from '@/sql/dumps/schema/read-statement'
import { Cursor } from '@/sql/dumps/syntax/cursor'
import type { Value } from '@/sql/value'
import type { DumpFile } from '@workers/transfer/readers/dump'

/** A dump's tables, and then its rows. What only SQLite can judge, such as a view, is not shown. */
export async function describeDump(
  dump: DumpFile,
  show: (value: Value) => string,
): Promise<string[]> {
  const quiet = (): void => undefined
  const { dialect } = dump
  const schema = await dump.schema(quiet)
  const scope = new Scope(dialect)
  const conversion = { bytesOf: dialect.spelledBytes ?? dump.encode, remark: quiet }
  const lines = schema.tables.map((table) => {
    const heads = table.columns.map(({ name, type }) => `${JSON.stringify(name)} ${type.declared}`)
    return [`${schema.label(table)}:`, ...heads].join('\t')
  })
  let head: RowsHead | undefined

  function add({ path, columns }: RowsHead, row: Row): void {
    const name = scope.resolve(path)
    const table = schema.table(name)
    const values = row.map((field, index) => {
      if (field === undefined) return 'DEFAULT'
      const column = columns
        ? table && findColumn(table, columns[index] ?? '')
        : table?.columns[index]
      const type = column?.type ?? { ...TEXT, kind: 'any' }
      const read = (wide: boolean): Value | undefined => converter(type, wide, conversion)(field)
      return show(read(false) ?? read(true) ?? null)
    })
    lines.push([`${schema.label(name)}:`, ...values].join('\t'))
  }

  await dump.read((piece) => {
    if ('lines' in piece) {
      for (const line of piece.lines.split(/\r?\n/).slice(0, -1))
        if (head) add(head, copyFields(line))
      return
    }
    const lexer = dump.lexer(piece)
    head = readHead(lexer)
    if (!head) followScope(new Cursor(lexer.nodes(), dialect), scope)
    else if (!head.copy) for (const row of readRows(lexer, head)) add(head, row)
  }, quiet)
  for (const { kind, what, items } of schema.listing.groups) {
    console.error(`Note: ${kind}: ${[what, ...items].join(' · ')}`)
  }
  return lines
}
