import { type Cells, type Edit, type Overlay, type RowChange } from '@/sql/edit'
import type { Failure } from '@/sql/protocol/edits'
import type { Link } from '@/sql/protocol/rows'
import type { Lookup, RowFilter, RowQuery, RowRange } from '@/sql/row-query'
import { tableId, type TableInfo } from '@/sql/schema'
import { isClipped, type Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import { columnLayout, type Arrangement, type ColumnLayout } from './column-layout'
import { isNewRowId } from '../editing/overlay'
import type { PendingChanges } from '../editing/pending-changes'
import { TableEditing } from '../editing/table-editing'
import type { Model, ModelColumn, ModelRow } from './model'
import { whyReadOnly, withSettings, type SourceColumn } from './model-columns'
import { idOf, QueryModel } from './query-model'
import { presentRow, RowMemo, type RowContext, type RowParts } from './row-presenter'
import type { RowWindow } from './row-window'

const NO_CHANGES: Overlay = new Map()

/** A query model with a table's overlay laid over its rows, and with a current row. */
export abstract class OverlayModel extends QueryModel implements Model {
  abstract readonly name: string
  table: TableInfo | undefined
  columns: readonly ModelColumn[] = []
  layout: ColumnLayout = columnLayout(
    [],
    () => ({}),
    () => undefined,
  )
  idNow: Model['idNow'] = (rowId) => rowId
  protected readonly pending: PendingChanges
  protected readonly memo = new RowMemo()
  private sourceColumns: readonly SourceColumn[] = []
  private readonly tableEditing: TableEditing
  /** The overlay as shown. After a submit it stays until the written rows have been fetched. */
  private overlay = NO_CHANGES
  private newRows: readonly string[] = []
  /** `rowId` is set once the user has picked a row, which the current row then follows. */
  private place: { row: number; column: number; rowId?: string } = { row: 0, column: 0 }

  constructor(
    readonly database: DatabaseModel,
    source: RowQuery['source'],
    filter?: RowFilter,
  ) {
    super(database.connection, source, filter)
    this.pending = database.pending
    this.tableEditing = new TableEditing(this, this.pending)
    this.subscriptions.push(
      this.pending.subscribe(() => (this.awaitsRefresh ? this.notify() : this.loaded())),
      database.connection.subscribe(() => this.notify()),
    )
  }

  get readOnly(): string | undefined {
    const { table, connection } = this
    return table && whyReadOnly(table, connection.state, connection.previewing)
  }

  get editing(): TableEditing | undefined {
    return this.table && this.readOnly === undefined ? this.tableEditing : undefined
  }

  get rowCount(): number {
    return this.extent.count + this.newRows.length
  }

  get current(): Model['current'] {
    const { row, column, rowId = '' } = this.place
    // New rows come after the stored ones, so they move while those are being counted.
    const index = isNewRowId(rowId) ? this.newRows.indexOf(rowId) : -1
    const position = index >= 0 ? this.extent.count + index : row
    return {
      row: Math.max(0, Math.min(position, this.rowCount - 1)),
      column: Math.max(0, Math.min(column, this.columns.length - 1)),
    }
  }

  /** The cells that a row added here starts with. */
  get newRowCells(): Cells {
    return new Map()
  }

  row(position: number): ModelRow | undefined {
    const parts = this.partsAt(position)
    return parts && this.memo.get(parts, this.context(), this.failureOf(parts.id))
  }

  /** Undefined until the row has been fetched. */
  partsAt(position: number): RowParts | undefined {
    const fetched = position < this.extent.count ? this.window?.at(position) : undefined
    const id = fetched ? idOf(fetched, position) : this.newRows[position - this.extent.count]
    return id === undefined ? undefined : { id, fetched, change: this.overlay.get(id) }
  }

  /** The rows of a range, in pages, with these columns whole. What is at hand is not fetched again. */
  async *parts(
    range: RowRange,
    whole: readonly number[],
    signal?: AbortSignal,
  ): AsyncGenerator<RowParts[]> {
    const { window } = this
    if (!window) return
    const size = window.pageSize * 5
    let first = range.first
    const isAtHand = (row?: RowParts): row is RowParts =>
      row !== undefined && !whole.some((column) => isClipped(row.fetched?.cells[column]))
    while (first <= range.last) {
      signal?.throwIfAborted()
      const length = Math.min(size, range.last - first + 1)
      let rows = Array.from({ length }, (_, index) => this.partsAt(first + index))
      const stored = first < this.extent.count || (this.extent.state === 'counting' && !rows[0])
      if (stored && !rows.every(isAtHand)) {
        const fetched = await window.fetch({ first, last: first + length - 1 }, whole)
        if (window !== this.window) throw new Error('The rows changed while they were being read.')
        rows = fetched.map((row, index) => {
          const id = idOf(row, first + index)
          return { id, fetched: row, change: this.overlay.get(id) }
        })
        if (rows.length === 0)
          rows = Array.from({ length }, (_, index) => this.partsAt(first + index))
      }
      const found = rows.filter((row) => row !== undefined)
      if (found.length === 0) return
      yield found
      first += found.length
    }
  }

  async *read(range: RowRange, signal?: AbortSignal): AsyncGenerator<readonly ModelRow[]> {
    await this.ready()
    // The label of each pending key would take a request of its own.
    const pendingLink = (): undefined => undefined
    for await (const rows of this.parts(
      range,
      this.columns.map((column) => column.index),
      signal,
    )) {
      const context = { ...this.context(), pendingLink }
      yield rows.map((row) => presentRow(row, context))
    }
  }

  async value(row: number, column: number): Promise<Edit> {
    const shown = this.row(row)?.cells[column]?.value
    if (shown !== undefined && !isClipped(shown)) return shown
    await this.ready()
    for await (const [parts] of this.parts({ first: row, last: row }, [column])) {
      const value = parts && presentRow(parts, this.context()).cells[column]?.value
      if (value !== undefined && !isClipped(value)) return value
    }
    throw new Error(`Row ${row + 1} is no longer there.`)
  }

  async locate(rowId: string): Promise<number | undefined> {
    await this.ready()
    if (!isNewRowId(rowId)) return this.window && this.locateIn(this.window, rowId)
    const index = this.newRows.indexOf(rowId)
    return index < 0 ? undefined : this.extent.count + index
  }

  /** Resolves once no load is under way. */
  async ready(): Promise<void> {
    while (this.loading) await this.loading
  }

  setCurrent(row: number, column: number): void {
    const left = this.partsAt(this.current.row)?.id
    this.place = { row, column, rowId: this.partsAt(row)?.id }
    this.editing?.moved(left)
    this.want()
    this.notify()
  }

  override async settled(): Promise<void> {
    do {
      await this.tableEditing.idle()
      await super.settled()
    } while (this.tableEditing.active)
  }

  protected abstract arrangement(): Arrangement
  protected abstract saveArrangement(arrangement: Arrangement): void
  protected abstract showsNewRow(rowId: string, change: RowChange & { kind: 'insert' }): boolean

  protected pendingLink(_lookup: Lookup, _key: readonly (Cell | Edit)[]): Link | undefined {
    return undefined
  }

  /** What the layout knows a column by. */
  protected layoutName(column: SourceColumn): string {
    return column.name
  }

  protected setColumns(columns = this.sourceColumns): void {
    const names = columns.map((column) => this.layoutName(column))
    this.sourceColumns = columns
    this.layout = columnLayout(
      names,
      () => this.arrangement(),
      (next) => this.saveArrangement(next),
    )
    const next = columns.map((column) => withSettings(column, this.layout))
    // A refresh or a resize keeps the same array, so that views need not start over.
    if (JSON.stringify(next) === JSON.stringify(this.columns)) return
    this.columns = next
    this.memo.clear()
  }

  protected override restart(): void {
    this.place = { row: 0, column: this.place.column }
    super.restart()
  }

  protected override loaded(): void {
    this.showOverlay()
    this.notify()
  }

  protected async follow(
    window: RowWindow,
    rearranged: boolean,
  ): Promise<{ row: number; go(): void }> {
    const place = this.place
    const { row } = this.current
    const picked = place.rowId ?? (row > 0 ? this.partsAt(row)?.id : undefined)
    const rowId = picked && this.idNow(picked)
    let found: number | undefined
    if (rowId !== undefined && !isNewRowId(rowId)) {
      if (!rearranged) await window.load([{ first: row, last: row }])
      found = await this.locateIn(window, rowId)
    }
    // The user may have moved on while the rows were loading.
    if (this.place !== place) return this.follow(window, rearranged)
    const next = found ?? (rearranged ? 0 : row)
    const kept = found !== undefined || isNewRowId(rowId ?? '')
    return {
      row: next,
      go: () => {
        if (this.table) this.idNow = this.pending.of(this.table).follow()
        this.showOverlay()
        if (this.place === place)
          this.place = { row: next, column: place.column, rowId: kept ? rowId : undefined }
      },
    }
  }

  private showOverlay(): void {
    const { row } = this.current
    const overlay = this.table ? this.pending.of(this.table).overlay : NO_CHANGES
    this.overlay = overlay
    this.newRows = [...this.overlay]
      .filter(([rowId, change]) => change.kind === 'insert' && this.showsNewRow(rowId, change))
      .map(([rowId]) => rowId)
      .sort()
    const { rowId = '' } = this.place
    if (isNewRowId(rowId) && !this.newRows.includes(rowId))
      this.place = Object.assign(this.place, { row, rowId: undefined })
  }

  private context(): RowContext {
    const lookups = this.query.lookups ?? []
    return {
      columns: this.columns,
      lookups,
      pendingLink: (lookup, key) => this.pendingLink(lookup, key),
    }
  }

  private failureOf(rowId: string): Failure | undefined {
    const { failure } = this.pending
    if (failure?.rowId !== rowId || !failure.table || !this.table) return undefined
    return tableId(failure.table) === tableId(this.table) ? failure : undefined
  }
}
