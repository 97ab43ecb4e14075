import { Observable } from '@/client/observable'
import type { TableInfo } from '@/sql/schema'
import { Draft, type DraftTarget } from '../editors/draft'
import type { FindParent } from '../editors/text-edits'
import { DetailModel } from '../master-detail/detail-model'
import type { ColumnEdit } from '../rows/model'
import type { Interest, RecordModel } from '../rows/record-model'
import type { RowParts } from '../rows/row-presenter'
import { ownKey } from './new-keys'
import type { TableRow } from './pending-changes'
import { RowPatches } from './row-patches'
import { RowRef } from './row-ref'
import { seenRecords, type SeenRows } from './seen-rows'

/** Asks the view to show the current record, and to put the focus in it. */
export interface Attention {
  /** `first`: the first column that takes a value. */
  readonly column: number | 'first'
}

/**
 * `delete`: a deletion that the user has confirmed. `move`: a cut and its paste, which are written
 * together. `wait`: a change that no strategy is to write yet.
 */
export type Intent = 'edit' | 'delete' | 'move' | 'wait'

/** Makes an action's patch one undo step. */
export type Stage = (editor: TableEditor, patches: RowPatches, intent: Intent) => void

/** The edits that are under way in one view's rows: text being typed, and changes being staged. */
export class TableEditor extends Observable implements DraftTarget {
  attention: Attention | undefined
  readonly details = new Set<TableEditor>()
  private readonly drafts = new Map<number, Draft>()
  private readonly staging = new Set<Promise<unknown>>()
  private opened: { readonly record: RowRef; readonly column: number } | undefined

  constructor(
    readonly model: RecordModel,
    private readonly stage: Stage,
    readonly master?: TableEditor,
  ) {
    super()
    model.interest = () => this.interest
    master?.details.add(this)
  }

  get table(): TableInfo {
    const { table, readOnly } = this.model
    if (!table || readOnly !== undefined) throw new Error(readOnly ?? 'These rows are read-only.')
    return table
  }

  /** The drafts that hold text which is not staged yet. */
  get typed(): Draft[] {
    return [...this.drafts.values()].filter((draft) => draft.edited)
  }

  get isBusy(): boolean {
    return this.staging.size > 0 || this.typed.length > 0
  }

  /** The column of the cell that has an editor over it, in a grid. */
  get openColumn(): number | undefined {
    const { opened, model } = this
    const isOpen = opened?.record === model.record && opened?.column === model.current.column
    return this.typed[0]?.column ?? (isOpen ? opened.column : undefined)
  }

  get interest(): Interest {
    const below = [...this.details].map((detail) => detail.interest)
    if (this.openColumn !== undefined || below.includes('typing')) return 'typing'
    if (this.isBusy || below.includes('editing')) return 'editing'
    return this.drafts.size + below.length > 0 ? 'shown' : undefined
  }

  /** The masters of the rows on show, the nearest first. */
  get masters(): TableRow[] {
    const { master, model } = this
    const record = model instanceof DetailModel ? model.shownMaster : undefined
    const table = master?.model.table
    return master && record && table ? [{ table, record }, ...master.masters] : []
  }

  /** The changed rows that are on show under one of its records, at any depth. */
  changedDetails(record: RowRef): TableRow[] {
    return [...this.details].flatMap((detail) => {
      const { table, rows } = detail.model
      if (!table || detail.masters[0]?.record !== record) return []
      const positions = [...rows.overlay.keys()].map((rowId) => rows.positionOf(rowId))
      const records = positions.flatMap(
        (at) => (at === undefined ? undefined : detail.model.refAt(at)) ?? [],
      )
      const below = [...detail.details].flatMap(({ masters: [own] }) =>
        own ? detail.changedDetails(own.record) : [],
      )
      return [...records.map((each) => ({ table, record: each })), ...below]
    })
  }

  draft(column: number): Draft {
    let draft = this.drafts.get(column)
    if (!draft) {
      const made = (draft = new Draft(this, column))
      let wasEdited = false
      made.subscribe(() => {
        if (made.edited || wasEdited) this.notify()
        wasEdited = made.edited
      })
      this.drafts.set(column, made)
    }
    draft.follow()
    return draft
  }

  /** Opens an editor over the current cell, or closes it. */
  setOpen(open: boolean): void {
    const { record, current } = this.model
    if (!open && !this.opened) return
    this.opened = open && record ? { record, column: current.column } : undefined
    this.notify()
  }

  /** The user has begun to work on these rows, so no late search takes their masters away. */
  keepMasters(): void {
    this.master?.model.keepCurrent()
    this.master?.keepMasters()
  }

  attend(column: Attention['column'] | undefined): void {
    this.attention = column === undefined ? undefined : { column }
    this.notify()
  }

  /** Stages all typed text, and waits for edits under way. Gives the draft that refuses, if one does. */
  async finish(): Promise<Draft | undefined> {
    while (this.isBusy) {
      for (const draft of this.typed) if (!(await draft.commit())) return draft
      await Promise.allSettled(this.staging)
    }
    return undefined
  }

  abandon(): void {
    for (const draft of this.typed) draft.abandon()
    this.setOpen(false)
  }

  async setCells(record: RowRef, edits: readonly ColumnEdit[]): Promise<void> {
    const { model } = this
    const rows = seenRecords(
      model,
      [record],
      edits.map(({ column }) => column),
    )
    await this.change(rows, (patches, [row]) => {
      for (const { column, value } of edits) {
        const described = model.columns[column]
        if (row && described) patches.set(row, described, value)
      }
    })
  }

  readonly findParent: FindParent = async (index, text) => {
    const { parentByLabel } = await import('../editors/find-parent')
    const column = this.model.columns[index]
    return column && parentByLabel(this.model, column, text)
  }

  async revertCell(record: RowRef, column: number): Promise<void> {
    await this.revert(seenRecords(this.model, [record], []), [column])
  }

  /** Reverts the rows, or these columns of them. */
  async revert(seen: SeenRows, columns?: readonly number[]): Promise<void> {
    const names = columns?.flatMap((column) => this.model.columns[column]?.definition?.name ?? [])
    await this.change(
      seen,
      (patches, rows) => rows.forEach((row) => patches.revert(row, names)),
      'wait',
    )
  }

  /**
   * Stages one undo step, after the edits and submits that came before it. Gives the rows that it
   * changed. Where `build` refuses, it rejects with the reason and stages nothing.
   */
  change(
    seen: SeenRows,
    build: (patches: RowPatches, rows: RowParts[]) => unknown,
    intent: Intent = 'edit',
  ): Promise<RowRef[]> {
    const { model } = this
    const { pending } = model.database
    this.keepMasters()
    const work = pending.enqueue(async () => {
      const rows = await seen()
      // Whether a key is a UUID, and in which form, is known from the table's sample.
      if (ownKey(this.table)) await model.whenFormatted()
      const owner = pending.of(this.table)
      const { offered } = model
      const overlay =
        offered === undefined
          ? owner.overlay
          : new Map(owner.overlay).set(offered, { kind: 'insert', cells: model.newRowCells })
      const patches = new RowPatches(this.table, overlay)
      build(patches, rows)
      patches.makeKeys(model.columns)
      const rowIds = [...patches.patch.keys()]
      model.adding(rowIds)
      this.stage(this, patches, intent)
      if (offered !== undefined && patches.patch.has(offered)) model.withdrawOffer()
      const idNow = owner.follow()
      return rowIds.map((rowId) => new RowRef(rowId, idNow))
    })
    const tracked = work.finally(() => this.staging.delete(tracked))
    this.staging.add(tracked)
    return tracked
  }
}
