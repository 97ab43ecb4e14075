import type { Connection } from '@/client/connection'
import { Observable } from '@/client/observable'
import { newRowValues, type RowChange, type TableChanges } from '@/sql/edit'
import { packChanges } from '@/sql/edits/packed-changes'
import { isCancelled, toError } from '@/sql/error'
import type { Failure } from '@/sql/protocol/edits'
import { tableId, type ForeignKey, type TableRef } from '@/sql/schema'
import { afterSubmit } from './after-submit'
import { changedRows, type ChangedRow } from './changed-row'
import { resolution } from './conflicts'
import { withCoreDataKeys } from './core-data-keys'
import { History, type Direction } from './history'
import { mayOrphan, withoutOrphans } from './orphans'
import { Refusals, type RefusedSubmit, type RowSet } from './refusals'
import { referringChanges } from './referring-changes'
import { missingKey } from './required'
import type { ReviewEntry } from './review'
import type { RowRef } from './row-ref'
import { submitScope } from './submit-scope'
import { cleaned, TableOverlay, type Patch, type Patches } from './table-overlay'

/** The `source` of a submit's change notice. */
const SUBMIT_SOURCE = 'submit'

type Tables = readonly TableRef[] | undefined

interface Staging {
  /** The tables of the view that acts. What was undone in them can no longer be redone. */
  readonly scope?: readonly TableRef[]
  /** New rows that are dropped in the same step. */
  readonly gone?: readonly TableChanges[]
  /** An undo returns these rows to these changes, past the steps that they have had since. */
  readonly since?: Patch
}

export interface TableRow {
  readonly table: TableRef
  readonly record: RowRef
}

/** `failure` is left out where the submit was cancelled. */
export type Outcome =
  { readonly written: true } | { readonly written: false; readonly failure?: Failure }

export const rowSetOf = (changes: readonly TableChanges[]): RowSet =>
  new Map(changes.map(({ table, overlay }) => [tableId(table), new Set(overlay.keys())]))

const sizeOf = (changes: readonly TableChanges[]): number =>
  changes.reduce((sum, { overlay }) => sum + overlay.size, 0)

function asFailure(error: unknown): Failure {
  if (isCancelled(error)) throw error
  return { reason: toError(error).message, columnNames: [] }
}

