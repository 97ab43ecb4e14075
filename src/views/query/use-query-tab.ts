import { computed, type Ref } from 'vue'
import type { QuerySettings } from '@/models/query/settings'
import type { QueryTab } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'

export interface QueryTabState {
  readonly text: Ref<string>
  readonly settings: Readonly<Ref<QuerySettings>>
  configure(patch: QuerySettings): void
  /** Shows other SQL: here if this tab is blank, and else in a new one, so that no text is lost. */
  load(content: Partial<Pick<QueryTab, 'title' | 'settings'>> & { text: string }): void
}

/** A query tab's content. Every change goes straight to the workspace, which stores it. */
export function useQueryTab(tab: () => QueryTab): QueryTabState {
  const workspace = useWorkspaceStore()
  const text = computed({
    get: () => tab().text,
    set: (typed) => workspace.updateTab(tab().id, { text: typed }),
  })
  const settings = computed(() => tab().settings ?? {})
  return {
    text,
    settings,
    configure: (patch) =>
      workspace.updateTab(tab().id, { settings: { ...settings.value, ...patch } }),
    load(content) {
      if (text.value.trim() || tab().savedQuery) workspace.openQuery(content)
      else workspace.updateTab(tab().id, content)
    },
  }
}
