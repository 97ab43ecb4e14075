import { sameEdit, type RowChange } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import { tableId, type TableRef } from '@/sql/schema'
import type { Patches } from './table-overlay'

/** Row ids by the id of their table. */
export type RowSet = ReadonlyMap<string, ReadonlySet<string>>

/** A submit that was refused. It is plain data, since it is stored. */
export interface RefusedSubmit {
  /** Its rows that are still pending. They were to go in together, and so they are tried again. */
  readonly rows: RowSet
  /** Left out once the user has changed what it blames. */
  readonly failure?: Failure
}

const overlap = (a: RowSet, b: RowSet): boolean =>
  [...a].some(([table, rowIds]) => [...rowIds].some((rowId) => b.get(table)?.has(rowId)))

function mends({ columnNames, conflict }: Failure, before?: RowChange, after?: RowChange): boolean {
  if (!before || !after || before.kind === 'delete' || after.kind === 'delete') return true
  const differs = (name: string): boolean => {
    const [was, is] = [before.cells.get(name), after.cells.get(name)]
    return was === undefined || is === undefined ? was !== is : !sameEdit(was, is)
  }
  return conflict !== undefined || columnNames.length === 0 || columnNames.some(differs)
}

function after(refusal: RefusedSubmit, inverse: Patches): RefusedSubmit {
  let { rows, failure } = refusal
  for (const [{ table, overlay }, patch] of inverse) {
    const id = tableId(table)
    const rowIds = rows.get(id)
    // A row that is now to be deleted is another change than the one that was refused.
    const leaves = (rowId: string): boolean => {
      const kind = overlay.get(rowId)?.kind
      return !kind || (kind === 'delete' && patch.has(rowId) && patch.get(rowId)?.kind !== kind)
    }
    if (rowIds && [...patch.keys()].some((rowId) => rowIds.has(rowId) && leaves(rowId))) {
      rows = new Map(rows).set(id, new Set([...rowIds].filter((rowId) => !leaves(rowId))))
    }
    const blamed = failure?.table && tableId(failure.table) === id ? failure.rowId : undefined
    if (failure && blamed !== undefined && patch.has(blamed)) {
      if (mends(failure, patch.get(blamed), overlay.get(blamed))) failure = undefined
    }
  }
  return rows === refusal.rows && failure === refusal.failure ? refusal : { rows, failure }
}

/** The refused submits of a database. Each stays until its rows are written or reverted. */
export class Refusals {
  all: readonly RefusedSubmit[] = []

  /** The latest first. */
  failures(tables?: readonly TableRef[]): Failure[] {
    const ids = tables?.map(tableId)
    const inScope = ({ rows }: RefusedSubmit): boolean =>
      ids?.some((id) => rows.get(id)?.size) ?? true
    return this.all.flatMap((each) => (inScope(each) && each.failure) || []).reverse()
  }

  failureOf(table: TableRef, rowId: string): Failure | undefined {
    return this.all.find(
      ({ failure }) =>
        failure?.rowId === rowId && failure.table && tableId(failure.table) === tableId(table),
    )?.failure
  }

  includes(table: TableRef, rowId: string): boolean {
    return this.all.some(({ rows }) => rows.get(tableId(table))?.has(rowId))
  }

  /** The rows that were refused together with any of these. */
  companions(rows: RowSet): RowSet[] {
    return this.all.map((each) => each.rows).filter((others) => overlap(others, rows))
  }

  /** These rows have been tried, which settles whatever was said of them before. */
  tried(rows: RowSet, failure: Failure | undefined): void {
    const others = this.all.flatMap((each): RefusedSubmit[] => {
      if (!overlap(each.rows, rows)) return [each]
      const { table, rowId } = each.failure ?? {}
      if (!table || rowId === undefined || rows.get(tableId(table))?.has(rowId)) return []
      return [{ rows: new Map([[tableId(table), new Set([rowId])]]), failure: each.failure }]
    })
    this.all = failure ? [...others, { rows, failure }] : others
  }

  /** The overlays have changed, by the action that `inverse` takes back. */
  changed(inverse: Patches): void {
    const next = this.all
      .map((each) => after(each, inverse))
      .filter(({ rows }) => [...rows.values()].some((rowIds) => rowIds.size > 0))
    if (next.length < this.all.length || next.some((each, at) => each !== this.all[at])) {
      this.all = next
    }
  }
}
