import { shallowRef } from 'vue'
import { records } from '@/client/records'
import type { QuerySettings } from '@/models/query/settings'
import { defineDatabaseStore } from './database'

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

/** What was run on a database. */
export const useQueryHistoryStore = defineDatabaseStore('query history', ({ id: owner }) => {
  /** Newest first, and undefined until they have been loaded. */
  const entries = shallowRef<readonly HistoryEntry[]>()

  async function load(): Promise<readonly HistoryEntry[]> {
    return (entries.value = (await stored.list(owner)).reverse())
  }

  /** Running the same text with the same parameters again moves its entry to the top. */
  async function add(run: Omit<HistoryEntry, 'id' | 'at' | 'clipped'>): Promise<void> {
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
    const older = (await load()).filter(({ id }) => id < entry.id)
    const repeats = (other: HistoryEntry): boolean =>
      other.text === text && JSON.stringify(other.parameters) === JSON.stringify(run.parameters)
    const stale = older.filter((other, index) => repeats(other) || index >= MAX_ENTRIES - 1)
    if (stale.length === 0) return
    await Promise.all(stale.map(({ id }) => stored.delete(owner, id)))
    await load()
  }

  async function clear(): Promise<void> {
    await stored.clear(owner)
    entries.value = []
  }

  return { entries, load, add, clear }
})
