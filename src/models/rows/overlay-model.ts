import type { Cells, Edit, RowChange } from '@/sql/edit'
import type { Link } from '@/sql/protocol/rows'
import type { Lookup, RowFilter, RowQuery, RowRange } from '@/sql/row-query'
import type { TableInfo } from '@/sql/schema'
import { isClipped, type Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import { isNewRowId } from '../editing/overlay'
import type { PendingChanges } from '../editing/pending-changes'
import { RowRef, type IdNow } from '../editing/row-ref'
import { Labels } from '../relations/labels'
import type { Relations } from '../relations/relations'
import { ColumnModel } from './column-model'
import type { ModelRow } from './model'
import { whyReadOnly } from './model-columns'
import { presentRow, RowMemo, type RowContext, type RowParts } from './row-presenter'
import { hasIdentity, isWhole, ShownRows, type KeptRow } from './shown-rows'

/** A query model with a table's overlay laid over its rows. */
export abstract class OverlayModel extends ColumnModel {
  abstract readonly name: string
  table: TableInfo | undefined
  /** After a submit it stays as it is until the written rows have been fetched. */
  rows = new ShownRows()
  /** The id of an empty row at the end, which is no change until something is set in it. */
  offered: string | undefined
  protected readonly pending: PendingChanges
  protected readonly memo = new RowMemo()
  private idNow: IdNow = (rowId) => rowId

  constructor(database: DatabaseModel, source: RowQuery['source'], filter?: RowFilter) {
    super(database, source, filter)
    this.pending = database.pending
    this.subscriptions.push(
      this.pending.subscribe(() => (this.awaitsRefresh ? this.notify() : this.loaded())),
      database.connection.subscribe(() => this.notify()),
    )
  }

  get relations(): Relations {
    return this.database.relations
  }

  get labels(): Labels {
    return this.database.part(Labels)
  }

  get readOnly(): string | undefined {
    const { table, connection } = this
    return table && whyReadOnly(table, connection.state, connection.previewing)
  }

  get rowCount(): number {
    return this.rows.count
  }

  get storedRowCount(): number {
    return this.rows.storedCount
  }

  get newRowCount(): number {
    return this.rows.newRows.length - Number(this.offered !== undefined)
  }

  get revision(): object {
    return this.rows
  }

  /** The columns that say nothing where these rows are shown. */
  get hiddenColumns(): readonly number[] {
    return []
  }

  /** The cells that a row added here starts with. Throws where none can be added. */
  get newRowCells(): Cells {
    return new Map()
  }

  row(position: number): ModelRow | undefined {
    const parts = this.rows.at(position)
    if (!parts) return undefined
    const failure =
      parts.change && this.table && this.pending.refusals.failureOf(this.table, parts.id)
    return this.memo.get(parts, this.context(), failure)
  }

  /** The record that is on show at a position, once it has been fetched. */
  refAt(position: number): RowRef | undefined {
    const parts = this.rows.at(position)
    return parts && new RowRef(parts.id, this.idNow)
  }

  /** Where a record is on show, if it has been fetched. Until a refresh, that is under its old id. */
  positionOf(record: RowRef): number | undefined {
    const { id } = record
    if (!hasIdentity(id)) return undefined
    const position = this.rows.positionOf(id)
    return position !== undefined && this.refAt(position)?.id === id ? position : undefined
  }

  /** A record as it is now, with these columns whole, whether or not it is among the rows. */
  async partsOf(record: RowRef, whole: readonly number[]): Promise<RowParts | undefined> {
    await this.ready()
    const { id } = record
    const shown = this.rows.at(this.positionOf(record) ?? -1)
    if (isNewRowId(id) || !hasIdentity(id) || (!this.stale && isWhole(shown, whole))) return shown
    const fetched = await this.window?.byId(id, whole)
    return fetched && { id, fetched, change: this.rows.overlay.get(id) }
  }

  /** The rows of a range, in pages, with these columns whole. */
  async *parts(
    range: RowRange,
    whole: readonly number[],
    signal?: AbortSignal,
  ): AsyncGenerator<RowParts[]> {
    const { rows } = this
    for await (const page of rows.pages(range, whole, signal)) {
      if (rows.window !== this.window)
        throw new Error('The rows changed while they were being read.')
      yield page
    }
  }

  async *read(range: RowRange, signal?: AbortSignal): AsyncGenerator<readonly ModelRow[]> {
    await this.ready()
    // The label of each pending key would take a request of its own.
    const pendingLink = (): undefined => undefined
    const all = this.columns.map((column) => column.index)
    for await (const rows of this.parts(range, all, signal)) {
      const context = { ...this.context(), pendingLink }
      yield rows.map((row) => presentRow(row, context))
    }
  }

  async value(row: number, column: number): Promise<Edit> {
    const shown = this.row(row)?.cells[column]?.value
    if (shown !== undefined && !isClipped(shown)) return shown
    const record = this.refAt(row)
    const byRecord = record !== undefined && hasIdentity(record.id)
    await this.ready()
    const parts = byRecord
      ? await this.partsOf(record, [column])
      : (await this.parts({ first: row, last: row }, [column]).next()).value?.[0]
    const value = parts && presentRow(parts, this.context()).cells[column]?.value
    if (value === undefined || isClipped(value))
      throw new Error(`Row ${row + 1} is no longer there.`)
    return value
  }

  /** The position of a record, if it is among the rows and a short search finds it. */
  async locate(record: RowRef): Promise<number | undefined> {
    await this.ready()
    const { id } = record
    const shown = this.positionOf(record)
    if (shown !== undefined || isNewRowId(id) || !hasIdentity(id)) return shown
    const { window } = this
    const found = await window?.locate(id)
    if (found !== undefined) await window?.load([{ first: found, last: found }])
    if (window !== this.window || this.loading) return this.locate(record)
    return found === undefined ? undefined : this.rows.onScreen(found)
  }

  queryRange({ first, last }: RowRange): RowRange {
    const { kept } = this.rows
    const range = { first: this.rows.inWindow(first), last: this.rows.inWindow(last) }
    if (!kept || ((kept.at < first || kept.at > last) && range.last - range.first === last - first))
      return range
    if (first === last && kept.twin !== undefined) return { first: kept.twin, last: kept.twin }
    throw new Error(
      'The current row is kept in view, away from where the filter and the sort put it. ' +
        'Click another row, and select again.',
    )
  }

  /** Hears of rows that are about to be added through it. */
  adding(_rowIds: readonly string[]): void {}

  protected abstract showsNewRow(rowId: string, change: RowChange & { kind: 'insert' }): boolean

  protected pendingLink(_lookup: Lookup, _key: readonly (Cell | Edit)[]): Link | undefined {
    return undefined
  }

  protected override columnsChanged(): void {
    this.memo.clear()
  }

  protected override loaded(): void {
    this.showOverlay()
    this.notify()
  }

  /** Shows the rows of a new window. */
  protected showWindow(kept: KeptRow | undefined): void {
    if (this.table) this.idNow = this.pending.of(this.table).follow()
    this.rows = new ShownRows({ window: this.window, kept, overlay: new Map(), newRows: [] })
    this.showOverlay()
  }

  protected showOverlay(): void {
    let overlay = this.table ? this.pending.of(this.table).overlay : this.rows.overlay
    if (this.offered !== undefined && overlay.has(this.offered)) this.offered = undefined
    if (this.offered !== undefined)
      overlay = new Map(overlay).set(this.offered, { kind: 'insert', cells: this.newRowCells })
    if (overlay === this.rows.overlay) return
    const newRows = [...overlay]
      .filter(
        ([id, change]) =>
          change.kind === 'insert' && (id === this.offered || this.showsNewRow(id, change)),
      )
      .map(([id]) => id)
    this.rows = this.rows.with({ overlay, newRows: newRows.sort() })
  }

  private context(): RowContext {
    const lookups = this.query.lookups ?? []
    return {
      columns: this.columns,
      lookups,
      pendingLink: (lookup, key) => this.pendingLink(lookup, key),
    }
  }
}
