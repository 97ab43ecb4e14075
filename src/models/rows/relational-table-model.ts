import type { Edit } from '@/sql/edit'
import type { Link } from '@/sql/protocol/rows'
import type { Lookup, RowFilter } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import { sameData } from '../columns/model-formats'
import type { DatabaseModel } from '../database/database-model'
import { lookupOf, shownRelations, type ShownRelation } from '../relations/lookups'
import { PendingLinks } from '../relations/pending-links'
import { tableColumn } from './model-columns'
import type { Description } from './query-model'
import { TableModel } from './table-model'

/**
 * A table model whose foreign keys show their parents' labels. The first rows come with the labels
 * that names suggest, and are fetched again if samples of the parents then suggest others.
 */
export class RelationalTableModel extends TableModel {
  private addedRelations: unknown
  private related: readonly ShownRelation[] = []
  private lookups: readonly Lookup[] = []
  private parentOverlays: readonly unknown[] = []
  private readonly links: PendingLinks

  constructor(database: DatabaseModel, table: TableRef, filter?: RowFilter) {
    super(database, table, filter)
    this.links = new PendingLinks(database, () => {
      this.memo.clear()
      this.notify()
    })
    this.subscriptions.push(this.labels.subscribe(() => this.labelsChanged()))
  }

  /** A typed label is looked up only among the labels that stay. */
  override async whenFormatted(): Promise<void> {
    await super.whenFormatted()
    if (!sameData(this.lookups, this.query.lookups ?? [])) await this.ready()
  }

  protected override async describe(): Promise<Description> {
    this.addedRelations = this.database.preferences.of(this.ref)?.relations
    const table = await this.connection.table(this.ref)
    const shown = await shownRelations(this.database, table)
    const lookups = shown.map((each) => lookupOf(this.database, each))
    this.related = shown
    this.lookups = lookups
    const plain = this.description(
      table,
      table.columns.map((column, index) => ({
        ...tableColumn(table, column, index),
        relation: shown.find((each) => each.column === index)?.relation,
      })),
    )
    return {
      columns: plain.columns,
      query: (arranged) => ({ ...plain.query(arranged), lookups }),
      adopt: () => {
        this.links.forget()
        plain.adopt()
      },
    }
  }

  protected override settingsChanged(): void {
    super.settingsChanged()
    if (this.database.preferences.of(this.ref)?.relations !== this.addedRelations) this.reload()
    else this.labelsChanged()
  }

  /** One table at a time, so that a request of the user's waits behind one sample at most. */
  protected override async learn(): Promise<void> {
    await super.learn()
    const { table, labels } = this
    for (const { parent, relation } of this.related) {
      if (!this.disposed) await labels.settle(parent, relation.parentColumns)
    }
    if (table && !this.disposed)
      await labels.settle(
        table,
        table.primaryKey.map(({ name }) => name),
      )
  }

  protected override pendingLink(lookup: Lookup, key: readonly (Cell | Edit)[]): Link | undefined {
    return this.links.get(lookup, key)
  }

  protected override loaded(): void {
    // The label of a new parent is part of another table's overlay.
    const overlays = (this.query.lookups ?? []).map(({ parent }) => this.pending.of(parent).overlay)
    if (overlays.some((overlay, at) => overlay !== this.parentOverlays[at])) this.memo.clear()
    this.parentOverlays = overlays
    super.loaded()
  }

  protected override work(): Promise<unknown> | undefined {
    return super.work() ?? [...this.links.fetching][0]
  }

  private labelsChanged(): void {
    const lookups = this.related.map((each) => lookupOf(this.database, each))
    if (sameData(lookups, this.lookups)) return this.notify()
    this.lookups = lookups
    this.reload()
  }
}
