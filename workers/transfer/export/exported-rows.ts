import { asShown } from '@/sql/column-formats/as-shown'
import { formatOf } from '@/sql/column-formats/column-formats'
import type { RowsExport } from '@/sql/protocol/transfer'
import { limited } from '@/sql/rows/select'
import type { Value } from '@/sql/value'
import type { RequestContext } from '../../connections/request'
import type { Statement } from '../../drivers/driver'
import { scanRows, selectRows } from '../../rows/scan'

const ROWS_BETWEEN_REPORTS = 512

/** The chosen columns of the chosen rows, with progress and cancel. */
export class ExportedRows {
  readonly names: readonly string[]
  /** The rows that the latest pass has given. */
  count = 0
  /** Without them, all. */
  readonly columns: readonly number[] | undefined
  private unread: Generator<Value[]> | undefined

  constructor(
    private readonly request: RowsExport,
    private readonly context: RequestContext,
    /** Reports progress in its place, where these rows are a part of the work. */
    private readonly report?: (done: number) => void,
  ) {
    const { query, range, format } = request
    const { fields, rows } = scanRows(context.connection, query, range)
    this.unread = rows
    this.columns = request.columns
    if (format === 'insert' && query.source.kind === 'table') {
      // A generated column cannot be inserted.
      const { columns } = context.connection.catalog.table(query.source.table)
      const chosen = request.columns ?? [...columns.keys()]
      this.columns = chosen.filter((index) => !columns[index]?.generated)
    }
    this.names = (this.columns ?? [...fields.keys()]).map((index) => fields[index]?.name ?? '')
    if (this.names.length === 0) throw new Error('None of these columns can be exported so.')
  }

  /** One pass over the rows. */
  *read(label?: string): Generator<Value[]> {
    const { columns, context, request } = this
    const { query, range } = request
    const rows = this.unread ?? scanRows(context.connection, query, range).rows
    this.unread = undefined
    this.count = 0
    const formats = request.shown?.map(formatOf)
    const kept = columns ?? (formats && [...this.names.keys()])
    for (const row of rows) {
      this.countRow(label)
      yield kept ? kept.map((index) => asShown(row[index] ?? null, formats?.[index])) : row
    }
  }

  /** The statement that gives the rows, unless they must be formatted, or come from running a result again. */
  prepare(): Statement | undefined {
    const { query, range, shown } = this.request
    if (shown) return undefined
    const { runner, select, partial } = selectRows(this.context.connection, query)
    if (range) return runner.prepare(limited(select, range.last - range.first + 1, range.first))
    return partial ? undefined : runner.prepare(select)
  }

  countRow(label = 'Exporting'): void {
    if (this.count++ % ROWS_BETWEEN_REPORTS !== 0) return
    const { range } = this.request
    const total = range && range.last - range.first + 1
    this.context.job.checkCancelled()
    if (this.report) return this.report(this.count - 1)
    this.context.job.report({ done: this.count - 1, total, unit: 'rows', label })
  }
}
