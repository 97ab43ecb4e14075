import { GitCompareArrows, Network, SquareTerminal, TextSearch, Wrench } from '@lucide/vue'
import type { Component } from 'vue'
import { OBJECT_ICONS } from '@/components/ui/object-icons'
import { findTable, qualifiedName } from '@/models/schema/tree'
import { KEYS } from '@/models/text/shortcuts'
import { tableId, type SchemaObject } from '@/sql/schema'
import type { Tab, ToolName } from '@/stores/tab'
import { lazyView, type ViewLoader } from './lazy-view'

interface Look {
  readonly label: string
  readonly icon: Component
}

interface TabKind<Of extends Tab = Tab> {
  /** Takes the props `connection` and `tab`. */
  readonly view: Component
  /** The view is made anew when this changes. */
  viewKey?(tab: Of): string
  look(tab: Of, objects: readonly SchemaObject[]): Look
}

/** A tab that a database has at most once. The sidebar and the palette offer each. */
interface Tool extends TabKind {
  readonly command: Look & { readonly keys?: string }
}

function tool(command: Tool['command'], load: ViewLoader): Tool {
  return { command, view: lazyView(load), look: () => command }
}

export const TOOLS: Readonly<Record<ToolName, Tool>> = {
  search: tool(
    { label: 'Search all tables', icon: TextSearch, keys: KEYS.searchTables },
    () => import('@/views/search/SearchView.vue'),
  ),
  diagram: tool(
    { label: 'Diagram', icon: Network },
    () => import('@/views/diagram/DiagramView.vue'),
  ),
  changes: tool(
    { label: 'What changed', icon: GitCompareArrows },
    () => import('@/views/changes/ChangesView.vue'),
  ),
  maintenance: tool(
    { label: 'Maintenance', icon: Wrench },
    () => import('@/views/maintenance/MaintenanceView.vue'),
  ),
}

const TAB_KINDS: { readonly [Kind in Tab['kind']]: TabKind<Tab & { kind: Kind }> } = {
  table: {
    view: lazyView(() => import('./TableTab.vue')),
    viewKey: ({ table }) => tableId(table),
    look: ({ table }, objects) => ({
      label: qualifiedName(table),
      icon: OBJECT_ICONS[findTable(objects, table)?.kind ?? 'table'],
    }),
  },
  query: {
    view: lazyView(() => import('@/views/query/QueryView.vue')),
    look: ({ title }) => ({ label: title, icon: SquareTerminal }),
  },
  ...TOOLS,
}

export function kindOf(tab: Tab): TabKind {
  return TAB_KINDS[tab.kind]
}
