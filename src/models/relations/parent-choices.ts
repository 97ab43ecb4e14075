import { Query } from '@/client/query'
import { findInAnyCase } from '@/sql/case-fold'
import { isNewRowValue, isPlain, type RowChange } from '@/sql/edit'
import { whereEntityIn } from '@/sql/relations/core-data'
import { encodeKey } from '@/sql/row-key'
import type { Lookup } from '@/sql/row-query'
import type { RecordModel } from '../rows/record-model'
import { newRowLabel } from './pending-links'
import type { Description } from '../rows/query-model'
import type { Relation } from './relation'
import { spellLabel } from './spell-label'
import { TableModel } from '../rows/table-model'

/** Up to this many parents are listed by label. More stay in key order, which needs no sort. */
const SORTED_ROWS = 20_000

/** The rows that a foreign key can refer to, new ones included. `search` looks in label and key. */
export class ParentChoices extends TableModel {
  private sorted: boolean | undefined

  constructor(
    private readonly child: RecordModel,
    readonly relation: Relation,
    private readonly lookup: Lookup,
  ) {
    super(child.database, relation.parent)
  }

  /** Empty until the row has been fetched, and where the parent has only its key to show. */
  label(row: number): string {
    const parts = this.rows.at(row)
    if (parts?.change?.kind === 'insert') return newRowLabel(parts.change.cells, this.lookup)
    const cells = this.row(row)?.cells
    return spellLabel(this.lookup, (name) => cells?.[this.positions([name])[0] ?? -1]?.value)
  }

  /** The position of the parent that a row of the child refers to. Labels repeat, so it goes by key. */
  async positionOfParent(childRow: number): Promise<number | undefined> {
    const { child, relation } = this
    const columns = relation.columns.flatMap(
      (name) => child.columns.find((each) => each.name === name) ?? [],
    )
    const key = await Promise.all(columns.map(({ index }) => child.value(childRow, index)))
    const newParent = key.find(isNewRowValue)
    if (newParent) return this.locate(this.pending.of(this.ref).ref(newParent.row))
    if (!key.every(isPlain)) return undefined

    const match = relation.parentColumns.map((column, at) => ({ column, value: key[at] ?? null }))
    const query = { source: this.query.source, filter: { match } }
    using parents = new Query(this.connection, query, { forwardOnly: true, whole: [] })
    const parent = await parents.first()
    return parent?.key
      ? this.locate(this.pending.of(this.ref).ref(encodeKey(parent.key)))
      : undefined
  }

  protected override async describe(): Promise<Description> {
    const plain = await super.describe()
    const query = plain.query({ sort: [], filter: {} })
    this.sorted ??=
      (await this.connection.request('rows.count', { query, limit: SORTED_ROWS })) < SORTED_ROWS
    const labels = this.positions(this.lookup.labelColumns, plain.columns)
    const keys = this.positions(this.relation.parentColumns, plain.columns)
    const searchColumns = [...labels, ...keys]
    const { parentColumns, firstFilled, times } = this.lookup
    // A label that is not one stored value is searched, and perhaps sorted, as the row's link to itself.
    const isComposed = labels.length > 1 || times !== undefined
    const lookups = isComposed
      ? keys.slice(0, 1).map((column) => ({ ...this.lookup, column, columns: parentColumns }))
      : undefined
    const order = isComposed && firstFilled ? keys.slice(0, 1) : labels
    const sort = this.sorted ? order.map((column) => ({ column, descending: false })) : []
    const { entities } = this.relation
    const where = entities && whereEntityIn(entities)
    return {
      ...plain,
      query: ({ filter }) => ({
        ...plain.query({
          sort,
          filter: { ...filter, searchColumns, where },
        }),
        lookups,
      }),
    }
  }

  protected override showsNewRow(
    _rowId: string,
    { cells }: RowChange & { kind: 'insert' },
  ): boolean {
    const [wanted, entity] = [this.relation.entities, cells.get('Z_ENT')]
    if (typeof entity === 'bigint' && wanted?.every(({ id }) => BigInt(id) !== entity)) return false
    const key = spellLabel({ labelColumns: this.relation.parentColumns }, (name) => cells.get(name))
    const text = `${newRowLabel(cells, this.lookup)} ${key}`
    return findInAnyCase(text, this.query.filter?.search ?? '') !== undefined
  }

  private positions(
    wanted: readonly string[],
    columns: readonly { readonly name: string }[] = this.columns,
  ): number[] {
    return wanted.map((name) => columns.findIndex((each) => each.name === name))
  }
}

export function parentChoices(model: RecordModel, column: number): ParentChoices {
  const relation = model.columns[column]?.relation
  const lookup = model.query.lookups?.find((each) => each.column === column)
  if (!relation || !lookup) throw new Error(`${model.columns[column]?.name} is not a foreign key.`)
  return new ParentChoices(model, relation, lookup)
}
