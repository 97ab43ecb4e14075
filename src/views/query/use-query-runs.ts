import { effectScope, onScopeDispose, watch, type EffectScope } from 'vue'
import type { QuerySettings } from '@/models/query/settings'
import { useConnectionsStore } from '@/stores/connections'
import { defineDatabaseStore } from '@/stores/database'
import { useWorkspaceStore } from '@/stores/workspace'
import { useQueryRun, type QueryRun } from './use-query-run'

interface TabRun {
  readonly run: QueryRun
  readonly scope: EffectScope
  /** Those of the view that showed the tab last. */
  settings: () => QuerySettings
}

/**
 * The runs of a database's query tabs. Each lasts as long as its tab. The tab's view does not: that
 * is made anew when the tab moves to the other pane, and when its database comes to the front again.
 */
export const useQueryRunsStore = defineDatabaseStore('query runs', (connection) => {
  const connections = useConnectionsStore()
  const workspace = useWorkspaceStore()
  const byTab = new Map<string, TabRun>()
  const inFront = (): boolean => connections.active === connection && !workspace.loading

  function start(tabId: string, settings: () => QuerySettings): TabRun {
    const scope = effectScope(true)
    const run = scope.run(() => useQueryRun(connection, tabId, () => entry.settings())) as QueryRun
    const entry = { run, scope, settings }
    byTab.set(tabId, entry)
    return entry
  }

  function runOf(tabId: string, settings: () => QuerySettings): QueryRun {
    const entry = byTab.get(tabId) ?? start(tabId, settings)
    entry.settings = settings
    return entry.run
  }

  function endAllBut(openIds: readonly string[]): void {
    for (const [tabId, { scope }] of byTab) {
      if (openIds.includes(tabId)) continue
      scope.stop()
      byTab.delete(tabId)
    }
  }

  watch(
    () => inFront() && workspace.tabs,
    (tabs) => {
      if (tabs) endAllBut(tabs.map(({ id }) => id))
      // Behind another database, a script would hold the worker with its Cancel out of sight.
      else for (const { run } of byTab.values()) run.job.cancel()
    },
  )
  onScopeDispose(() => endAllBut([]))

  return { runOf }
})
