import {
  Braces,
  Eye,
  GitCompareArrows,
  ListOrdered,
  Network,
  SquareTerminal,
  Table2,
  TextSearch,
  Wrench,
  Zap,
} from '@lucide/vue'
import type { Component } from 'vue'
import { findTable } from '@/models/schema/tree'
import type { SchemaObject, TableRef } from '@/sql/schema'
import type { Tab, ToolName } from '@/stores/tab'
import { KEYS } from '@/models/text/shortcuts'

interface Look {
  readonly label: string
  readonly icon: Component
}

export const TOOLS: Readonly<Record<ToolName, Look & { readonly keys?: string }>> = {
  search: { label: 'Search all tables', icon: TextSearch, keys: KEYS.searchTables },
  diagram: { label: 'Diagram', icon: Network },
  changes: { label: 'What changed', icon: GitCompareArrows },
  maintenance: { label: 'Maintenance', icon: Wrench },
}

export const OBJECT_ICONS: Readonly<Record<SchemaObject['kind'], Component>> = {
  table: Table2,
  shadow: Table2,
  internal: Table2,
  virtual: Braces,
  view: Eye,
  index: ListOrdered,
  trigger: Zap,
}

export function qualifiedName({ schema, name }: TableRef): string {
  return schema === 'main' ? name : `${schema}.${name}`
}

export function lookOf(tab: Tab, objects: readonly SchemaObject[]): Look {
  if (tab.kind === 'query') return { label: tab.title, icon: SquareTerminal }
  if (tab.kind !== 'table') return TOOLS[tab.kind]
  const kind = findTable(objects, tab.table)?.kind ?? 'table'
  return { label: qualifiedName(tab.table), icon: OBJECT_ICONS[kind] }
}
