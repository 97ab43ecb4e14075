import type { Connection } from '@/client/connection'
import { Observable } from '@/client/observable'
import { newRowValues, type TableChanges } from '@/sql/edit'
import { packChanges } from '@/sql/edits/packed-changes'
import { isCancelled, toError } from '@/sql/error'
import type { Failure, Written } from '@/sql/protocol/edits'
import { encodeKey } from '@/sql/row-key'
import { tableId, type TableRef } from '@/sql/schema'
import { resolution } from './conflicts'
import { DependentRows } from './dependent-rows'
import { withNewRowValues } from './overlay'
import { reviewChanges, type ReviewEntry } from './review'
import { submitScope } from './submit-scope'
import { TableOverlay, type Patch } from './table-overlay'

/** The `source` of a submit's change notice. */
const SUBMIT_SOURCE = 'submit'

/** The id of a row that has been deleted. It finds none, whichever row takes its key. */
const NO_ROW = '#'

type Tables = readonly TableRef[] | undefined

const cleaned = (rowIds: Iterable<string>): Patch =>
  new Map(Array.from(rowIds, (rowId) => [rowId, undefined]))

/** The overlays of a connection's tables. Where `tables` is left out, it means all of them. */
export class PendingChanges extends Observable {
  /** Why the last submit failed, until the row that it names is changed. */
  failure: Failure | undefined
  private readonly overlays = new Map<string, TableOverlay>()
  private readonly dependents = new DependentRows(this.overlays)
  private submits = 0
  private queue: Promise<unknown> = Promise.resolve()

  constructor(private readonly connection: Connection) {
    super()
  }

  get submitting(): boolean {
    return this.submits > 0
  }

  get dirtyTables(): TableRef[] {
    return this.changes().map(({ table }) => table)
  }

  changes(tables?: Tables): TableChanges[] {
    const ids = tables?.map(tableId)
    return [...this.overlays]
      .filter(([id, { overlay }]) => overlay.size > 0 && (ids?.includes(id) ?? true))
      .map(([, { table, overlay }]) => ({ table, overlay }))
  }

  count(tables?: Tables): number {
    return this.changes(tables).reduce((sum, { overlay }) => sum + overlay.size, 0)
  }

  of({ schema, name }: TableRef): TableOverlay {
    const table = { schema, name }
    const overlay = this.overlays.get(tableId(table)) ?? new TableOverlay(table)
    this.overlays.set(tableId(table), overlay)
    return overlay
  }

  /** Edits and submits run one at a time, so a submit takes every edit that was made before it. */
  enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = Promise.allSettled([result])
    return result
  }

  /**
   * Changes a table's overlay. Call it from queued work. New rows that refer to a new row go when
   * it goes, and come back when it does.
   */
  change(table: TableRef, action: (overlay: TableOverlay) => Patch): void {
    const { failure } = this
    const failed = (): unknown =>
      failure?.table && failure.rowId !== undefined
        ? this.of(failure.table).overlay.get(failure.rowId)
        : this.count()
    const before = failed()
    const target = this.of(table)
    this.dependents.follow(target, action(target).keys())
    if (failed() !== before) this.failure = undefined
    this.notify()
  }

  /** Applies a patch as one undo step. */
  stage(table: TableRef, patch: Patch): void {
    this.change(table, (target) => target.edit(patch))
  }

  /** Takes back stored changes. Any made since the page loaded win. */
  restore(stored: readonly TableChanges[], failure?: Failure): void {
    for (const { table, overlay } of stored) {
      const target = this.of(table)
      target.rewrite(new Map([...overlay].filter(([rowId]) => !target.overlay.has(rowId))))
    }
    this.failure ??= failure
    this.notify()
  }

  revertRow(table: TableRef, rowId: string): Promise<void> {
    return this.enqueue(() => this.stage(table, cleaned([rowId])))
  }

  revertAll(tables?: Tables): Promise<void> {
    return this.enqueue(() => {
      for (const { table, overlay } of this.changes(tables))
        this.stage(table, cleaned(overlay.keys()))
    })
  }

  /** Settles the conflict in `failure`: keep the user's values over the database's, or drop them. */
  resolveConflict(keep: 'mine' | 'theirs'): Promise<void> {
    return this.enqueue(async () => {
      const { table, rowId, conflict } = this.failure ?? {}
      if (!table || rowId === undefined || !conflict) return
      const change = this.of(table).overlay.get(rowId)
      const info = await this.connection.table(table)
      if (change) this.stage(table, resolution(info, rowId, change, conflict, keep))
    })
  }

  async review(tables?: Tables): Promise<ReviewEntry[]> {
    return reviewChanges(this.connection, await this.enqueue(() => this.scopeOf(tables)))
  }

  /** One transaction. False, with `failure` set and every change still pending, if it is refused. */
  submitAll(tables?: Tables): Promise<boolean> {
    return this.submit(() => this.scopeOf(tables))
  }

  /** Submits some rows of a table. New rows that they refer to go with them. */
  submitRows(table: TableRef, chosen: readonly string[]): Promise<boolean> {
    return this.submit(() => {
      const target = this.of(table)
      const rowIds = new Set(chosen)
      const isChosen = (owner: TableChanges, rowId: string): boolean =>
        owner.table === target.table && rowIds.has(rowId)
      return submitScope(this.changes(), isChosen, false)
    })
  }

  private scopeOf(tables: Tables): TableChanges[] {
    const chosen = new Set(this.changes(tables).map(({ table }) => table))
    return submitScope(this.changes(), (owner) => chosen.has(owner.table), true)
  }

  private async submit(scope: () => TableChanges[]): Promise<boolean> {
    this.submits++
    this.notify()
    try {
      // Outside the queue, so that editing goes on while the working copy is made.
      if (this.connection.previewing) await this.connection.whenCopied()
      return await this.enqueue(() => this.write(scope()))
    } catch (error) {
      if (!isCancelled(error)) this.failure = { reason: toError(error).message, columnNames: [] }
      return false
    } finally {
      this.submits--
      this.notify()
    }
  }

  private async write(changes: readonly TableChanges[]): Promise<boolean> {
    if (changes.length === 0) return true
    const wanted = this.changes().flatMap(({ overlay }) =>
      [...overlay.values()].flatMap(newRowValues),
    )
    const outcome = await this.connection.request(
      'edits.submit',
      { changes: changes.map(packChanges), wanted },
      { source: SUBMIT_SOURCE },
    )
    this.failure = 'failure' in outcome ? outcome.failure : undefined
    if ('written' in outcome) this.forget(changes, outcome.written)
    this.notify()
    return 'written' in outcome
  }

  private forget(changes: readonly TableChanges[], written: readonly Written[]): void {
    const keys = new Map(written.map(({ table, rowId, key }) => [tableId(table) + rowId, key]))
    for (const { table, overlay } of changes) {
      const id = tableId(table)
      const moved = [...overlay].flatMap(([rowId, { kind }]): [string, string][] => {
        const key = keys.get(id + rowId)
        return kind === 'delete' ? [[rowId, NO_ROW]] : key ? [[rowId, encodeKey(key)]] : []
      })
      this.of(table).move(new Map(moved))
      this.of(table).rewrite(cleaned(overlay.keys()))
    }
    const values = new Map(written.map((row) => [row.rowId, row.values]))
    for (const { table, overlay } of this.changes()) {
      const resolved = [...overlay].flatMap(([rowId, change]) => {
        const next = withNewRowValues(change, ({ row, column }) => values.get(row)?.get(column))
        return next === change ? [] : [[rowId, next] as const]
      })
      this.of(table).rewrite(new Map(resolved))
    }
  }
}
