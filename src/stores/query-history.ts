import { defineStore } from 'pinia'
import { shallowReactive } from 'vue'
import { records } from '@/client/records'
import type { QuerySettings } from '@/models/query/settings'

export interface HistoryEntry {
  /** Sorts by time. */
  readonly id: string
  readonly text: string
  /** Only the start of a long script is kept. */
  readonly clipped: boolean
  readonly at: number
  readonly elapsedMs: number
  readonly outcome: 'ran' | 'failed' | 'cancelled'
  readonly parameters?: QuerySettings['parameters']
}

const MAX_ENTRIES = 500
const MAX_TEXT_LENGTH = 20_000

const stored = records<HistoryEntry>('query-history')

/** What was run on each database, newest first. `owner` is its connection's id. */
export const useQueryHistoryStore = defineStore('query-history', () => {
  const lists = shallowReactive(new Map<string, readonly HistoryEntry[]>())

  /** Undefined until it has been loaded. */
  function of(owner: string): readonly HistoryEntry[] | undefined {
    return lists.get(owner)
  }

  async function load(owner: string): Promise<readonly HistoryEntry[]> {
    const entries = (await stored.list(owner)).reverse()
    lists.set(owner, entries)
    return entries
  }

  /** Running the same text with the same parameters again moves its entry to the top. */
  async function add(
    owner: string,
    run: Omit<HistoryEntry, 'id' | 'at' | 'clipped'>,
  ): Promise<void> {
    const at = Date.now()
    const text = run.text.slice(0, MAX_TEXT_LENGTH)
    const entry = {
      ...run,
      id: `${at}-${crypto.randomUUID()}`,
      at,
      text,
      clipped: text !== run.text,
    }
    await stored.put(owner, entry.id, entry)
    const older = (await load(owner)).filter(({ id }) => id < entry.id)
    const repeats = (other: HistoryEntry): boolean =>
      other.text === text && JSON.stringify(other.parameters) === JSON.stringify(run.parameters)
    const stale = older.filter((other, index) => repeats(other) || index >= MAX_ENTRIES - 1)
    if (stale.length === 0) return
    await Promise.all(stale.map(({ id }) => stored.delete(owner, id)))
    await load(owner)
  }

  async function clear(owner: string): Promise<void> {
    await stored.clear(owner)
    lists.set(owner, [])
  }

  return { of, load, add, clear }
})
