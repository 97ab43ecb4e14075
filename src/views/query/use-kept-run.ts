import { effectScope, onScopeDispose, watch } from 'vue'
import type { Connection } from '@/client/connection'
import { useObserved } from '@/composables/use-observed'
import type { QuerySettings } from '@/models/query/settings'
import { useConnectionsStore } from '@/stores/connections'
import { useWorkspaceStore } from '@/stores/workspace'
import { useQueryRun, type QueryRun } from './use-query-run'

interface KeptRun {
  readonly run: QueryRun
  /** Those of the view that showed the tab last. */
  settings: () => QuerySettings
}

const kept = new Map<string, KeptRun>()

function keep(connection: Connection, tabId: string, settings: () => QuerySettings): KeptRun {
  const connections = useConnectionsStore()
  const workspace = useWorkspaceStore()
  const scope = effectScope(true)
  const key = `${connection.id} ${tabId}`

  function start(): KeptRun {
    const run = useQueryRun(connection, tabId, () => entry.settings())
    const entry = { run, settings }
    const observed = useObserved(connection)
    const inFront = (): boolean => connections.active === connection && !workspace.loading
    const tabClosed = (): boolean => inFront() && !workspace.tabs.some(({ id }) => id === tabId)
    watch(
      () => observed.value.closed || tabClosed(),
      () => scope.stop(),
    )
    // Behind another database, a script would hold the worker with its Cancel out of sight.
    watch(inFront, () => run.job.cancel())
    kept.set(key, entry)
    onScopeDispose(() => kept.delete(key))
    return entry
  }

  return kept.get(key) ?? (scope.run(start) as KeptRun)
}

/**
 * A query tab's run, which lasts as long as the tab. Its view does not: that is made anew when the
 * tab moves to the other pane, and when its database comes to the front again.
 */
export function useKeptRun(
  connection: Connection,
  tabId: string,
  settings: () => QuerySettings,
): QueryRun {
  const entry = keep(connection, tabId, settings)
  entry.settings = settings
  return entry.run
}
