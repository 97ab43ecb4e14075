import { isDeferred, type Edit, type RowChange } from '@/sql/edit'
import type { Step } from '@/sql/edits/plan'
import type { Written } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { limited, selectAll, selectionOf } from '@/sql/rows/select'
import { shapeOf } from '@/sql/rows/shape'
import { tableId, type TableInfo } from '@/sql/schema'
import { sameCell, type Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import { LOCATE_ROWS } from '../rows/row-set'

/** A view's rows are held in memory to be compared, up to so many characters. */
const MOST_TEXT = 16_000_000
/** Each written row is compared with each that has appeared, up to so many pairs. */
const MOST_PAIRS = 1_000_000

/** By their encoded values. Undefined for a view that is too large. */
function rowsOf(connection: Connection, view: TableInfo): Map<string, Value[]> | undefined {
  const all = selectAll(selectionOf(shapeOf(view), { source: { kind: 'table', table: view } }))
  const rows = new Map<string, Value[]>()
  let [count, text] = [0, 0]
  for (const row of connection.rows(limited(all, LOCATE_ROWS + 1))) {
    const id = encodeKey(row)
    if (++count > LOCATE_ROWS || (text += id.length) > MOST_TEXT) return undefined
    rows.set(id, row)
  }
  return rows
}

/** The one row that has the most values in common with what was written, and at least one. */
function likest(
  rows: readonly Value[][],
  written: readonly (Edit | undefined)[],
): Value[] | undefined {
  const shares = (value: Value, at: number): boolean => {
    const edit = written[at]
    return edit !== undefined && !isDeferred(edit) && sameCell(edit, value)
  }
  const scores = rows.map((row) => row.filter(shares).length)
  const best = scores.reduce((most, score) => Math.max(most, score), 1)
  return scores.indexOf(best) === scores.lastIndexOf(best) ? rows[scores.indexOf(best)] : undefined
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
    const keys = new Map<Written, Value[]>()
    for (const [view, before] of this.before) {
      const own = written.filter(({ table }) => tableId(table) === tableId(view))
      const after = rowsOf(this.connection, view) ?? new Map<string, Value[]>()
      const lost = own.filter(({ key }) => !key || !after.has(encodeKey(key)))
      for (const { key } of own) if (key) after.delete(encodeKey(key))
      const appeared = [...after].flatMap(([id, row]) => (before.has(id) ? [] : [row]))
      if (lost.length * appeared.length > MOST_PAIRS) continue
      const changes = new Map(
        this.steps.flatMap(({ table, rowId, change }): [string, RowChange][] =>
          table === view ? [[rowId, change]] : [],
        ),
      )
      const found = lost.map(({ key, rowId }) => {
        const change = changes.get(rowId)
        const cells = change?.kind === 'insert' ? change.cells : undefined
        return likest(appeared, key ?? view.columns.map(({ name }) => cells?.get(name)))
      })
      for (const [at, row] of lost.entries()) {
        const key = found[at]
        if (key && found.indexOf(key) === found.lastIndexOf(key)) keys.set(row, key)
      }
    }
    return written.map((row) => ({ ...row, key: keys.get(row) ?? row.key }))
  }
}
