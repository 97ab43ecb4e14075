import { shallowRef } from 'vue'
import { records } from '@/client/records'
import type { QuerySettings } from '@/models/query/settings'
import { defineDatabaseStore } from './database'
import { attempt } from './notices'
import { useWorkspaceStore } from './workspace'

export interface SavedQuery {
  readonly id: string
  readonly name: string
  readonly text: string
  readonly settings?: QuerySettings
}

const stored = records<SavedQuery>('saved-query')

/** A database's named queries. */
export const useSavedQueriesStore = defineDatabaseStore('saved queries', ({ id: owner }) => {
  /** In order of name. */
  const queries = shallowRef<readonly SavedQuery[]>([])
  /** The id of the tab that `open` showed, until that tab has taken notice. */
  const justOpened = shallowRef<string>()

  async function load(): Promise<void> {
    const list = await stored.list(owner)
    queries.value = list.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
  }

  /** Why a query cannot take this name. `id` is the query's own, if it is saved already. */
  function nameProblem(name: string, id?: string): string | undefined {
    const taken = queries.value.some((query) => query.id !== id && query.name === name.trim())
    return taken ? 'Another saved query has that name.' : undefined
  }

  /** Replaces the query with that id, or else adds one. */
  async function save(draft: Omit<SavedQuery, 'id'> & { id?: string }): Promise<SavedQuery> {
    const query = { ...draft, id: draft.id ?? crypto.randomUUID() }
    await stored.put(owner, query.id, query)
    await load()
    return query
  }

  async function remove(id: string): Promise<void> {
    await stored.delete(owner, id)
    await load()
  }

  /** In a tab of the active connection. The tab runs it, if it only reads. */
  function open({ id, name, text, settings }: SavedQuery): void {
    justOpened.value = useWorkspaceStore().openQuery({
      title: name,
      text,
      settings,
      savedQuery: id,
    }).id
  }

  void attempt('Could not read the saved queries', load)

  return { queries, load, nameProblem, save, remove, open, justOpened }
})
