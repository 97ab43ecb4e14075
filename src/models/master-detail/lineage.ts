import { Query } from '@/client/query'
import { isNewRowValue, isPlain, originalCell, type Edit, type RowChange } from '@/sql/edit'
import { encodeKey } from '@/sql/row-key'
import { tableId, type TableRef } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import type { ChangedRow } from '../editing/changed-row'
import type { RowRef } from '../editing/row-ref'
import type { Relation } from '../relations/relation'

/** A master, and the relation that leads from it towards a detail. */
export interface Ancestor {
  readonly record: RowRef
  readonly relation: Relation
}

type CellOf = (column: string) => Cell | Edit | undefined

/** A stored row is shown under its stored master, even while a move to another is pending. */
const cellsOf =
  (change: RowChange | undefined): CellOf =>
  (column) =>
    change?.kind === 'insert'
      ? change.cells.get(column)
      : change && originalCell(change.original, column)

async function parentOf(
  { connection, pending }: DatabaseModel,
  { parent, columns, parentColumns }: Relation,
  cellOf: CellOf,
): Promise<{ record: RowRef; cellOf: CellOf } | undefined> {
  const key = columns.map(cellOf)
  const owner = pending.of(parent)
  const newParent = key.find(isNewRowValue)?.row
  if (newParent)
    return { record: owner.ref(newParent), cellOf: cellsOf(owner.overlay.get(newParent)) }
  if (!key.every(isPlain)) return undefined
  const match = parentColumns.map((column, at) => ({ column, value: key[at] ?? null }))
  const names = (await connection.table(parent)).columns.map(({ name }) => name)
  using parents = new Query(connection, {
    source: { kind: 'table', table: parent },
    filter: { match },
  })
  const [row] = await parents.fetch({ first: 0, last: 0 })
  if (!row?.key) return undefined
  return {
    record: owner.ref(encodeKey(row.key)),
    cellOf: (column) => row.cells[names.indexOf(column)],
  }
}

/**
 * The masters under which a row is a detail, from `root` down, through the first of `relations` that
 * lead there. Undefined where none do.
 */
export async function lineageOf(
  database: DatabaseModel,
  root: TableRef,
  relations: readonly Relation[],
  row: ChangedRow,
): Promise<Ancestor[] | undefined> {
  async function above(
    table: TableRef,
    cellOf: CellOf,
    untried: readonly Relation[],
  ): Promise<Ancestor[] | undefined> {
    if (tableId(table) === tableId(root)) return []
    for (const relation of untried.filter(({ child }) => tableId(child) === tableId(table))) {
      const parent = await parentOf(database, relation, cellOf)
      const others = untried.filter((other) => other !== relation)
      const higher = parent && (await above(relation.parent, parent.cellOf, others))
      if (parent && higher) return [...higher, { record: parent.record, relation }]
    }
    return undefined
  }
  return above(row.table, cellsOf(row.change), relations)
}
