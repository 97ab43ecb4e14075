import { Columns2, Pencil, X } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import type { MenuAction } from '@/components/ui/menu-item'
import { notify } from '@/stores/notices'
import { askText } from '@/stores/questions'
import { tableId, type TableRef } from '@/sql/schema'
import { settlePending, usePendingStore } from '@/stores/pending'
import type { QueryTab, Tab } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'
import { KEYS } from '@/models/text/shortcuts'

/** Asks first about pending changes that the last view of their table would take out of sight. */
export async function closeTabs(connection: Connection, closing: readonly Tab[]): Promise<void> {
  const workspace = useWorkspaceStore()
  const ids = new Set(closing.map((tab) => tab.id))
  const pending = usePendingStore(connection)
  if (!(await pending.finishTyping({ tabIds: [...ids] }))) return
  const tablesOf = (tabs: readonly Tab[]): TableRef[] => [
    ...tabs.flatMap((tab) => (tab.kind === 'table' ? [tab.table] : [])),
    ...pending.tablesOf(tabs.map(({ id }) => id)),
  ]
  const staying = new Set(tablesOf(workspace.tabs.filter((tab) => !ids.has(tab.id))).map(tableId))
  const leaving = tablesOf(closing).filter((table) => !staying.has(tableId(table)))
  const action = closing.length > 1 ? 'close these tabs' : 'close this tab'
  if (leaving.length > 0 && !(await settlePending(connection, action, leaving))) return

  for (const id of ids) workspace.closeTab(id)
  const query = workspace.closedQueries.find((closed) => ids.has(closed.id))
  if (query) {
    notify(`Closed ${query.title}.`, {
      label: 'Reopen',
      run: () => workspace.reopenQuery(query.id),
    })
  }
}

export async function renameTab(tab: QueryTab): Promise<void> {
  const question = { title: 'Rename tab', label: 'Title', value: tab.title, confirm: 'Rename' }
  const title = await askText(question)
  if (title) useWorkspaceStore().updateTab(tab.id, { title })
}

/** For a tab's menu, and for the palette while the tab is active. */
export function tabActions(connection: Connection, tab: Tab): MenuAction[] {
  const workspace = useWorkspaceStore()
  const others = workspace.tabs.filter(({ id }) => id !== tab.id)
  const isSplit = workspace.layout.panes.length > 1
  const actions: MenuAction[] = [
    { label: 'Close tab', icon: X, keys: KEYS.closeTab, run: () => closeTabs(connection, [tab]) },
    {
      label: 'Close other tabs',
      disabled: others.length === 0,
      run: () => closeTabs(connection, others),
    },
    {
      label: isSplit ? 'Move tab to the other side' : 'Move tab to the side',
      icon: Columns2,
      disabled: others.length === 0,
      run: () => workspace.moveTab(tab.id),
    },
  ]
  if (tab.kind === 'table') {
    const run = (): void => workspace.openTable(tab.table, { beside: true })
    actions.push({ label: 'Open a second view beside', run })
  }
  if (tab.kind === 'query') {
    actions.push({ label: 'Rename tab…', icon: Pencil, run: () => renameTab(tab) })
  }
  return actions
}
