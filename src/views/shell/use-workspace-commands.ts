import { ArrowLeft, History, Link2, PanelLeft, SquareTerminal } from '@lucide/vue'
import type { Connection } from '@/client/connection'
import { useCommands, type Command } from '@/stores/commands'
import { ask } from '@/stores/questions'
import { findTable } from '@/models/schema/tree'
import { objectActions } from '@/stores/designer'
import { useLikelyRelationsStore } from '@/stores/likely-relations'
import { useShellStore } from '@/stores/shell'
import type { ToolName } from '@/stores/tab'
import { useWorkspaceStore } from '@/stores/workspace'
import { KEYS } from '@/models/text/shortcuts'
import { tabActions } from './tab-actions'
import { TOOLS } from './tab-kinds'

export function useWorkspaceCommands(connection: () => Connection): void {
  const workspace = useWorkspaceStore()
  const shell = useShellStore()

  function cycle(label: string, keys: string, step: 1 | -1): Command {
    const { tabs, activeTab } = workspace
    const next = tabs.at((tabs.findIndex((tab) => tab === activeTab) + step) % tabs.length)
    return { label, keys, disabled: tabs.length < 2, run: () => next && workspace.showTab(next.id) }
  }

  async function forgetClosedQueries(): Promise<void> {
    const answer = await ask({
      title: 'Forget closed queries?',
      message: 'The text of the query tabs that you have closed can then no longer be reopened.',
      choices: [{ label: 'Forget', value: 'forget', variant: 'danger' }],
    })
    if (answer) workspace.forgetClosedQueries()
  }

  function actionsOnTable(): Command[] {
    const tab = workspace.activeTab
    const object = tab?.kind === 'table' && findTable(connection().objects, tab.table)
    return object ? objectActions(connection(), object) : []
  }

  useCommands(() => [
    {
      label: 'New query',
      icon: SquareTerminal,
      keys: KEYS.newQuery,
      run: () => workspace.openQuery(),
    },
    ...Object.entries(TOOLS).map(([name, { command }]) => ({
      ...command,
      run: () => workspace.openTool(name as ToolName),
    })),
    {
      label: 'Go back',
      icon: ArrowLeft,
      keys: KEYS.back,
      disabled: !workspace.canGoBack,
      run: workspace.back,
    },
    {
      label: 'Look for likely relations…',
      icon: Link2,
      run: () => useLikelyRelationsStore(connection()).review(),
    },
    ...actionsOnTable(),
    cycle('Next tab', KEYS.nextTab, 1),
    cycle('Previous tab', KEYS.previousTab, -1),
    ...(workspace.activeTab ? tabActions(connection(), workspace.activeTab) : []),
    {
      label: shell.sidebarOpen ? 'Hide the sidebar' : 'Show the sidebar',
      icon: PanelLeft,
      keys: KEYS.sidebar,
      run: () => (shell.sidebarOpen = !shell.sidebarOpen),
    },
    {
      label: 'Forget closed queries…',
      icon: History,
      disabled: workspace.closedQueries.length === 0,
      run: forgetClosedQueries,
    },
  ])
}
