import type { CascadeCount, Failure } from '@/sql/protocol/edits'
import type { RowRange } from '@/sql/row-query'
import { tableId, type TableInfo } from '@/sql/schema'
import type { CellEdit, Editing, Strategy } from '../rows/model'
import type { RowParts } from '../rows/row-presenter'
import { AutoSubmit, type CurrentCell } from './auto-submit'
import type { EditTarget } from './edit-target'
import type { PendingChanges } from './pending-changes'
import { RowPatches } from './row-patches'
import { seenRows } from './seen-rows'

/** Turns a view's positions into changes to its table's overlay. */
export class TableEditing implements Editing {
  private readonly auto = new AutoSubmit()
  private readonly running = new Set<Promise<unknown>>()

  constructor(
    private readonly target: EditTarget,
    private readonly pending: PendingChanges,
  ) {}

  get changeCount(): number {
    return this.pending.of(this.table).overlay.size
  }

  get canUndo(): boolean {
    return this.pending.of(this.table).canUndo
  }

  get canRedo(): boolean {
    return this.pending.of(this.table).canRedo
  }

  get submitting(): boolean {
    return this.pending.submitting
  }

  get failure(): Failure | undefined {
    const { failure } = this.pending
    const isOwn = failure?.table && tableId(failure.table) === tableId(this.table)
    return isOwn || this.changeCount > 0 ? failure : undefined
  }

  get strategy(): Strategy {
    return this.target.database.preferences.of(this.table)?.strategy ?? 'submit'
  }

  get active(): boolean {
    return this.running.size > 0
  }

  private get table(): TableInfo {
    if (!this.target.table) throw new Error('These rows belong to no table.')
    return this.target.table
  }

  setStrategy(strategy: Strategy): void {
    this.target.database.preferences.set(this.table, { strategy })
  }

  async setCells(edits: readonly CellEdit[]): Promise<void> {
    if (edits.length === 0) return
    const range = {
      first: edits.reduce((least, edit) => Math.min(least, edit.row), Infinity),
      last: edits.reduce((most, edit) => Math.max(most, edit.row), 0),
    }
    const { columns } = this.target
    await this.stage(range, [...new Set(edits.map((edit) => edit.column))], (patches, rows) => {
      while (rows.length <= range.last - range.first)
        rows.push(patches.add(this.target.newRowCells))
      for (const { row, column, value } of edits) {
        const [parts, modelColumn] = [rows[row - range.first], columns[column]]
        if (parts && modelColumn) patches.set(parts, modelColumn, value)
      }
    })
  }

  async addRow(): Promise<number> {
    let rowId = ''
    await this.stage(
      undefined,
      [],
      (patches) => (rowId = patches.add(this.target.newRowCells).id),
      true,
    )
    return (await this.target.locate(rowId)) ?? this.target.current.row
  }

  duplicateRows(range: RowRange): Promise<void> {
    const whole = this.target.columns.map((column) => column.index)
    const build = (patches: RowPatches, rows: RowParts[]): void => {
      for (const row of rows) patches.duplicate(row, this.target.newRowCells)
    }
    return this.stage(range, whole, build, true)
  }

  async cascade(range: RowRange): Promise<readonly CascadeCount[]> {
    const { schema, name, referencedBy } = this.table
    if (!referencedBy.some((key) => key.onDelete === 'CASCADE')) return []
    const rows = await this.pending.enqueue(seenRows(this.target, range, []))
    const keys = rows.flatMap(({ fetched }) => (fetched?.key ? [fetched.key] : []))
    return this.target.connection.request('edits.cascade', { table: { schema, name }, keys })
  }

  deleteRows(range: RowRange): Promise<void> {
    return this.stage(range, [], (patches, rows) => rows.forEach((row) => patches.delete(row)))
  }

  revert(range: RowRange, columns?: readonly number[]): Promise<void> {
    const names = columns?.flatMap((column) => this.target.columns[column]?.definition?.name ?? [])
    return this.stage(range, [], (patches, rows) =>
      rows.forEach((row) => patches.revert(row, names)),
    )
  }

  revertAll(): void {
    void this.track(this.pending.revertAll([this.table]))
  }

  undo(): void {
    void this.track(
      this.pending.enqueue(() => this.pending.change(this.table, (overlay) => overlay.undo())),
    )
  }

  redo(): void {
    void this.track(
      this.pending.enqueue(() => this.pending.change(this.table, (overlay) => overlay.redo())),
    )
  }

  submit(row: number): Promise<boolean> {
    const rowId = this.target.partsAt(row)?.id
    return this.written(this.pending.submitRows(this.table, rowId === undefined ? [] : [rowId]))
  }

  submitAll(): Promise<boolean> {
    return this.written(this.pending.submitAll([this.table]))
  }

  resolveConflict(keep: 'mine' | 'theirs'): Promise<void> {
    return this.track(this.pending.resolveConflict(keep))
  }

  /** The current cell has moved, from this row. */
  moved(leftRowId: string | undefined): void {
    if (this.strategy === 'submit') return
    if (leftRowId !== undefined) this.auto.touch([leftRowId])
    void this.track(this.pending.enqueue(() => this.submitDue()))
  }

  /** The view is about to show other rows, so every row counts as left. */
  leave(): void {
    void this.track(this.pending.enqueue(() => this.submitDue({})))
  }

  async idle(): Promise<void> {
    while (this.active) await Promise.allSettled(this.running)
  }

  private track<Result>(work: Promise<Result>): Promise<Result> {
    const tracked = work.finally(() => this.running.delete(tracked))
    this.running.add(tracked)
    return tracked
  }

  /** Resolves once the rows show what the database holds. */
  private written(submit: Promise<boolean>): Promise<boolean> {
    return this.track(submit.finally(() => this.target.ready()))
  }

  private currentCell(): CurrentCell {
    const { row, column } = this.target.current
    return {
      rowId: this.target.partsAt(row)?.id,
      column: this.target.columns[column]?.definition?.name,
    }
  }

  private submitDue(current = this.currentCell()): void {
    const due = this.auto.take(this.strategy, this.pending.of(this.table).overlay, current)
    if (due.length > 0) void this.written(this.pending.submitRows(this.table, due))
  }

  private stage(
    range: RowRange | undefined,
    whole: readonly number[],
    build: (patches: RowPatches, rows: RowParts[]) => unknown,
    goToLast = false,
  ): Promise<void> {
    const resolve = seenRows(this.target, range, whole)
    const work = async (): Promise<void> => {
      const rows = await resolve()
      const patches = new RowPatches(this.table, this.pending.of(this.table).overlay)
      build(patches, rows)
      const rowIds = [...patches.patch.keys()]
      this.target.adding?.(rowIds)
      this.pending.stage(this.table, patches.patch)
      this.auto.touch(rowIds)
      const last = goToLast ? await this.target.locate(rowIds.at(-1) ?? '#') : undefined
      if (last !== undefined) this.target.setCurrent(last, this.target.current.column)
      this.submitDue()
    }
    return this.track(this.pending.enqueue(work))
  }
}
