import { isPlain, newRowValues, sameEdit, type Cells, type RowChange } from '@/sql/edit'
import type { Cell } from '@/sql/value'
import type { Relation } from '../relations/relation'
import type { RowParts } from '../rows/row-presenter'
import { newChildren } from './referring-changes'
import type { RowPatches } from './row-patches'
import type { RowRef } from './row-ref'
import type { SeenRows } from './seen-rows'
import type { TableEditor } from './table-editor'

/** Whole rows that have been cut, and so are marked for deletion until they are pasted. */
export interface Cut {
  readonly rows: readonly {
    readonly record: RowRef
    readonly before?: RowChange
    readonly after?: RowChange
  }[]
  /** A key that the database generates goes along only where the user saw it go. */
  readonly withKey: boolean
}

export async function cutRows(editor: TableEditor, seen: SeenRows): Promise<Cut> {
  const { model, table } = editor
  const { pending } = model.database
  const owner = pending.of(table)
  let cut: Cut['rows'] = []
  const build = (patches: RowPatches, rows: RowParts[]): void => {
    const changes = pending.changes().flatMap(({ overlay }) => [...overlay.values()])
    const referred = new Set(changes.flatMap(newRowValues).map(({ row }) => row))
    cut = rows.map((row) => {
      const before = patches.changeOf(row)
      // A new row would take its new details with it, so such a one stays until it is pasted.
      if (!referred.has(row.id)) patches.delete(row)
      return { record: owner.ref(row.id), before, after: patches.changeOf(row) }
    })
  }
  await editor.change(seen, build, 'wait')
  const key = model.columns.find(({ definition }) => definition?.isRowid)
  return { rows: cut, withKey: key !== undefined && !model.hiddenColumns.includes(key.index) }
}

/** Whether the rows are as the cut left them. After a submit or an undo, a paste is a plain one. */
export function isIntact({ model, table }: TableEditor, { rows }: Cut): boolean {
  const { pending } = model.database
  return rows.every(({ record, after }) => pending.changeOf({ table, record }) === after)
}

async function isReferredTo(
  { model, table }: TableEditor,
  { fetched, change }: RowParts,
): Promise<boolean> {
  if (newChildren(model.database.pending, table, [change], false).length > 0) return true
  const cells = fetched?.tableRow ?? fetched?.cells ?? []
  const refers = async ({ child, columns, parentColumns }: Relation): Promise<boolean> => {
    const key = parentColumns.map(
      (name) => cells[table.columns.findIndex((each) => each.name === name)],
    )
    if (!key.every(isPlain)) return false
    const match = columns.map((column, at) => ({ column, value: key[at] ?? null }))
    const query = { source: { kind: 'table', table: child }, filter: { match } } as const
    return (await model.connection.request('rows.count', { query, limit: 1 })) > 0
  }
  for (const relation of model.relations.of(table).children) if (await refers(relation)) return true
  return false
}

function changesMaster({ table }: TableEditor, { fetched }: RowParts, link: Cells): boolean {
  const cellOf = (name: string): Cell =>
    fetched?.cells[table.columns.findIndex((each) => each.name === name)] ?? null
  return [...link].some(([name, value]) => !sameEdit(cellOf(name), value))
}

/**
 * Puts cut rows in place of the empty new row `over`, whole, with the columns that were not on screen.
 * A row that others refer to, or that goes to another master, stays the row that it is.
 * The cut, the adding of `over` and the paste become one undo step.
 * Gives the rows that changed, of which the last is one that was moved.
 */
export function pasteRows(
  editor: TableEditor,
  cut: Cut,
  over: RowRef | undefined,
): Promise<RowRef[]> {
  const { model } = editor
  const staying = new Set<RowParts>()
  const seen = async (): Promise<RowParts[]> => {
    await model.ready()
    const rows: RowParts[] = []
    for (const { record, before } of cut.rows) {
      const isNew = before?.kind === 'insert'
      const row = isNew
        ? { id: record.id }
        : await model.partsOf(
            record,
            model.columns.map(({ index }) => index),
          )
      if (!row) throw new Error('A row that was cut is no longer there.')
      if (
        !isNew &&
        (changesMaster(editor, row, model.newRowCells) || (await isReferredTo(editor, row)))
      )
        staying.add(row)
      rows.push(row)
    }
    return rows
  }
  return editor.change(
    seen,
    (patches, rows) => {
      const link = model.newRowCells
      if (over) {
        patches.delete({ id: over.id })
        patches.since.set(over.id, undefined)
      }
      for (const [at, row] of rows.entries()) {
        const { before, after } = cut.rows[at] ?? {}
        patches.since.set(row.id, before)
        if (before?.kind === 'insert')
          patches.add(new Map([...before.cells, ...link]), after && row.id)
        else if (staying.has(row)) patches.restore(row, before, link)
        else {
          patches.restore(row, before, new Map())
          patches.duplicate(row, link, cut.withKey)
          patches.patch.set(row.id, after)
        }
      }
    },
    'move',
  )
}
