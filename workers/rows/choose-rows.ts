import type { RowQuery } from '@/sql/row-query'
import { explain, selectionOf, selectKeys } from '@/sql/rows/select'
import type { Shape } from '@/sql/rows/shape'
import type { Connection } from '../connections/connection'
import type { Session } from '../connections/session'
import { KeyedRows } from './keyed-rows'
import { ListedRows } from './listed-rows'
import type { RowSet } from './row-set'

/** Asks the planner how it would find the rows of a shape that has a key, and pages to suit. */
export function chooseRows(
  connection: Connection,
  session: Session,
  shape: Shape,
  query: RowQuery,
): RowSet {
  const selection = selectionOf(shape, query)
  const lookups = query.lookups ?? []
  const plan = session.all(explain(selectKeys(selection)))
  const sorts = plan.some(([, , , detail]) => String(detail).includes('TEMP B-TREE'))
  // With a filter, a page may lie any distance from its anchor, so what passes is listed.
  if (!sorts && selection.conditions.length === 0) return new KeyedRows(session, selection, lookups)
  const unsorted =
    sorts && query.sort?.length
      ? chooseRows(connection, session, shape, { ...query, sort: [] })
      : undefined
  return new ListedRows(connection, session, selection, lookups, unsorted)
}
