import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import { records } from '@/client/records'
import type { QuerySettings } from '@/models/query/settings'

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

  /** In order of name; empty until `load` has run. */
  function of(owner: string): readonly SavedQuery[] {
    return lists.get(owner) ?? []
  }

  async function load(owner: string): Promise<void> {
    const queries = await stored.list(owner)
    queries.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
    lists.set(owner, queries)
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

  return { of, load, save, remove }
})
