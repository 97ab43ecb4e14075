import { expect, onTestFinished } from 'vitest'
import type { Edit, NewRowValue, RowChange } from '@/sql/edit'
import { packChanges } from '@/sql/edits/packed-changes'
import { encodeKey } from '@/sql/row-key'
import { shapeOf } from '@/sql/rows/shape'
import type { ForeignKey } from '@/sql/schema'
import { splitScript } from '@/sql/split'
import { openTest, type TestOptions } from '../../support/engine'
import { caseSql } from '../../support/samples'

export const DRIVERS = ['sqlite-wasm', 'sql.js'] as const

/** `writes.sql` without its FTS5 index, which sql.js lacks. */
export const WRITES = caseSql('writes.sql').replaceAll(/^.*doc_index.*$/gm, '')

type Cells = Record<string, Edit>

function tableRef(table: string) {
  const [name = '', schema = 'main'] = table.split('.').reverse()
  return { schema, name }
}

/** A database with pending changes of its own, which it sends straight to the worker. */
export async function createRig(options: TestOptions) {
  const database = await openTest(options)
  const pending = new Map<string, Map<string, RowChange>>()
  let newRows = 0

  const all = (text: string) => database.worker.all({ text, values: [] })
  const info = (table: string) => database.worker.catalog.table(tableRef(table))
  const stage = (table: string, rowId: string, change: RowChange) =>
    pending.set(table, (pending.get(table) ?? new Map()).set(rowId, change))

  function originals(table: string, where: string) {
    const columns = info(table).columns.map(({ name }) => name)
    const key = shapeOf(info(table)).key.map(({ name }) => name)
    const rows = all(`SELECT ${['*', ...key]} FROM ${table} WHERE ${where}`)
    if (rows.length === 0) throw new Error(`${table} has no row where ${where}.`)
    return rows.map((row) => ({
      columns,
      cells: row.slice(0, columns.length),
      key: key.length > 0 ? row.slice(columns.length) : row,
    }))
  }

  return {
    database,
    info,
    all,
    /** The first column of each row. */
    list: (text: string) => all(text).map(([value]) => value),
    /** Runs a script as requests. */
    async run(script: string) {
      for (const { text } of splitScript(script))
        await database.client.request('connection.execute', { text })
    },
    update(table: string, where: string, cells: Cells) {
      for (const original of originals(table, where)) {
        const change = { kind: 'update', original, cells: new Map(Object.entries(cells)) } as const
        stage(table, encodeKey(original.key), change)
      }
    },
    delete(table: string, where: string) {
      for (const original of originals(table, where))
        stage(table, encodeKey(original.key), { kind: 'delete', original })
    },
    /** Gives the means to refer to a column of the new row. */
    insert(table: string, cells: Cells) {
      const row = `new ${String(++newRows).padStart(6, '0')}`
      stage(table, row, { kind: 'insert', cells: new Map(Object.entries(cells)) })
      return (column: string): NewRowValue => ({ pending: 'new-row', row, column })
    },
    /** Submits what is pending, and forgets it either way. */
    async submit(relations?: ForeignKey[]) {
      const changes = Array.from(pending, ([table, overlay]) =>
        packChanges({ table: tableRef(table), overlay }),
      )
      pending.clear()
      const outcome = await database.client.request('edits.submit', {
        changes,
        wanted: [],
        relations,
      })
      return { written: undefined, failure: undefined, ...outcome }
    },
    /** Every row of every table. */
    contents: () =>
      all(`SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name`).map(([name]) => [
        name,
        all(`SELECT * FROM "${name}"`),
      ]),
    [Symbol.asyncDispose]: () => database[Symbol.asyncDispose](),
  }
}

export type Rig = Awaited<ReturnType<typeof createRig>>

/** As `createRig`, closed when the test ends. */
export async function openRig(sql: string, driver?: TestOptions['driver']) {
  const rig = await createRig({ sql, driver })
  onTestFinished(() => rig[Symbol.asyncDispose]())
  return rig
}

/** Submits, expects that nothing is written, and gives the reason. */
export async function refusal(rig: Rig, relations?: ForeignKey[]) {
  const before = rig.contents()
  const { failure } = await rig.submit(relations)
  expect(rig.contents()).toEqual(before)
  expect(rig.list('SELECT name FROM sqlite_temp_master')).toEqual([])
  return failure?.reason
}
