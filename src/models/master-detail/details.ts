import { Observable } from '@/client/observable'
import { toError } from '@/sql/error'
import { tableId, type TableInfo } from '@/sql/schema'
import { sampleTable } from '../editors/column-facts'
import type { Model, ModelRow } from '../rows/model'
import { linkOf } from '../relations/navigation'
import type { Relation } from '../relations/relation'
import { RelationalTableModel, type DetailLink } from '../rows/relational-table-model'

export function relationId({ child, columns }: Relation): string {
  return tableId(child) + JSON.stringify(columns)
}

/** A master's child tables. The chosen one is a model that follows the master's current row. */
export class Details extends Observable implements Disposable {
  /** Other tables come before the master's own. */
  relations: readonly Relation[] = []
  chosen: Relation | undefined
  /** Why the details could not be tied to the master. */
  error: Error | undefined
  /** Whether the master's current row has a key that details can refer to. */
  linked = true

  private readonly opened = new Map<string, RelationalTableModel>()
  private readonly subscriptions: (() => void)[]
  private described: TableInfo | undefined
  private followed: ModelRow | 'none' | undefined
  private linking: Promise<void> = Promise.resolve()

  constructor(readonly master: Model) {
    super()
    this.subscriptions = [
      master.subscribe(() => this.follow()),
      master.database.relations.subscribe(() => this.findRelations()),
    ]
    this.follow()
  }

  get model(): RelationalTableModel | undefined {
    return this.chosen && this.opened.get(relationId(this.chosen))
  }

  /** The link and the generated key say nothing under their master, unless they are all there is. */
  get hiddenColumns(): number[] {
    const columns = this.model?.columns ?? []
    const hidden = columns.filter(
      ({ name, definition, relation }) =>
        this.chosen?.columns.includes(name) || (definition?.isRowid && !relation),
    )
    return hidden.length === columns.length ? [] : hidden.map(({ index }) => index)
  }

  choose(id: string | undefined): void {
    this.chosen = this.relations.find((other) => relationId(other) === id) ?? this.relations[0]
    if (this.chosen && !this.model) {
      const model = new RelationalTableModel(this.master.database, this.chosen.child, {
        link: [],
      })
      this.opened.set(relationId(this.chosen), model)
      // Where the table cannot be read, its model says so.
      void Promise.allSettled([sampleTable(this.master.connection, this.chosen.child)])
    }
    this.followed = undefined
    this.follow()
    this.notify()
  }

  /** Resolves once the details are those of the master's current row. */
  whenLinked(): Promise<void> {
    return this.linking
  }

  [Symbol.dispose](): void {
    for (const unsubscribe of this.subscriptions) unsubscribe()
    for (const model of this.opened.values()) model[Symbol.dispose]()
    this.opened.clear()
  }

  private findRelations(): void {
    const { table, database } = this.master
    this.described = table
    const children = table ? database.relations.of(table).children : []
    const isOwn = (relation: Relation): number =>
      Number(tableId(relation.child) === tableId(relation.parent))
    this.relations = [...children].sort((a, b) => isOwn(a) - isOwn(b))
    this.choose(this.chosen && relationId(this.chosen))
  }

  private follow(): void {
    const { master } = this
    if (master.table !== this.described) return this.findRelations()
    const row = master.rowCount === 0 ? 'none' : master.row(master.current.row)
    if (!row || row === this.followed) return
    this.followed = row
    this.linking = this.link(row)
  }

  private async link(row: ModelRow | 'none'): Promise<void> {
    const { master, chosen } = this
    let link: DetailLink = []
    let error: Error | undefined
    try {
      if (chosen && row !== 'none') link = await linkOf(master, master.current.row, chosen)
    } catch (thrown) {
      error = toError(thrown)
    }
    const detail = chosen && this.opened.get(relationId(chosen))
    if (!detail || row !== this.followed || chosen !== this.chosen) return
    this.error = error
    this.linked = link.length > 0 && link.every(({ value }) => value !== null)
    detail.setLink(link)
    this.notify()
  }
}
