import { markRaw } from 'vue'
import type { Connection } from '@/client/connection'
import { records } from '@/client/records'
import { defineDatabaseStore, useDatabaseStore } from './database'
import { attempt } from './notices'
import { OpenTabs, type StoredTabs } from './open-tabs'
import { usePlacesStore } from './places'
import { firstTableWithRows, followSchema } from './tab-schema'
import { useUnreadRecordsStore } from './unread-records'

const stored = records<StoredTabs>('workspace')
const KEY = 'tabs'

/** Writes in the task that made the change, so that a reload or a crash loses no typed text. */
function keepStored(connection: Connection, open: OpenTabs): void {
  let due = false
  function save(): void {
    if (due) return
    due = true
    queueMicrotask(() => {
      due = false
      if (connection.closed) return
      const { layout, closedQueries } = open
      void attempt('Could not save the open tabs', () =>
        stored.put(connection.id, KEY, { layout, closedQueries }),
      )
    })
  }
  open.subscribe(save)
  save()
}

async function restore(connection: Connection, open: OpenTabs): Promise<void> {
  const places = usePlacesStore(connection)
  const [record] = await Promise.all([
    stored.get(connection.id, KEY),
    places.restored,
    useDatabaseStore(connection).restored,
  ])
  if (record) open.restore(record)

  let objects = connection.objects
  followSchema(open, objects, objects)
  connection.subscribe(() => {
    if (connection.objects === objects || connection.closed) return
    followSchema(open, objects, connection.objects)
    objects = connection.objects
  })

  open.subscribe(() => {
    const ids = new Set(open.tabs.map(({ id }) => id))
    for (const place of places.all()) if (!ids.has(place.tabId)) places.set(place.tabId, undefined)
  })

  const first =
    open.tabs.length === 0 &&
    (await attempt('Could not find a table to show', () => firstTableWithRows(connection)))
  if (first && open.tabs.length === 0) {
    // The worker reads its columns while the view is still being drawn. The view reports a failure.
    void Promise.allSettled([connection.table(first)])
    open.openTable(first)
  }
  if (connection.state.location !== 'temporary') keepStored(connection, open)
}

/** A database's tabs. */
export const useTabsStore = defineDatabaseStore('tabs', (connection) => {
  const open = markRaw(new OpenTabs())
  return {
    open,
    /** Resolves once the tabs are back, with their places and the pending changes that they show. */
    restored: useUnreadRecordsStore(connection).restore('Could not restore the open tabs', () =>
      restore(connection, open),
    ),
  }
})