/** The overlays of a connection's tables. Where `tables` is left out, it means all of them. */
export class PendingChanges extends Observable {
  readonly refusals = new Refusals()
  private readonly overlays = new Map<string, TableOverlay>()
  private readonly history = new History()
  private submits = 0
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly connection: Connection,
    private readonly relations: { readonly added: readonly ForeignKey[] },
  ) {
    super()
  }

  get submitting(): boolean {
    return this.submits > 0
  }

  changes(tables?: Tables): TableChanges[] {
    const ids = tables?.map(tableId)
    return [...this.overlays]
      .filter(([id, { overlay }]) => overlay.size > 0 && (ids?.includes(id) ?? true))
      .map(([, { table, overlay }]) => ({ table, overlay }))
  }

  count(tables?: Tables): number {
    return sizeOf(this.changes(tables))
  }

  of({ schema, name }: TableRef): TableOverlay {
    const table = { schema, name }
    const overlay = this.overlays.get(tableId(table)) ?? new TableOverlay(table)
    this.overlays.set(tableId(table), overlay)
    return overlay
  }

  changeOf({ table, record }: TableRow): RowChange | undefined {
    return this.of(table).overlay.get(record.id)
  }

  /** The row that a failure names. */
  blamed({ table, rowId, columnNames, conflict }: Failure): ChangedRow | undefined {
    if (!table || rowId === undefined || conflict?.theirs === null) return undefined
    const owner = this.of(table)
    return { table, record: owner.ref(rowId), columnNames, change: owner.overlay.get(rowId) }
  }

  /** Edits and submits run one at a time, so a submit takes every edit that was made before it. */
  enqueue<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.queue.then(work)
    this.queue = Promise.allSettled([result])
    return result
  }

  /** Resolves once the queue is empty, also of the submits that work in it has asked for. */
  async idle(): Promise<void> {
    for (let awaited; awaited !== this.queue;) await (awaited = this.queue)
  }

  /** Applies a patch as one undo step. Call it from queued work. */
  stage(
    table: TableRef,
    patch: Patch,
    { scope = [], gone = [], since = new Map() }: Staging = {},
  ): void {
    const owner = this.of(table)
    const patches = new Map([[owner, patch]])
    for (const rows of gone) {
      const other = this.of(rows.table)
      patches.set(other, new Map([...(patches.get(other) ?? []), ...cleaned(rows.overlay.keys())]))
    }
    const inverse = new Map(this.apply(patches))
    if (since.size > 0) {
      this.history.rewind(owner, since)
      const back = [...new Map([...(inverse.get(owner) ?? []), ...since])].filter(
        ([rowId, change]) => change !== owner.overlay.get(rowId),
      )
      if (back.length > 0) inverse.set(owner, new Map(back))
      else inverse.delete(owner)
    }
    this.record(inverse, scope)
  }

  /** Takes back stored changes. Any made since the page loaded win. */
  restore(stored: readonly TableChanges[], refusals: readonly RefusedSubmit[]): void {
    for (const { table, overlay } of stored) {
      const target = this.of(table)
      target.apply(new Map([...overlay].filter(([rowId]) => !target.overlay.has(rowId))))
    }
    this.refusals.all = [...refusals, ...this.refusals.all]
    this.notify()
  }

  revertRow(table: TableRef, rowId: string): Promise<void> {
    return this.enqueue(() => this.stage(table, cleaned([rowId])))
  }

  /** One undo step, however many tables. */
  revertAll(tables?: Tables): Promise<void> {
    return this.enqueue(() => {
      const dirty = this.changes(tables)
      const patches = new Map(
        dirty.map(({ table, overlay }) => [this.of(table), cleaned(overlay.keys())]),
      )
      this.record(this.apply(patches), tables ?? [])
    })
  }

  can(direction: Direction, tables: readonly TableRef[]): boolean {
    return this.history.has(direction, this.overlaysOf(tables))
  }

  /** Undoes or redoes the latest step in these tables. `written`: the database held what it took back. */
  travel(
    direction: Direction,
    tables: readonly TableRef[],
  ): Promise<{ rows: ChangedRow[]; written: boolean }> {
    return this.enqueue(() => {
      const step = this.history.travel(direction, this.overlaysOf(tables), (patches) =>
        this.apply(patches),
      )
      this.notify()
      return { rows: step ? changedRows(step.patches) : [], written: step?.written ?? false }
    })
  }

  /** Settles a conflict: keep the user's values over the database's, or drop them. */
  resolveConflict({ table, rowId, conflict }: Failure, keep: 'mine' | 'theirs'): Promise<void> {
    return this.enqueue(async () => {
      if (!table || rowId === undefined || !conflict) return
      const change = this.of(table).overlay.get(rowId)
      const info = await this.connection.table(table)
      if (change) this.stage(table, resolution(info, rowId, change, conflict, keep))
    })
  }

  async review(tables?: Tables): Promise<ReviewEntry[]> {
    const changes = await this.enqueue(() => this.withReferring(this.scopeOf(tables)))
    const { reviewChanges } = await import('./review')
    return reviewChanges(this.connection, changes)
  }

  /** One transaction, which takes along the rows of other tables that new rows are linked with. */
  submitAll(tables?: Tables): Promise<Outcome> {
    return this.submit(() => this.scopeOf(tables), false)
  }

  /**
   * Submits some rows, and the new rows that they refer to. An `automatic` submit also takes the
   * rows that were refused together with them.
   */
  submitRows(rows: readonly TableRow[], automatic: boolean): Promise<Outcome> {
    return this.submit(() => {
      const chosen = new Map(rows.map(({ table }) => [tableId(table), new Set<string>()]))
      for (const { table, record } of rows) chosen.get(tableId(table))?.add(record.id)
      const changes = this.within([chosen])
      return automatic
        ? this.within([chosen, ...this.refusals.companions(rowSetOf(changes))])
        : changes
    }, automatic)
  }

  private overlaysOf(tables: readonly TableRef[]): TableOverlay[] {
    return tables.map((table) => this.of(table))
  }

  private record(inverse: Patches, scope: readonly TableRef[]): void {
    if (inverse.size > 0) this.history.record(inverse, this.overlaysOf(scope))
    this.notify()
  }

  /** What refers to a new row goes when that does, in the same step. Gives the inverse of it all. */
  private apply(patches: Patches): Patches {
    const before = new Map([...this.overlays.values()].map((owner) => [owner, owner.overlay]))
    const touched = new Map<TableOverlay, string[]>()
    const put = (some: Patches): void => {
      for (const [owner, patch] of some) {
        touched.set(owner, [...(touched.get(owner) ?? []), ...owner.apply(patch).keys()])
      }
    }
    put(patches)
    if (mayOrphan(patches)) put(withoutOrphans(this.overlays.values()))
    const inverse = new Map<TableOverlay, Patch>()
    for (const [owner, rowIds] of touched) {
      const was = before.get(owner)
      const changed = rowIds.filter((rowId) => was?.get(rowId) !== owner.overlay.get(rowId))
      if (changed.length > 0) inverse.set(owner, new Map(changed.map((id) => [id, was?.get(id)])))
    }
    this.refusals.changed(inverse)
    return inverse
  }

  private scopeOf(tables: Tables): TableChanges[] {
    const chosen = new Set(this.changes(tables).map(({ table }) => table))
    return submitScope(this.changes(), (owner) => chosen.has(owner.table), true)
  }

  /** These rows, and the new rows that they refer to. */
  private within(sets: readonly RowSet[]): TableChanges[] {
    const isChosen = ({ table }: TableChanges, rowId: string): boolean =>
      sets.some((set) => set.get(tableId(table))?.has(rowId))
    return submitScope(this.changes(), isChosen, false)
  }

  private async withReferring(chosen: TableChanges[]): Promise<TableChanges[]> {
    if (sizeOf(chosen) === this.count()) return chosen
    const referring = await referringChanges(this.connection, chosen, this.changes())
    const more = this.within([rowSetOf(chosen), ...referring])
    return sizeOf(more) > sizeOf(chosen) ? this.withReferring(more) : chosen
  }

  private async submit(scope: () => TableChanges[], automatic: boolean): Promise<Outcome> {
    this.submits++
    this.notify()
    try {
      // Outside the queue, so that editing goes on while the working copy is made.
      if (this.connection.previewing) await this.connection.whenCopied()
      return await this.enqueue(async () => {
        let changes = scope()
        const failure = await this.withReferring(changes)
          .then((all) => this.write((changes = all), automatic))
          .catch(asFailure)
        this.refusals.tried(rowSetOf(changes), failure)
        this.notify()
        return failure ? { written: false, failure } : { written: true }
      })
    } catch (error) {
      if (isCancelled(error)) return { written: false }
      throw error
    } finally {
      this.submits--
      this.notify()
    }
  }

  private async write(
    changes: readonly TableChanges[],
    automatic: boolean,
  ): Promise<Failure | undefined> {
    if (changes.length === 0) return undefined
    const missing = await missingKey(this.connection, changes)
    if (missing) return missing
    const keyed = await withCoreDataKeys(this.connection, changes)
    if (keyed.failure) return keyed.failure
    const pending = this.changes().flatMap(({ overlay }) => [...overlay.values()])
    const wanted = [...pending, ...this.history.changes()].flatMap(newRowValues)
    const outcome = await this.connection.request(
      'edits.submit',
      { changes: keyed.changes.map(packChanges), wanted, relations: this.relations.added },
      { source: SUBMIT_SOURCE },
    )
    if ('failure' in outcome) return outcome.failure
    afterSubmit({ changes, written: outcome.written, automatic }, this.overlays, this.history)
    return undefined
  }
}
