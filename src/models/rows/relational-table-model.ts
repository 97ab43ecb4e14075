import { isDeferred, sameEdit, type Cells, type Edit, type RowChange } from '@/sql/edit'
import type { Link } from '@/sql/protocol/rows'
import type { Lookup, RowFilter } from '@/sql/row-query'
import { NO_ROWS } from '@/sql/rows/filter'
import type { TableRef } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import { shownRelations } from '../relations/lookups'
import { tableColumn } from './model-columns'
import { PendingLinks } from '../relations/pending-links'
import type { Description } from './query-model'
import { TableModel } from './table-model'

/** The values that tie a detail's rows to their master. Empty where there is no master. */
export type DetailLink = readonly { readonly column: string; readonly value: Edit }[]

const hasMaster = (link: DetailLink): boolean =>
  link.length > 0 && link.every(({ value }) => value !== null)

function linked(filter: RowFilter, link: DetailLink | undefined): RowFilter {
  if (!link) return filter
  const match = link.flatMap(({ column, value }) => (isDeferred(value) ? [] : [{ column, value }]))
  // A master that is not stored yet has no stored details.
  if (!hasMaster(link) || match.length < link.length) return NO_ROWS
  return { ...filter, match: [...match, ...(filter.match ?? [])] }
}

/** A table model whose foreign keys show their parents' labels, and which can be a detail. */
export class RelationalTableModel extends TableModel {
  private link: DetailLink | undefined
  /** The link of the rows on show, which lags behind `link` while they load. */
  private shownLink: DetailLink | undefined
  private describedUnder = ''
  private readonly links: PendingLinks

  constructor(
    database: DatabaseModel,
    table: TableRef,
    options: { link?: DetailLink; filter?: RowFilter } = {},
  ) {
    super(database, table, options.filter)
    this.link = options.link
    this.links = new PendingLinks(database, () => {
      this.memo.clear()
      this.notify()
    })
  }

  override get newRowCells(): Cells {
    if (this.link && !hasMaster(this.link)) {
      throw new Error('A row can be added here once there is a master row with a key to refer to.')
    }
    return new Map(this.link?.map(({ column, value }) => [column, value]))
  }

  setLink(link: DetailLink): void {
    const same = (part: DetailLink[number], at: number): boolean =>
      part.column === link[at]?.column && sameEdit(part.value, link[at].value)
    if (this.link?.length === link.length && this.link.every(same)) return
    this.editing?.leave()
    this.link = link
    this.restart()
  }

  protected override async describe(): Promise<Description> {
    const { link } = this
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
      names: plain.names,
      query: ({ sort, filter }) => ({
        ...plain.query({ sort, filter: linked(filter, link) }),
        lookups,
      }),
      adopt: () => {
        this.shownLink = link
        this.links.forget()
        plain.adopt()
      },
    }
  }

  protected override preferencesChanged(): void {
    super.preferencesChanged()
    if (this.relationPreferences() !== this.describedUnder) this.reload()
  }

  protected override showsNewRow(
    _rowId: string,
    { cells }: RowChange & { kind: 'insert' },
  ): boolean {
    const link = this.shownLink
    if (!link) return true
    return (
      hasMaster(link) &&
      link.every(({ column, value }) => sameEdit(cells.get(column) ?? null, value))
    )
  }

  protected override pendingLink(lookup: Lookup, key: readonly (Cell | Edit)[]): Link | undefined {
    return this.links.get(lookup, key)
  }

  protected override loaded(): void {
    // The label of a new parent is part of another table's overlay.
    if (this.query.lookups?.some(({ parent }) => this.pending.of(parent).canUndo)) this.memo.clear()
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
