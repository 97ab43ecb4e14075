import type { ChangeNotice } from '@/client/connection'
import { isDeferred, sameEdit, type Cells, type RowChange } from '@/sql/edit'
import type { FetchedRow } from '@/sql/protocol/rows'
import type { RowFilter } from '@/sql/row-query'
import { NO_ROWS } from '@/sql/rows/filter'
import type { RowRef } from '../editing/row-ref'
import { companionLink, linkOf, type DetailLink } from '../relations/navigation'
import { companionOf, whyNotParent } from '../relations/parent-entity'
import type { Relation } from '../relations/relation'
import type { Description } from '../rows/query-model'
import type { RecordModel } from '../rows/record-model'
import { RelationalTableModel } from '../rows/relational-table-model'

const hasMaster = (link: DetailLink): boolean =>
  link.length > 0 && link.every(({ value }) => value !== null)

function linked(filter: RowFilter, link: DetailLink): RowFilter {
  const match = link.flatMap(({ column, value }) => (isDeferred(value) ? [] : [{ column, value }]))
  // A master that is not stored yet has no stored details.
  if (!hasMaster(link) || match.length < link.length) return NO_ROWS
  return { ...filter, match: [...match, ...(filter.match ?? [])] }
}

/**
 * The rows that refer to a master's current record. They start over when another record is current,
 * and stay as they are when the same one is written or gets another key.
 */
export class DetailModel extends RelationalTableModel {
  /** The master of the rows on show, which lags behind the current one while its rows load. */
  shownMaster: RowRef | undefined
  /** Why no row can be added under this master, which is of another entity than the relation's. */
  wrongMaster: string | undefined
  private link: DetailLink = []
  private companion: DetailLink = []
  private described: { link: DetailLink; names: readonly string[] } = { link: [], names: [] }
  private followed: RowRef | undefined
  private followedOffer = false
  private followedWrong: string | undefined

  constructor(
    readonly master: RecordModel,
    readonly relation: Relation,
  ) {
    super(master.database, relation.child)
    this.subscriptions.push(master.subscribe(() => this.followMaster()))
  }

  /** Whether the master has a key that details can refer to. */
  get isLinked(): boolean {
    return hasMaster(this.link)
  }

  /** The link and the generated key say nothing under their master, unless they are all there is. */
  override get hiddenColumns(): number[] {
    const linking = [...this.relation.columns, companionOf(this.relation, this.columns)]
    const hidden = this.columns.filter(
      ({ name, definition, relation }) =>
        linking.includes(name) || (definition?.isRowid && !relation),
    )
    return hidden.length === this.columns.length ? [] : hidden.map(({ index }) => index)
  }

  override get newRowCells(): Cells {
    if (!this.isLinked) {
      throw new Error('A row can be added here once there is a master row with a key to refer to.')
    }
    if (this.wrongMaster) throw new Error(this.wrongMaster)
    return new Map([...this.link, ...this.companion].map(({ column, value }) => [column, value]))
  }

  /** A write of the master can give it its key, or another. */
  override isAffectedBy(change: ChangeNotice): boolean {
    return super.isAffectedBy(change) || this.master.isAffectedBy(change)
  }

  protected override async describe(): Promise<Description> {
    const { master } = this
    const plain = await super.describe()
    do {
      await master.whenCurrent()
      if (master.awaitsRefresh) await master.ready()
    } while (master.awaitsRefresh)
    const { record } = master
    this.followed = record
    this.followedOffer = this.masterIsOffer()
    const wrongMaster = (this.followedWrong = this.whyWrongMaster())
    const { row } = master.current
    const [link, companion] =
      record && !this.followedOffer
        ? await Promise.all([
            linkOf(master, row, this.relation),
            companionLink(master, row, this.relation, plain.columns),
          ])
        : [[], []]
    this.described = { link, names: plain.columns.map(({ name }) => name) }
    return {
      columns: plain.columns,
      query: ({ sort, filter }) => plain.query({ sort, filter: linked(filter, link) }),
      adopt: () => {
        this.link = link
        this.companion = companion
        this.wrongMaster = wrongMaster
        this.shownMaster = record
        if (!this.isLinked || wrongMaster) this.offered = undefined
        plain.adopt()
      },
    }
  }

  protected override showsNewRow(
    _rowId: string,
    { cells }: RowChange & { kind: 'insert' },
  ): boolean {
    return (
      this.isLinked &&
      this.link.every(({ column, value }) => sameEdit(cells.get(column) ?? null, value))
    )
  }

  override belongs({ cells }: FetchedRow): boolean {
    const { link, names } = this.described
    return (
      hasMaster(link) &&
      link.every(({ column, value }) => sameEdit(cells[names.indexOf(column)] ?? null, value))
    )
  }

  private masterIsOffer(): boolean {
    return this.master.offered !== undefined && this.master.offered === this.master.record?.id
  }

  private whyWrongMaster(): string | undefined {
    return whyNotParent(this.master, this.master.current.row, this.relation)
  }

  private followMaster(): void {
    const { record } = this.master
    if (record !== this.followed) {
      const isFirst = this.followed === undefined && this.status === 'loading'
      this.followed = record
      if (isFirst) this.reload()
      else this.restart()
    } else if (this.followedOffer !== this.masterIsOffer()) {
      this.followedOffer = !this.followedOffer
      this.reload()
    } else if (
      this.master.row(this.master.current.row) &&
      this.followedWrong !== this.whyWrongMaster()
    ) {
      this.followedWrong = this.whyWrongMaster()
      this.reload()
    }
  }
}
