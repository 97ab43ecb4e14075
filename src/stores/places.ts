import { records } from '@/client/records'
import type { StoredPlace } from '@/models/rows/record-model'
import type { TableRef } from '@/sql/schema'
import { defineDatabaseStore } from './database'
import { attempt } from './notices'
import { useUnreadRecordsStore } from './unread-records'

/** Where the user was in one set of rows, and what they were typing there. */
export interface RowsPlace extends StoredPlace {
  /** By the name of the table's column. */
  readonly typed?: ReadonlyMap<string, string>
  /** In master-detail: the id of the relation that leads to the next rows. */
  readonly relation?: string
}

export interface TabPlace {
  readonly tabId: string
  readonly table: TableRef
  /** The tab's own rows, then their details, and so on down. */
  readonly levels: readonly RowsPlace[]
  /** The level of the master on show. */
  readonly depth: number
}

const stored = records<TabPlace>('place')

export const hasTyped = ({ levels }: TabPlace): boolean => levels.some(({ typed }) => typed)

/** The places of a database's tabs, which a reload brings back. */
export const usePlacesStore = defineDatabaseStore('places', (connection) => {
  let isRead = false
  const places = new Map<string, TabPlace>()
  const due = new Set<string>()

  async function restore(): Promise<void> {
    if (connection.state.location === 'temporary') return
    for (const place of await stored.list(connection.id)) {
      if (!places.has(place.tabId)) places.set(place.tabId, place)
    }
    isRead = true
    if (due.size > 0) write()
  }

  function write(): void {
    // What could not be read is left as it is.
    if (!isRead || connection.closed) return
    const entries = [...due].map((tabId) => [tabId, places.get(tabId)] as const)
    due.clear()
    void attempt('Could not save your place', () => stored.update(connection.id, entries))
  }

  return {
    restored: useUnreadRecordsStore(connection).restore('Could not restore your place', restore),
    all: (): TabPlace[] => [...places.values()],
    of: (tabId: string): TabPlace | undefined => places.get(tabId),
    /** Writes in the task that made the change, so that a reload or a crash loses no typed text. */
    set(tabId: string, place: TabPlace | undefined): void {
      if (place) places.set(tabId, place)
      else if (!places.delete(tabId)) return
      if (due.size === 0) queueMicrotask(write)
      due.add(tabId)
    },
  }
})
