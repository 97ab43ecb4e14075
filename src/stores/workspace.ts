import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import type { TableRef } from '@/sql/schema'
import { useConnectionsStore } from './connections'
import { OpenTabs, type QueryOptions, type TableOptions } from './open-tabs'
import type { Tab, ToolName } from './tab'
import { useTabsStore } from './tabs'
import { useTypedTextStore } from './typed-text'

/** The tabs of the active connection. */
export const useWorkspaceStore = defineStore('workspace', () => {
  const current = shallowRef(new OpenTabs())
  const open = useObserved(current)
  const loading = shallowRef(false)

  async function attach(connection: Connection | undefined): Promise<void> {
    const entry = connection && useTabsStore(connection)
    const tabs = (current.value = entry?.open ?? new OpenTabs())
    loading.value = true
    await entry?.restored
    if (current.value === tabs) loading.value = false
    if (connection) useTypedTextStore(connection)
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
    openTable: (table: TableRef, options?: TableOptions) =>
      void current.value.openTable(table, options),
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
