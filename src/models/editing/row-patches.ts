import {
  isDeferred,
  sameEdit,
  type Cells,
  type Edit,
  type Original,
  type Overlay,
  type RowChange,
} from '@/sql/edit'
import { whyViewDrops } from '@/sql/edits/writable'
import { viewWrites, type WriteKind } from '@/sql/identity'
import type { TableInfo } from '@/sql/schema'
import { isClipped } from '@/sql/value'
import type { ModelColumn } from '../rows/model'
import type { RowParts } from '../rows/row-presenter'
import { keyMaker, ownKey } from './new-keys'
import { editNewRow, editStoredRow, newRowId, revertCells } from './overlay'

const columnNames = new WeakMap<TableInfo, readonly string[]>()

/** Builds the patch of one editing action. Each method throws the reason why it cannot be done. */
export class RowPatches {
  readonly patch = new Map<string, RowChange | undefined>()
  /** Where the action completes earlier ones: the changes that these rows had before those. */
  readonly since = new Map<string, RowChange | undefined>()
  private readonly writes: readonly WriteKind[] | undefined

  constructor(
    private readonly table: TableInfo,
    private readonly overlay: Overlay,
  ) {
    this.writes = table.kind === 'view' ? viewWrites(table) : undefined
  }

  add(cells: Cells, id = newRowId()): RowParts {
    this.allow('insert')
    this.patch.set(id, { kind: 'insert', cells })
    return { id }
  }

  /** The row must have been fetched with this column whole. */
  set(row: RowParts, column: ModelColumn, value: Edit): void {
    const change = this.changeOf(row)
    const name = column.definition?.name ?? column.name
    const edit = change?.kind === 'delete' ? undefined : change?.cells.get(name)
    const shown = edit === undefined ? row.fetched?.cells[column.index] : edit
    if (shown !== undefined && sameEdit(shown, value)) return
    if (column.readOnly !== undefined) throw new Error(column.readOnly)
    if (change?.kind === 'delete')
      throw new Error('This row is marked for deletion. Revert it to edit it.')
    if (change?.kind === 'insert') {
      const isUntouched = edit === undefined && isDeferred(value) && value.pending === 'default'
      if (!isUntouched) this.patch.set(row.id, editNewRow(change.cells, name, value))
      return
    }
    this.allow('update')
    const dropped = whyViewDrops(this.table, 'update', name)
    if (dropped) throw new Error(dropped)
    this.patch.set(row.id, editStoredRow(change, this.original(row), name, value))
  }

  /** The row must have been fetched whole. A generated key is left out, unless `withKey`. */
  duplicate(row: RowParts, link: Cells, withKey = false): RowParts {
    const change = this.changeOf(row)
    const stored = change?.kind === 'insert' ? undefined : this.original(row)
    const cells = new Map<string, Edit>()
    for (const [position, { name, generated, isRowid }] of this.table.columns.entries()) {
      const edit = change?.kind === 'delete' ? undefined : change?.cells.get(name)
      const value = edit === undefined ? stored?.cells[position] : edit
      if (isClipped(value)) throw new Error(`Select ${name} too, so that all of it can be copied.`)
      const isDefault = value === undefined || (isDeferred(value) && value.pending === 'default')
      if (!generated && (withKey || !isRowid) && !isDefault) cells.set(name, value)
    }
    return this.add(new Map([...cells, ...link]))
  }

  /** Takes the UUID that is its key from a copy, which then gets another, or the default. */
  forgetKey(copy: RowParts, columns: readonly ModelColumn[]): void {
    const name = ownKey(this.table)
    const key = columns.find(({ definition }) => name !== undefined && definition?.name === name)
    if (name && key && !key.relation && keyMaker(key.format)) this.revert(copy, [name])
  }

  /** Gives a key to each new row of the patch that lacks one, where making it falls to us. */
  makeKeys(columns: readonly ModelColumn[]): void {
    const key = columns.find(({ madeKey }) => madeKey)
    const [name, make] = [key?.definition?.name, key && keyMaker(key.format)]
    if (name === undefined || !make) return
    for (const [id, change] of this.patch) {
      if (change?.kind === 'insert' && !change.cells.has(name))
        this.patch.set(id, editNewRow(change.cells, name, make()))
    }
  }

  delete(row: RowParts): void {
    const change = this.changeOf(row)
    if (change?.kind === 'delete') return
    if (change?.kind !== 'insert') this.allow('delete')
    this.patch.set(
      row.id,
      change?.kind === 'insert' ? undefined : { kind: 'delete', original: this.original(row) },
    )
  }

  revert(row: RowParts, columns?: readonly string[]): void {
    const change = this.changeOf(row)
    if (change) this.patch.set(row.id, columns && revertCells(change, columns))
  }

  /** Puts a stored row's change in place of the one that it has, with these cells set too. */
  restore(row: RowParts, before: RowChange | undefined, cells: Cells): void {
    let change = before?.kind === 'update' ? before : undefined
    for (const [name, value] of cells) {
      change = editStoredRow(change, this.original(row), name, value) as typeof change
    }
    this.patch.set(row.id, change)
  }

  changeOf({ id }: RowParts): RowChange | undefined {
    return this.patch.has(id) ? this.patch.get(id) : this.overlay.get(id)
  }

  private allow(kind: WriteKind): void {
    if (this.writes && !this.writes.includes(kind)) {
      throw new Error(
        `${this.table.name} has no INSTEAD OF ${kind.toUpperCase()} trigger to carry this out.`,
      )
    }
  }

  private original({ fetched }: RowParts): Original {
    if (!fetched?.key || fetched.gone)
      throw new Error(`This row is no longer in ${this.table.name}.`)
    // One shared array of names is also sent to the worker only once.
    const columns = columnNames.get(this.table) ?? this.table.columns.map((column) => column.name)
    columnNames.set(this.table, columns)
    return { key: fetched.key, columns, cells: fetched.tableRow ?? fetched.cells }
  }
}
