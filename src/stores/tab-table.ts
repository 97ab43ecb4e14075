import { onScopeDispose, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useDatabaseStore } from './database'
import { attempt } from './notices'
import { useObserved } from '@/composables/use-observed'
import type { Model } from '@/models/rows/model'
import { RelationalTableModel } from '@/models/rows/relational-table-model'
import type { Match, RowFilter } from '@/sql/row-query'
import type { TableTab } from './tab'
import { useWorkspaceStore } from './workspace'

/** Where the user was in a table before a jump narrowed it. */
interface Place {
  readonly filter: RowFilter
  readonly rowId: string | undefined
  readonly column: number
}

/** A table tab's model. The tab's `match` and the model's follow each other. */
export function useTabModel(connection: Connection, tab: () => TableTab): Model {
  const workspace = useWorkspaceStore()
  const model = new RelationalTableModel(useDatabaseStore(connection).model, tab().table, {
    filter: { match: tab().match },
  })
  const live = useObserved(model)
  onScopeDispose(() => model[Symbol.dispose]())

  // Going back gives the tab the very match that it had, so that is the key.
  const places = new WeakMap<Match, Place>()
  const WHOLE_TABLE: Match = []

  async function show(match: Match | undefined): Promise<void> {
    const { filter, current } = model
    if (match === filter.match) return
    const here = { filter, rowId: model.row(current.row)?.id, column: current.column }
    places.set(filter.match ?? WHOLE_TABLE, here)
    const place = places.get(match ?? WHOLE_TABLE)
    // Other filters could hide the rows that the user jumped to.
    model.setFilter(place?.filter ?? { match })
    if (!place?.rowId) return
    const row = await model.locate(place.rowId)
    if (row !== undefined && model.filter.match === match) model.setCurrent(row, place.column)
  }

  watch(
    () => tab().match,
    (match) => attempt('Could not find the row', () => show(match)),
  )
  watch(
    () => live.value.filter.match,
    (match) => match === tab().match || workspace.updateTab(tab().id, { match }),
  )
  return model
}
