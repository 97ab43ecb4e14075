import type { Value } from '@/sql/value'
import { counted } from '../../limits'
import type { TableRows } from '../file-database'
import type { AccessColumn, Definition } from './definition'
import type { Pages } from './pages'
import { fieldsOf, longValue, recordsOf } from './records'
import { columnReader } from './values'

/** A page's rows can point to far more bytes than it has. */
const BATCH_BYTES = 4 * 2 ** 20

export async function openRows(
  pages: Pages,
  table: Definition,
  columns: readonly AccessColumn[],
  onRows?: (count: number) => void,
): Promise<TableRows> {
  const readers = columns.map((column) => columnReader(column, pages))
  const surveyed = columns.filter((_, index) => readers[index]?.survey)
  const surveys = readers.filter(({ survey }) => survey)
  let seen = 0
  for await (const records of surveyed.length > 0 ? recordsOf(pages, table) : []) {
    for (const record of records) {
      fieldsOf(record, surveyed, pages.jet3).forEach(
        (field, index) => field && surveys[index]?.survey?.(field),
      )
    }
    onRows?.((seen += records.length))
  }
  const notes = readers.flatMap(({ note }) => note ?? [])

  async function* batches(): AsyncGenerator<Value[][]> {
    let count = 0
    for await (const records of recordsOf(pages, table)) {
      const rows: Value[][] = []
      let held = 0
      for (const record of records) {
        const fields = fieldsOf(record, columns, pages.jet3)
        const row: Value[] = []
        for (const reader of readers) {
          let field = fields[row.length]
          if (field && reader.long) held += (field = await longValue(pages, field)).length
          row.push(field ? reader.read(field) : (reader.absent ?? null))
        }
        rows.push(row)
        if (held < BATCH_BYTES) continue
        held = 0
        yield rows.splice(0)
      }
      count += records.length
      yield rows
    }
    if (count === table.rowCount) return
    notes.push(
      `The file records ${counted(table.rowCount, 'row')}, but holds ${counted(count)}. Compact and Repair in Access may find the cause.`,
    )
  }

  return { declaredTypes: readers.map(({ declaredType }) => declaredType), notes, batches }
}

export type NamedRow = Readonly<Record<string, Value | undefined>>

/** Some columns of one of Access's own tables, whole. */
export async function namedRows(
  pages: Pages,
  table: Definition,
  names: readonly string[],
): Promise<NamedRow[]> {
  const columns = table.columns.filter(({ name }) => names.includes(name))
  const all: NamedRow[] = []
  for await (const rows of (await openRows(pages, table, columns)).batches()) {
    for (const row of rows) all.push(Object.fromEntries(columns.map((c, at) => [c.name, row[at]])))
  }
  return all
}
