import type { RowQuery, RowRange } from '@/sql/row-query'
import { rerunShape } from '@/sql/rows/scratch'
import { limited, selectAll, selectCount, selectionOf, type Selection } from '@/sql/rows/select'
import { shapeOf } from '@/sql/rows/shape'
import type { Field, Sql } from '@/sql/statement'
import type { Value } from '@/sql/value'
import type { Connection } from '../connections/connection'
import type { SqlRunner } from '../connections/sql-runner'
import { rerunnable } from '@/sql/rows/rerun'
import { Results, type Result } from './results'

interface ScanInput {
  readonly runner: SqlRunner
  readonly selection: Selection
  readonly fields: readonly Field[]
  /** The result's spool ends before its last row. */
  readonly partial: boolean
}

function inputOf(connection: Connection, query: RowQuery): ScanInput {
  if (query.source.kind === 'table') {
    const table = connection.catalog.table(query.source.table)
    const fields = table.columns.map(({ name, declaredType }) => ({ name, declaredType }))
    return {
      runner: connection,
      selection: selectionOf(shapeOf(table), query),
      fields,
      partial: false,
    }
  }
  const { spool, fields } = connection.resource(Results).get(query.source.id)
  spool.fill()
  const partial = spool.extent.state !== 'complete'
  return {
    runner: connection.scratch,
    selection: selectionOf(spool.shape, query),
    fields,
    partial,
  }
}

/** The query's rows as a SELECT with the columns `c0`, `c1`…, to be run on `runner`. */
export function selectRows(
  connection: Connection,
  query: RowQuery,
): Omit<ScanInput, 'selection'> & { readonly select: Sql } {
  const { selection, ...source } = inputOf(connection, query)
  return { ...source, select: selectAll(selection) }
}

export function countRows(connection: Connection, query: RowQuery, limit?: number): number {
  const { runner, selection } = inputOf(connection, query)
  return Number(runner.first(selectCount(selection, limit))?.[0])
}

function rerunRows(connection: Connection, result: Result, query: RowQuery): Generator<Value[]> {
  const statement = result.rerun && rerunnable(result.rerun.text, result.rerun.parameters)
  if (!statement) {
    throw new Error('Only a part of this result was kept, and its statement cannot be run again.')
  }
  return connection.rows(selectAll(selectionOf(rerunShape(result.spool.shape, statement), query)))
}

/** Every row of a query, or of a range of it, whole and in order. */
export function scanRows(
  connection: Connection,
  query: RowQuery,
  range?: RowRange,
): { readonly fields: readonly Field[]; readonly rows: Generator<Value[]> } {
  if (query.source.kind === 'result' && !range) {
    const result = connection.resource(Results).get(query.source.id)
    result.spool.fill()
    // A spool is bounded, so all of a longer result comes from running its statement again.
    if (result.spool.extent.state !== 'complete') {
      return { fields: result.fields, rows: rerunRows(connection, result, query) }
    }
  }
  const { runner, select, fields } = selectRows(connection, query)
  const wanted = range ? limited(select, range.last - range.first + 1, range.first) : select
  return { fields, rows: runner.rows(wanted) }
}
