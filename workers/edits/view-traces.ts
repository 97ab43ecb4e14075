import type { Cells } from '@/sql/edit'
import type { Step } from '@/sql/edits/plan'
import type { Written } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { limited, selectAll, selectionOf } from '@/sql/rows/select'
import { shapeOf } from '@/sql/rows/shape'
import { tableId, type TableInfo } from '@/sql/schema'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { LOCATE_ROWS } from '../rows/row-set'
import { likest, type ColumnRole } from './likeness'

/** A view's rows are held in memory to be compared, up to so many characters. */
const MOST_TEXT = 16_000_000
/** Each written row is compared with each that has appeared, up to so many pairs. */
const MOST_PAIRS = 1_000_000

const allRows = (view: TableInfo): Sql =>
  selectAll(selectionOf(shapeOf(view), { source: { kind: 'table', table: view } }))

/** By their encoded values. Undefined for a view that is too large. */
function rowsOf(connection: Connection, view: TableInfo): Map<string, Value[]> | undefined {
  const rows = new Map<string, Value[]>()
  let [count, text] = [0, 0]
  for (const row of connection.rows(limited(allRows(view), LOCATE_ROWS + 1))) {
    const id = encodeKey(row)
    if (++count > LOCATE_ROWS || (text += id.length) > MOST_TEXT) return undefined
    rows.set(id, row)
  }
  return rows
}

/** On a driver that does not tell a column's origin, every column counts as a stored one. */
function rolesOf(connection: Connection, view: TableInfo): ColumnRole[] {
  using statement = connection.prepare(allRows(view))
  const origins = statement.fields.map(({ origin }) => origin)
  return origins.map((origin) => {
    if (!origin) return origins.some(Boolean) ? 'computed' : 'stored'
    const { primaryKey } = connection.catalog.table({ schema: origin.schema, name: origin.table })
    return primaryKey.some(({ name }) => name === origin.column) ? 'key' : 'stored'
  })
}

/**
 * Finds the rows of views again after a submit. Such a row is known by all its values, and a computed
 * column or a trigger can make them other than those written. It is then among the rows that the
 * view did not have before.
 */
export class ViewTraces {
  private readonly before = new Map<TableInfo, ReadonlySet<string>>()

  constructor(
    private readonly connection: Connection,
    private readonly steps: readonly Step[],
  ) {
    const traced = steps.filter(
      ({ table, change }) => table.kind === 'view' && change.kind !== 'delete',
    )
    for (const view of new Set(traced.map(({ table }) => table))) {
      const rows = rowsOf(connection, view)
      if (rows) this.before.set(view, new Set(rows.keys()))
    }
  }

  /** Gives each row of a view the key that it has now, where that can be told. */
  correct(written: readonly Written[]): Written[] {
    const keys = new Map(
      [...this.before].flatMap(([view, before]) =>
        this.trace(
          view,
          before,
          written.filter(({ table }) => tableId(table) === tableId(view)),
        ),
      ),
    )
    return written.map((row) => ({ ...row, key: keys.get(row) ?? row.key }))
  }

  private trace(
    view: TableInfo,
    before: ReadonlySet<string>,
    written: readonly Written[],
  ): [Written, Value[]][] {
    const after = rowsOf(this.connection, view) ?? new Map<string, Value[]>()
    const grewByOne = after.size === before.size + 1
    const lost = written.filter(({ key }) => !key || !after.has(encodeKey(key)))
    for (const { key } of written) if (key) after.delete(encodeKey(key))
    const appeared = [...after].flatMap(([id, row]) => (before.has(id) ? [] : [row]))
    if (lost.length === 0 || lost.length * appeared.length > MOST_PAIRS) return []

    const roles = rolesOf(this.connection, view)
    const added = new Map(
      this.steps.flatMap(({ rowId, change }): [string, Cells][] =>
        change.kind === 'insert' ? [[rowId, change.cells]] : [],
      ),
    )
    const found = lost.map(({ key, rowId }) => {
      if (key) return likest(appeared, key, roles)
      if (this.steps.length === 1 && grewByOne && appeared.length === 1) return appeared[0]
      return likest(
        appeared,
        view.columns.map(({ name }) => added.get(rowId)?.get(name)),
        roles,
      )
    })
    return lost.flatMap((row, at): [Written, Value[]][] => {
      const key = found[at]
      return key && found.indexOf(key) === found.lastIndexOf(key) ? [[row, key]] : []
    })
  }
}
