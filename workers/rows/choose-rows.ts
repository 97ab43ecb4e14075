import type { RowQuery } from '@/sql/row-query'
import { explain, selectionOf, selectKeys } from '@/sql/rows/select'
import type { Shape } from '@/sql/rows/shape'
import type { Connection } from '../connections/connection'
import type { SqlRunner } from '../connections/sql-runner'
import { KeyedRows } from './keyed-rows'
import { ListedRows } from './listed-rows'
import type { RowSet } from './row-set'

/** Asks the planner how it would find the rows of a shape that has a key, and pages to suit. */
export function chooseRows(
  connection: Connection,
  runner: SqlRunner,
  shape: Shape,
  query: RowQuery,
): RowSet {
  const selection = selectionOf(shape, query)
  const lookups = query.lookups ?? []
  const plan = runner.all(explain(selectKeys(selection)))
  const sorts = plan.some(([, , , detail]) => String(detail).includes('TEMP B-TREE'))
  // With a filter, a page may lie any distance from its anchor, so what passes is listed.
  if (!sorts && selection.conditions.length === 0) return new KeyedRows(runner, selection, lookups)
  const unsorted =
    sorts && query.sort?.length
      ? chooseRows(connection, runner, shape, { ...query, sort: [] })
      : undefined
  return new ListedRows(connection, runner, selection, lookups, unsorted)
}
