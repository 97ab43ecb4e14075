import type { FetchedRow } from '@/sql/protocol/rows'
import type { RowFilter, SortKey } from '@/sql/row-query'
import { isNewRowId, newRowId } from '../editing/overlay'
import { NO_ROW, type RowRef } from '../editing/row-ref'
import { asWritten, findRecord, untraced, type Found, type Sought } from './find-record'
import type { Model } from './model'
import { OverlayModel } from './overlay-model'
import type { Followed } from './query-model'
import type { RowWindow } from './row-window'
import { hasIdentity } from './shown-rows'
import type { StoredArrangement } from './sort-and-filter'

/** Where a user was among some rows, as it is stored. */
export interface StoredPlace extends StoredArrangement {
  readonly rowId?: string
  readonly row: number
  readonly column: number
}

/**
 * How much the current record means to the user: it is shown by itself, an edit of its rows is under
 * way, or it is being typed into.
 */
export type Interest = 'shown' | 'editing' | 'typing' | undefined

interface Place {
  /** Where the record was last seen. Until it has been fetched, that is all there is to go by. */
  row: number
  record?: RowRef
  /** The user went to it, and not merely to the top of the rows. */
  picked: boolean
}

/** An overlay model with a current record, which stays current and on screen until it is left. */
export abstract class RecordModel extends OverlayModel implements Model {
  interest: () => Interest = () => undefined
  orderRevision = 0
  private place: Place = { row: 0, picked: false }
  private column = 0
  /** The place when the user last asked for another sort or filter. */
  private askedAt: Place | undefined
  /** The rows on show are about to give way to other rows altogether, so none of them is current. */
  private restarting = false

  get current(): Model['current'] {
    const { row } = this.place
    const index = this.newRowIndex()
    return {
      row: Math.max(
        0,
        Math.min(index >= 0 ? this.rows.storedCount + index : row, this.rowCount - 1),
      ),
      column: Math.max(0, Math.min(this.column, this.columns.length - 1)),
    }
  }

  /** One and the same object until another record is current. Undefined until it has been fetched. */
  get record(): RowRef | undefined {
    if (!this.place.record && !this.restarting) {
      const { row } = this.current
      const record = this.refAt(row)
      if (record) Object.assign(this.place, { row, record })
    }
    return this.place.record
  }

  get isRestarting(): boolean {
    return this.restarting
  }

  get storedPlace(): StoredPlace {
    return { ...this.arrangedAs, ...this.current, rowId: this.record?.id }
  }

  /** Call it before the first rows have come. */
  restore({ row, column, ...place }: StoredPlace, record: RowRef | undefined): void {
    this.restoreArrangement(place)
    this.place = { row, record, picked: row > 0 }
    this.column = column
  }

  /** Resolves once the current record is on show, or cannot be. */
  async whenCurrent(): Promise<void> {
    while (!this.record && !this.disposed) {
      const work = this.loading ?? (this.window?.busy ? this.window.work : undefined)
      if (!work) return
      await work
    }
  }

  setCurrent(row: number, column: number): void {
    this.column = column
    if (row === this.current.row) this.place.picked = true
    else this.moveTo(row)
    this.want()
    this.notify()
  }

  /** The current record stays current through a sort or a filter that is on its way. */
  keepCurrent(): void {
    if (this.rearranging) this.place = { ...this.place, picked: true }
  }

  setCurrentColumn(column: number): void {
    if (column === this.column) return
    this.column = column
    this.notify()
  }

  /** Makes a record current, even one that the filter hides. False where there is no such record. */
  async goTo(record: RowRef, column = this.column): Promise<boolean> {
    const position = await this.locate(record)
    if (position !== undefined) this.setCurrent(position, column)
    else {
      const { id, fetched } = (await this.partsOf(record, [])) ?? {}
      if (id === undefined || !fetched) return false
      const at = Math.min(this.current.row, this.extent.count)
      this.moveTo(at)
      this.rows = this.rows.with({ kept: { id, fetched, at } })
      this.place = { row: at, record: this.refAt(at), picked: true }
      this.setCurrent(at, column)
    }
    return true
  }

  /** Puts an empty row at the end, and makes it current. It goes when it is left untouched. */
  offer(): void {
    this.offered ??= newRowId()
    try {
      this.showOverlay()
    } catch (error) {
      this.offered = undefined
      throw error
    }
    this.setCurrent(this.rows.positionOf(this.offered) ?? 0, this.column)
  }

  /** Whether a stored row can be among these rows, under some filter. */
  belongs(_row: FetchedRow): boolean {
    return true
  }

