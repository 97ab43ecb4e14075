import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { records } from '@/client/records'
import { attempt } from './notices'
import { useObserved } from '@/composables/use-observed'
import type { TableRef } from '@/sql/schema'
import { useConnectionsStore } from './connections'
import { OpenTabs, type QueryOptions, type StoredTabs, type TableOptions } from './open-tabs'
import type { Tab, ToolName } from './tab'
import { firstTable, followSchema } from './tab-schema'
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
  const record = await stored.get(connection.id, KEY)
  if (record) open.restore(record)

  let objects = connection.objects
  followSchema(open, objects, objects)
  connection.subscribe(() => {
    if (connection.objects === objects || connection.closed) return
    followSchema(open, objects, connection.objects)
    objects = connection.objects
  })

  const first = firstTable(objects)
  if (first && open.tabs.length === 0) {
    // The worker reads its columns while the view is still being drawn. The view reports a failure.
    void Promise.allSettled([connection.table(first)])
    open.openTable(first)
  }
  if (connection.state.location !== 'temporary') keepStored(connection, open)
}

/** The tabs of the active connection. */
export const useWorkspaceStore = defineStore('workspace', () => {
  const known = new WeakMap<Connection, { open: OpenTabs; restored: Promise<void> }>()
  const current = shallowRef(new OpenTabs())
  const open = useObserved(current)
  const loading = shallowRef(false)

  async function attach(connection: Connection | undefined): Promise<void> {
    if (connection && !known.has(connection)) {
      const tabs = new OpenTabs()
      const restored = useUnreadRecordsStore(connection).restore(
        'Could not restore the open tabs',
        () => restore(connection, tabs),
      )
      known.set(connection, { open: tabs, restored })
    }
    const entry = connection && known.get(connection)
    const tabs = (current.value = entry?.open ?? new OpenTabs())
    loading.value = true
    await entry?.restored
    if (current.value === tabs) loading.value = false
  }

  const connections = useConnectionsStore()
  // At once, so that a tab opened right after its database is opened in that database.
  watch(() => connections.active, attach, { immediate: true, flush: 'sync' })

  return {
    /** The stored tabs are still being read. */
    loading,
    layout: computed(() => open.value.layout),
    tabs: computed(() => open.value.tabs),
    activeTab: computed(() => open.value.active),
    closedQueries: computed(() => open.value.closedQueries),
    canGoBack: computed(() => open.value.canGoBack),
    openTable: (table: TableRef, options?: TableOptions) => current.value.openTable(table, options),
    openQuery: (options?: QueryOptions) => current.value.openQuery(options),
    openTool: (name: ToolName) => current.value.openTool(name),
    showTab: (id: string) => current.value.show(id),
    /** The patch must be plain data, since tabs are stored. */
    updateTab: (id: string, patch: Partial<Tab>) => current.value.update(id, patch),
    moveTab: (id: string, pane?: number, at?: number) => current.value.move(id, pane, at),
    /** Asks nothing. */
    closeTab: (id: string) => current.value.close(id),
    reopenQuery: (id: string) => current.value.reopenQuery(id),
    forgetClosedQueries: () => current.value.forgetClosedQueries(),
    back: () => current.value.back(),
  }
})
