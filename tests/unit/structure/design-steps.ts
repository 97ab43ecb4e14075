import type { SchemaChange } from '@/sql/design/plan'
import { draftOf, type ColumnDraft, type TableDraft } from '@/sql/design/table-draft'
import { quoteName } from '@/sql/quote'
import { setColumn } from '@/models/designer/draft-edits'
import type { TestDatabase } from '../../support/engine'

export const main = (name: string) => ({ schema: 'main', name })

export function rows(db: TestDatabase, text: string) {
  return db.worker.all({ text, values: [] })
}

export function definition(db: TestDatabase, name: string) {
  const text = 'SELECT sql FROM sqlite_schema WHERE name = ?'
  return String(db.worker.first({ text, values: [name] })?.[0])
}

export function idOf(draft: TableDraft, name: string) {
  const column = draft.columns.find((each) => each.name === name)
  if (!column) throw new Error(`No column ${name}`)
  return column.id
}

export const column = (name: string, fields: Partial<ColumnDraft>) => (draft: TableDraft) =>
  setColumn(draft, idOf(draft, name), fields)

export type Step = (draft: TableDraft) => TableDraft

export function design(db: TestDatabase, table: string, ...steps: Step[]): SchemaChange {
  const sql = definition(db, table)
  const draft = steps.reduce((current, step) => step(current), draftOf(sql))
  return { kind: 'alter table', table: main(table), sql, draft }
}

export async function apply(db: TestDatabase, change: SchemaChange, insist = false) {
  const review = await db.client.request('structure.review', change)
  const input = { change, script: review.script, insist }
  return { ...review, refusal: await db.client.request('structure.apply', input) }
}

export function alter(db: TestDatabase, table: string, ...steps: Step[]) {
  return apply(db, design(db, table, ...steps))
}

/** A table's rows in a fixed order, with their rowids where they can be reached and are wanted. */
export function tableRows(db: TestDatabase, name: string, withRowid = true) {
  const { withoutRowid, columns } = db.worker.catalog.table(main(name))
  const names = columns.map((each) => each.name.toLowerCase())
  const rowid = ['rowid', '_rowid_', 'oid'].find((alias) => !names.includes(alias))
  const head = withRowid && !withoutRowid && rowid ? `${rowid}, ` : ''
  const show = (_: string, value: unknown) =>
    typeof value === 'bigint'
      ? { integer: String(value) }
      : typeof value === 'number'
        ? { real: String(value) }
        : value instanceof Uint8Array
          ? { blob: Buffer.from(value).toString('base64') }
          : value
  const all = rows(db, `SELECT ${head}* FROM main.${quoteName(name)} NOT INDEXED`)
  return all.map((row) => JSON.stringify(row, show)).sort()
}

export function definitions(db: TestDatabase) {
  return rows(db, 'SELECT type, name, tbl_name, sql FROM sqlite_schema ORDER BY name, type')
}

/** Every definition, and every row of every stored table. */
export function everything(db: TestDatabase) {
  const tables = rows(db, "SELECT name FROM sqlite_schema WHERE type = 'table' AND rootpage > 0")
  const content = tables.map(([name]) => [String(name), tableRows(db, String(name))])
  return { definitions: definitions(db), content: Object.fromEntries(content) }
}