  withdrawOffer(): void {
    if (this.offered === undefined) return
    this.dropOffer()
    this.notify()
  }

  override setSort(sort: readonly SortKey[]): void {
    this.askedAt = this.place
    super.setSort(sort)
  }

  override setFilter(filter: RowFilter): void {
    this.askedAt = this.place
    super.setFilter(filter)
  }

  protected override restart(): void {
    this.dropOffer()
    this.place = { row: 0, picked: false }
    this.restarting = true
    super.restart()
  }

  protected override showOverlay(): void {
    const { row } = this.current
    const wasNew = this.newRowIndex() >= 0
    super.showOverlay()
    // Its neighbour takes the place of a new row that has been taken back.
    if (wasNew && this.newRowIndex() < 0)
      this.place = { row: Math.max(0, Math.min(row, this.rowCount - 1)), picked: true }
  }

  protected async follow(window: RowWindow, rearranged: boolean): Promise<Followed> {
    const { place, record, pending, table } = this
    const interest = this.interest()
    const row = this.window ? this.current.row : place.row
    // A row that the user picked among the old ones, having asked for others, is one that they want.
    const pinned =
      interest === 'typing' ||
      interest === 'editing' ||
      (rearranged && place.picked && place !== this.askedAt)
    const searched =
      rearranged && Boolean(this.filter.search) && this.filter.search !== this.query.filter?.search
    const id = record && (!rearranged || place.picked || pinned) ? record.id : NO_ROW
    const staysNew = isNewRowId(id) && (pinned || !searched)

    let found: Found | undefined
    if (!isNewRowId(id) && hasIdentity(id)) {
      const { kept, newRows } = this.rows
      const index = this.newRowIndex()
      const isWritten = (rowId: string): boolean => !table || !pending.of(table).overlay.has(rowId)
      const parts = this.rows.at(row)
      const sought: Sought = {
        id,
        row,
        fetched: parts?.fetched,
        written: isWritten(id) ? asWritten(parts, this.columns) : undefined,
        writtenAfter: index < 0 ? undefined : newRows.slice(index + 1).filter(isWritten).length,
        wasKept: kept !== undefined,
        rearranged,
        keep: pinned || (!rearranged && (place.picked || interest !== undefined || !this.window)),
        pinned: interest === 'typing',
      }
      found = await findRecord(window, sought)
      // A stored place may be one under another master.
      if (found?.kept && !this.window && !this.belongs(found.kept.fetched)) found = undefined
    } else if (
      table?.kind === 'view' &&
      !rearranged &&
      isNewRowId(id) &&
      id !== this.offered &&
      !pending.of(table).overlay.has(id)
    ) {
      found = untraced(window, id, row, asWritten(this.rows.at(row), this.columns))
    }
    const next = found?.row ?? (rearranged ? 0 : row)
    return {
      row: next,
      holds: () => this.place === place && this.interest() === interest,
      go: () => {
        if (!staysNew) this.offered = undefined
        if (rearranged || this.restarting) this.orderRevision++
        this.restarting = false
        this.showWindow(found?.kept)
        const stays = found || (staysNew && this.rows.newRows.includes(id))
        const last = this.extent.state === 'counting' ? next : Math.max(0, this.rowCount - 1)
        this.place = stays
          ? Object.assign(place, { row: next })
          : { row: Math.min(next, last), picked: place.picked && !rearranged }
      },
    }
  }

  /** Where the current record is among the new rows on show, which a submit leaves until the refresh. */
  private newRowIndex(): number {
    const { record } = this.place
    const { newRows, storedCount } = this.rows
    if (!record || newRows.length === 0) return -1
    const { id } = record
    const index = newRows.indexOf(id)
    if (index >= 0 || isNewRowId(id) || !this.stale) return index
    return newRows.findIndex((_, at) => this.refAt(storedCount + at)?.id === id)
  }

  private moveTo(row: number): void {
    const { rows } = this
    const record = this.restarting ? undefined : this.refAt(row)
    const position =
      row < rows.storedCount ? rows.inWindow(row) : row - rows.storedCount + this.extent.count
    if (rows.kept) this.rows = rows.with({ kept: undefined })
    this.place = { row: position, record, picked: true }
    if (record?.id !== this.offered) this.dropOffer()
  }

  private dropOffer(): void {
    const { offered, rows } = this
    if (offered === undefined) return
    const { row } = this.current
    this.offered = undefined
    this.rows = rows.with({ newRows: rows.newRows.filter((id) => id !== offered) })
    if (this.place.record?.id === offered) this.place = { row: Math.max(0, row - 1), picked: true }
  }
}
