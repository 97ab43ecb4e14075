import type { Edit } from '@/sql/edit'
import type { Link } from '@/sql/protocol/rows'
import type { Lookup, RowFilter } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import { shownRelations } from '../relations/lookups'
import { PendingLinks } from '../relations/pending-links'
import { tableColumn } from './model-columns'
import type { Description } from './query-model'
import { TableModel } from './table-model'

/** A table model whose foreign keys show their parents' labels. */
export class RelationalTableModel extends TableModel {
  private describedUnder = ''
  private parentOverlays: readonly unknown[] = []
  private readonly links: PendingLinks

  constructor(database: DatabaseModel, table: TableRef, filter?: RowFilter) {
    super(database, table, filter)
    this.links = new PendingLinks(database, () => {
      this.memo.clear()
      this.notify()
    })
  }

  protected override async describe(): Promise<Description> {
    this.describedUnder = this.relationPreferences()
    const table = await this.connection.table(this.ref)
    const shown = await shownRelations(this.database, table)
    const lookups = shown.map(({ lookup }) => lookup)
    const plain = this.description(
      table,
      table.columns.map((column, index) => ({
        ...tableColumn(table, column, index),
        relation: shown.find(({ lookup }) => lookup.column === index)?.relation,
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
    if (this.relationPreferences() !== this.describedUnder) this.reload()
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

  private relationPreferences(): string {
    const { relations = [], columns = [] } = this.database.preferences.of(this.ref) ?? {}
    const labels = [...columns].flatMap(([name, { labelColumn }]) =>
      labelColumn ? [name, labelColumn] : [],
    )
    return JSON.stringify([relations, labels])
  }
}
