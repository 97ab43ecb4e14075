import type { CheckRules } from '@/sql/column-formats/check-rules'
import type { ColumnFormat, Evidence, FormatSpec } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { FetchedRow } from '@/sql/protocol/rows'
import type { TableInfo } from '@/sql/schema'
import type { Cell } from '@/sql/value'
import type { DatabaseModel } from '../database/database-model'
import type { ColumnSettings } from '../rows/column-layout'
import type { SourceColumn } from '../rows/model-columns'
import { choiceIn, chosenFormat } from './chosen-format'
import { Guesses } from './guesses'
import { TableFormats } from './table-formats'

/** Whether two pieces of plain data are alike, big integers included. */
export function sameData(a: unknown, b: unknown): boolean {
  const spell = (data: unknown): string =>
    JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value))
  return spell(a) === spell(b)
}

/**
 * The formats of one model's columns. One that comes from a table has the format that it has there.
 * A computed one is guessed here, from its name and the rows that are fetched.
 */
export class ModelFormats {
  private computed: Guesses | undefined
  private readonly seen = new WeakSet<object>()
  private readonly tables: TableFormats

  constructor(database: DatabaseModel) {
    this.tables = database.part(TableFormats)
  }

  /** What is known of a column, and the format that it has when the user sets none. */
  guess(columns: readonly SourceColumn[], { origin, index }: SourceColumn): [FormatSpec, Evidence] {
    const { specs, evidence } = origin ? this.tables.guesses(origin.table) : this.guesses(columns)
    const [spec, known] = [specs[origin?.index ?? index], evidence[origin?.index ?? index]]
    if (!spec || !known) throw new Error(`There is no column at position ${index + 1}.`)
    return [spec, known]
  }

  spec(
    columns: readonly SourceColumn[],
    column: SourceColumn,
    own: ColumnSettings,
    inherited?: ColumnSettings,
  ): FormatSpec {
    const settings = choiceIn(own) || own.editor ? own : (inherited ?? own)
    return {
      ...chosenFormat(settings, ...this.guess(columns, column)),
      ...this.tables.viewing,
    }
  }

  /** `before` is given back where nothing has changed, since making a format takes some work. */
  format(spec: FormatSpec, before: ColumnFormat | undefined): ColumnFormat {
    return before && sameData(before.spec, spec) ? before : formatOf(spec)
  }

  rules({ origin }: SourceColumn): CheckRules {
    return origin ? this.tables.rules(origin.table, origin.index) : {}
  }

  /**
   * Learns from the pages that it has not seen. `areFirst`: they are the top of all the rows, which
   * serves a view as its sample. True where a computed column has learned something.
   */
  see(
    columns: readonly SourceColumn[],
    pages: Iterable<readonly FetchedRow[]>,
    areFirst: boolean,
  ): boolean {
    const unseen = [...pages].filter((page) => !this.seen.has(page))
    if (unseen.length === 0) return false
    for (const page of unseen) this.seen.add(page)
    const rows = unseen.flat()
    const valuesOf = (column: SourceColumn | undefined): Cell[] | undefined =>
      column && rows.map(({ cells }) => cells[column.index] ?? null)
    for (const table of tablesOf(columns)) {
      const own = new Map(
        columns
          .filter(({ origin }) => origin?.table === table)
          .map((each) => [each.origin?.index, each]),
      )
      this.tables.see(table, (index) => valuesOf(own.get(index)), areFirst && table.kind === 'view')
    }
    if (columns.every(({ origin }) => origin)) return false
    return this.guesses(columns).see((index) =>
      columns[index]?.origin ? undefined : valuesOf(columns[index]),
    )
  }

  /** Samples the tables that the columns come from. A view may be slow, so it is sampled only on demand. */
  async sample(columns: readonly SourceColumn[], viewsToo: boolean): Promise<void> {
    const formats = this.tables
    const isUnknown = (view: TableInfo): boolean =>
      formats.guesses(view).evidence.every(({ values }) => values.length === 0)
    const tables = tablesOf(columns).filter(
      (table) => table.kind !== 'view' || (viewsToo && isUnknown(table)),
    )
    await Promise.all(tables.map((table) => formats.sample(table)))
  }

  private guesses(columns: readonly SourceColumn[]): Guesses {
    if (this.computed) return this.computed
    const tables = this.tables.tablesOf('main')
    const facts = columns.map(({ name, declaredType, affinity }) => ({
      name,
      declaredType,
      affinity,
      tables,
      refers: false,
    }))
    return (this.computed = new Guesses(facts))
  }
}

function tablesOf(columns: readonly SourceColumn[]): TableInfo[] {
  return [...new Set(columns.flatMap(({ origin }) => origin?.table ?? []))]
}
