import { Observable } from '@/client/observable'
import { tableId, type TableRef } from '@/sql/schema'
import { displayValue } from '../editors/display-cell'
import { guessLabelColumns } from '../relations/label-guess'
import type { Model } from '../rows/model'
import { Details } from './details'

/** A few words that name a model's current row to a person. */
export function recordTitle(model: Model): string {
  const row = model.row(model.current.row)
  if (!row || !model.table) return ''
  const key = model.table.primaryKey.map(({ name }) => name)
  const spell = (names: readonly string[]): string =>
    model.columns
      .filter(({ name }) => names.includes(name))
      .map(({ index }) => displayValue(row.cells[index]?.value ?? null))
      .filter(({ kind }) => kind === 'text' || kind === 'number')
      .map(({ text }) => text)
      .join(' ')
  return (
    spell(guessLabelColumns(model.table, key)) || spell(key) || (row.state === 'new' ? 'new' : '')
  )
}

/** The way down from a table through its details. Each level's master is the one above's detail. */
export class Trail extends Observable implements Disposable {
  levels: readonly Details[] = []
  /** The deepest level, which is the one on show. */
  current: Details
  /** Every table that has been a master or a detail here. One submit covers them all. */
  tables: readonly TableRef[] = []

  constructor(master: Model) {
    super()
    this.current = this.descend(master)
  }

  /** The columns of the master on show that only repeat its own master. */
  get hiddenColumns(): readonly number[] {
    return this.levels.at(-2)?.hiddenColumns ?? []
  }

  /** The detail on show where only it is of this table, and otherwise the master. */
  modelOf(table: TableRef | undefined): Model {
    const { master, model } = this.current
    const shows = (other?: Model): boolean =>
      Boolean(table && other?.table && tableId(other.table) === tableId(table))
    return model && shows(model) && !shows(master) ? model : master
  }

  drill(): void {
    const { model } = this.current
    if (model) this.descend(model)
  }

  backTo(depth: number): void {
    const level = this.levels[depth]
    if (!level) return
    this.drop(depth + 1)
    this.current = level
    this.notify()
  }

  [Symbol.dispose](): void {
    this.drop(0)
  }

  private drop(from: number): void {
    for (const level of this.levels.slice(from).reverse()) level[Symbol.dispose]()
    this.levels = this.levels.slice(0, from)
  }

  private descend(master: Model): Details {
    const level = new Details(master)
    this.levels = [...this.levels, level]
    this.current = level
    level.subscribe(() => this.changed(level))
    this.changed(level)
    return level
  }

  private changed(level: Details): void {
    const depth = this.levels.indexOf(level)
    const below = this.levels[depth + 1]
    // The relation that led further down is gone.
    if (below && below.master !== level.model) this.backTo(depth)

    const known = new Set(this.tables.map(tableId))
    for (const table of [level.master.table, ...level.relations.map(({ child }) => child)]) {
      if (!table || known.has(tableId(table))) continue
      known.add(tableId(table))
      this.tables = [...this.tables, { schema: table.schema, name: table.name }]
    }
    this.notify()
  }
}
