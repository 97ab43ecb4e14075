import { shortColumns } from '@/sql/query/summaries'
import type { RowQuery } from '@/sql/row-query'
import type { Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { Job, RequestContext } from '../connections/request'
import type { SqlRunner } from '../connections/sql-runner'
import { selectRows } from '../rows/scan'

const REPORT_EVERY = 4096

/** The rows of a query, to be read as often as a summary needs and never held. */
export class RowStream {
  readonly runner: SqlRunner
  readonly select: Sql
  readonly partial: boolean
  private readonly job: Job

  constructor({ connection, job }: RequestContext, query: RowQuery) {
    const { runner, select, partial } = selectRows(connection, query)
    this.runner = runner
    this.select = select
    this.partial = partial
    this.job = job
  }

  columns(columns: readonly number[]): Generator<Value[]> {
    return this.read(shortColumns(this.select, columns))
  }

  *read(statement: Sql): Generator<Value[]> {
    let done = 0
    for (const row of this.runner.rows(statement)) {
      if (++done % REPORT_EVERY === 0) {
        this.job.checkCancelled()
        this.job.report({ done, unit: 'rows' })
      }
      yield row
    }
  }
}
