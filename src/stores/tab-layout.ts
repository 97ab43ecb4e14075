import type { Tab } from './tab'

export interface Pane {
  readonly tabs: readonly Tab[]
  /** The id of the tab on screen. */
  readonly shown?: string
}

/** One pane, or two side by side. Only a lone pane can be empty. */
export interface TabLayout {
  readonly panes: readonly Pane[]
  /** The position of the pane that has the focus. */
  readonly focused: number
}

export const EMPTY_LAYOUT: TabLayout = { panes: [{ tabs: [] }], focused: 0 }

export function tabsOf(layout: TabLayout): Tab[] {
  return layout.panes.flatMap((pane) => pane.tabs)
}

export function paneOf(layout: TabLayout, id: string): number {
  return layout.panes.findIndex((pane) => pane.tabs.some((tab) => tab.id === id))
}

function withoutEmptyPanes(layout: TabLayout): TabLayout {
  const panes = layout.panes.filter((pane) => pane.tabs.length > 0)
  if (panes.length === 0) return EMPTY_LAYOUT
  return { panes, focused: Math.min(layout.focused, panes.length - 1) }
}

function without(pane: Pane, id: string): Pane {
  const position = pane.tabs.findIndex((tab) => tab.id === id)
  const tabs = pane.tabs.filter((tab) => tab.id !== id)
  if (pane.shown !== id) return { ...pane, tabs }
  return { tabs, shown: (tabs[position] ?? tabs.at(-1))?.id }
}

export function showTab(layout: TabLayout, id: string): TabLayout {
  const focused = paneOf(layout, id)
  const pane = layout.panes[focused]
  if (!pane || (pane.shown === id && focused === layout.focused)) return layout
  return { panes: layout.panes.with(focused, { ...pane, shown: id }), focused }
}

/** Adds or moves a tab, and shows it. It goes last in its pane unless `position` says where. */
export function placeTab(layout: TabLayout, tab: Tab, pane: number, position?: number): TabLayout {
  const panes = layout.panes.map((other) => without(other, tab.id))
  const tabs = panes[pane]?.tabs ?? []
  panes[pane] = { tabs: tabs.toSpliced(position ?? tabs.length, 0, tab), shown: tab.id }
  return withoutEmptyPanes({ panes, focused: pane })
}

/** Its neighbour takes its place on screen. */
export function removeTab(layout: TabLayout, id: string): TabLayout {
  return withoutEmptyPanes({ ...layout, panes: layout.panes.map((pane) => without(pane, id)) })
}

export function patchTab(layout: TabLayout, id: string, patch: Partial<Tab>): TabLayout {
  const patched = (tab: Tab): Tab => (tab.id === id ? ({ ...tab, ...patch } as Tab) : tab)
  const panes = layout.panes.map((pane) => ({ ...pane, tabs: pane.tabs.map(patched) }))
  return { ...layout, panes }
}
