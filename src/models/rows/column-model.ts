import type { FormatSpec } from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import { isCancelled, toError } from '@/sql/error'
import type { RowFilter, RowQuery } from '@/sql/row-query'
import { ModelFormats, sameData } from '../columns/model-formats'
import { TableFormats } from '../columns/table-formats'
import type { DatabaseModel } from '../database/database-model'
import {
  columnLayout,
  type Arrangement,
  type ColumnLayout,
  type ColumnSettings,
} from './column-layout'
import type { FormatTrial, ModelColumn } from './model'
import { withSettings, type SourceColumn } from './model-columns'
import { QueryModel, type Description } from './query-model'
import type { Arranged } from './sort-and-filter'

function filtered(columns: readonly SourceColumn[], filter: RowFilter = {}): SourceColumn[] {
  return columns.filter(({ index }) => filter.search || filter.columns?.[index])
}

/**
 * A query model whose columns have a layout and formats. The first rows are shown under the formats
 * that they themselves suggest, and a sample of the table, which is read after them, then settles it.
 */
export abstract class ColumnModel extends QueryModel {
  columns: readonly ModelColumn[] = []
  layout: ColumnLayout = columnLayout(
    [],
    () => ({}),
    () => undefined,
  )
  private sourceColumns: readonly SourceColumn[] = []
  private readonly formats: ModelFormats
  private sampling: Promise<void> | undefined
  private sampleError: Error | undefined
  /** The columns are being replaced, so what is learned meanwhile needs no notice of its own. */
  private adopting = false

  constructor(
    readonly database: DatabaseModel,
    source: RowQuery['source'],
    filter?: RowFilter,
  ) {
    super(database.connection, source, filter)
    this.formats = new ModelFormats(database)
    this.subscriptions.push(
      database.preferences.subscribe(() => this.settingsChanged()),
      database.part(TableFormats).subscribe(() => this.formatsChanged()),
    )
  }

  override get error(): Error | undefined {
    return super.error ?? this.sampleError
  }

  /** Text is read only under formats that rest on a sample, so that it is never written by a wrong one. */
  async whenFormatted(): Promise<void> {
    while (this.sampling) await this.sampling
  }

  tryFormat(index: number, settings: ColumnSettings): FormatTrial {
    const column = this.sourceColumns[index]
    if (!column) throw new Error(`There is no column at position ${index + 1}.`)
    const spec = this.formats.spec(this.sourceColumns, column, settings, this.inherited(column))
    const [, { values }] = this.formats.guess(this.sourceColumns, column)
    return { format: formatOf({ ...spec, storedValues: false }), values }
  }

  protected abstract arrangement(): Arrangement
  protected abstract saveArrangement(arrangement: Arrangement): void
  protected abstract columnsChanged(): void

  /** What the layout knows a column by. */
  protected layoutName(column: SourceColumn): string {
    return column.name
  }

  /** The settings that a column has where it comes from, if that is not here. */
  protected inherited(_column: SourceColumn): ColumnSettings | undefined {
    return undefined
  }

  protected async queryFor(description: Description, arranged: Arranged): Promise<RowQuery> {
    const { columns } = description
    const query = description.query(arranged)
    if (filtered(columns, query.filter).length === 0) return query
    await this.formats.sample(columns, true)
    return { ...query, formats: this.filterFormats(columns, query.filter) }
  }

  /** Takes the columns of the rows that have just come. */
  protected setColumns(columns: readonly SourceColumn[]): void {
    const { window } = this
    const { columns: byColumn = {}, search, where, match } = window?.query.filter ?? {}
    const isFiltered = Object.keys(byColumn).length > 0 || search || where || match
    this.sourceColumns = columns
    this.adopting = true
    this.formats.see(
      columns,
      window?.fetchedPages ?? [],
      !isFiltered && !window?.query.sort?.length,
    )
    this.adopting = false
    this.arrange()
    this.sample()
  }

  protected fetched(): void {
    if (this.formats.see(this.sourceColumns, this.window?.fetchedPages ?? [], false))
      this.formatsChanged()
  }

  protected settingsChanged(): void {
    this.formatsChanged()
    this.notify()
  }

  /** Reads what corrects the first rows, once they are on show. */
  protected learn(): Promise<void> {
    return this.formats.sample(this.sourceColumns, false)
  }

  protected override work(): Promise<unknown> | undefined {
    return super.work() ?? this.sampling
  }

  private formatsChanged(): void {
    if (this.adopting || this.disposed) return
    if (this.arrange()) this.notify()
    const { formats, filter } = this.query
    if (formats && !sameData(formats, this.filterFormats(this.sourceColumns, filter))) this.reload()
  }

  private sample(): void {
    const sampling: Promise<void> = this.learn()
      .then(
        () => undefined,
        (error: unknown) => (isCancelled(error) ? undefined : toError(error)),
      )
      .then((error) => {
        if (this.sampling !== sampling) return
        const isNews = error !== this.sampleError
        this.sampling = undefined
        this.sampleError = error
        if (isNews) this.notify()
      })
    this.sampling = sampling
  }

  private specOf(columns: readonly SourceColumn[], column: SourceColumn): FormatSpec {
    const own = this.arrangement().columns?.get(this.layoutName(column)) ?? {}
    return this.formats.spec(columns, column, own, this.inherited(column))
  }

  private filterFormats(
    columns: readonly SourceColumn[],
    filter: RowFilter | undefined,
  ): RowQuery['formats'] {
    return Object.fromEntries(
      filtered(columns, filter).map((each) => [each.index, this.specOf(columns, each)]),
    )
  }

  /** False where the columns are as they were. They then keep their array, so views need not start over. */
  private arrange(): boolean {
    const columns = this.sourceColumns
    this.layout = columnLayout(
      columns.map((column) => this.layoutName(column)),
      () => this.arrangement(),
      (next) => this.saveArrangement(next),
    )
    const next = columns.map((column) =>
      withSettings(column, this.layout.settings(column.index), {
        format: this.formats.format(
          this.specOf(columns, column),
          this.columns[column.index]?.format,
        ),
        rules: this.formats.rules(column),
      }),
    )
    if (sameData(next, this.columns)) return false
    this.columns = next
    this.columnsChanged()
    return true
  }
}
