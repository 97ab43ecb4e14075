import { defineStore } from 'pinia'
import { shallowReactive, shallowRef } from 'vue'
import { records } from '@/client/records'
import type { QuerySettings } from '@/models/query/settings'
import { useWorkspaceStore } from './workspace'

export interface SavedQuery {
  readonly id: string
  readonly name: string
  readonly text: string
  readonly settings?: QuerySettings
}

const stored = records<SavedQuery>('saved-query')

/** Each database's named queries. `owner` is its connection's id. */
export const useSavedQueriesStore = defineStore('saved-queries', () => {
  const lists = shallowReactive(new Map<string, readonly SavedQuery[]>())
  /** The id of the tab that `open` showed, until that tab has taken notice. */
  const justOpened = shallowRef<string>()

  /** In order of name; empty until `load` has run. */
  function of(owner: string): readonly SavedQuery[] {
    return lists.get(owner) ?? []
  }

  async function load(owner: string): Promise<void> {
    const queries = await stored.list(owner)
    queries.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
    lists.set(owner, queries)
  }

  /** Why a query cannot take this name. `id` is the query's own, if it is saved already. */
  function nameProblem(owner: string, name: string, id?: string): string | undefined {
    const taken = of(owner).some((query) => query.id !== id && query.name === name.trim())
    return taken ? 'Another saved query has that name.' : undefined
  }

  /** Replaces the query with that id, or else adds one. */
  async function save(
    owner: string,
    draft: Omit<SavedQuery, 'id'> & { id?: string },
  ): Promise<SavedQuery> {
    const query = { ...draft, id: draft.id ?? crypto.randomUUID() }
    await stored.put(owner, query.id, query)
    await load(owner)
    return query
  }

  async function remove(owner: string, id: string): Promise<void> {
    await stored.delete(owner, id)
    await load(owner)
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

  return { of, load, nameProblem, save, remove, open, justOpened }
})
