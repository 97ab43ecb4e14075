import { Observable } from '@/client/observable'
import type { Match } from '@/sql/row-query'
import { tableId, type TableRef } from '@/sql/schema'
import type { QueryTab, Tab, TableTab, TableViewName, ToolName } from './tab'
import {
  EMPTY_LAYOUT,
  paneOf,
  patchTab,
  placeTab,
  removeTab,
  showTab,
  tabsOf,
  type TabLayout,
} from './tab-layout'

export interface TableOptions {
  readonly view?: TableViewName
  readonly match?: Match
  /** In the pane that does not have the focus, even if the table is open already. */
  readonly beside?: boolean
}

export type QueryOptions = Partial<Omit<QueryTab, 'id' | 'kind'>>

export interface StoredTabs {
  readonly layout: TabLayout
  /** Closed queries that had text, the latest first. */
  readonly closedQueries: readonly QueryTab[]
}

const MAX_CLOSED_QUERIES = 30
const MAX_TRAIL = 100

/** The tabs of one database. Every tab is plain, immutable data. */
export class OpenTabs extends Observable implements StoredTabs {
  layout = EMPTY_LAYOUT
  closedQueries: readonly QueryTab[] = []
  /** The tabs that the user left, as they were then. */
  private trail: readonly Tab[] = []

  get tabs(): Tab[] {
    return tabsOf(this.layout)
  }

  get active(): Tab | undefined {
    return this.find(this.layout.panes[this.layout.focused]?.shown)
  }

  get canGoBack(): boolean {
    return this.wayBack() >= 0
  }

  /** Tabs opened while the stored ones were being read come after them. */
  restore(stored: StoredTabs): void {
    this.closedQueries = [...this.closedQueries, ...stored.closedQueries]
    this.set(this.tabs.reduce((layout, tab) => placeTab(layout, tab, 0), stored.layout))
  }

  /** An open tab keeps its view of the rows, unless another is given or the user is jumping to some. */
  openTable(ref: TableRef, { view, match, beside }: TableOptions = {}): TableTab {
    const table = { schema: ref.schema, name: ref.name }
    const pane = beside ? 1 - this.layout.focused : this.layout.focused
    const candidates = [this.layout.panes[pane]?.tabs ?? [], beside ? [] : this.tabs].flat()
    const open = candidates.find(
      (tab): tab is TableTab => tab.kind === 'table' && tableId(tab.table) === tableId(table),
    )
    this.markTrail()
    // A copy, since a caller's reactive proxy could not be stored.
    const rows = match?.map(({ column, value }) => ({ column, value }))
    const kept = match || open?.view === 'structure' ? undefined : open?.view
    const shown = { view: view ?? kept ?? 'grid', match: rows }
    const tab: TableTab = { id: crypto.randomUUID(), kind: 'table', table, ...open, ...shown }
    this.set(
      open
        ? showTab(patchTab(this.layout, tab.id, shown), tab.id)
        : placeTab(this.layout, tab, pane),
    )
    return tab
  }

  openQuery(options: QueryOptions = {}): QueryTab {
    const queries = this.tabs.filter((tab) => tab.kind === 'query')
    const open = queries.find((tab) => tab.savedQuery && tab.savedQuery === options.savedQuery)
    if (open) {
      this.show(open.id)
      return open
    }
    let number = 1
    while (queries.some((tab) => tab.title === `Query ${number}`)) number++
    const { title = `Query ${number}`, text = '' } = options
    const tab: QueryTab = { ...options, id: crypto.randomUUID(), kind: 'query', title, text }
    this.add(tab)
    return tab
  }

  openTool(name: ToolName): void {
    const open = this.tabs.find((tab) => tab.kind === name)
    if (open) this.show(open.id)
    else this.add({ id: crypto.randomUUID(), kind: name })
  }

  show(id: string): void {
    if (id !== this.active?.id) this.markTrail()
    this.set(showTab(this.layout, id))
  }

  update(id: string, patch: Partial<Tab>): void {
    this.set(patchTab(this.layout, id, patch))
  }

  /** To the other pane unless `pane` is given. */
  move(id: string, pane = 1 - paneOf(this.layout, id), position?: number): void {
    const tab = this.find(id)
    if (tab) this.set(placeTab(this.layout, tab, pane, position))
  }

  close(id: string): void {
    const tab = this.find(id)
    if (tab?.kind === 'query' && tab.text.trim()) {
      this.closedQueries = [tab, ...this.closedQueries].slice(0, MAX_CLOSED_QUERIES)
    }
    this.trail = this.trail.filter((left) => left.id !== id)
    this.set(removeTab(this.layout, id))
  }

  reopenQuery(id: string): void {
    const tab = this.closedQueries.find((closed) => closed.id === id)
    if (!tab) return
    this.closedQueries = this.closedQueries.filter((closed) => closed !== tab)
    this.add(tab)
  }

  forgetClosedQueries(): void {
    this.closedQueries = []
    this.notify()
  }

  /** Returns to the tab that was left last, and to the rows that were shown there. */
  back(): void {
    const position = this.wayBack()
    const left = this.trail[position]
    if (!left) return
    this.trail = this.trail.slice(0, position)
    const patch = left.kind === 'table' ? { view: left.view, match: left.match } : {}
    this.set(showTab(patchTab(this.layout, left.id, patch), left.id))
  }

  private find(id: string | undefined): Tab | undefined {
    return this.tabs.find((tab) => tab.id === id)
  }

  /** The position of the latest place on the trail that is not the one on screen. */
  private wayBack(): number {
    const { active } = this
    const matchOf = (tab?: Tab): Match | undefined =>
      tab?.kind === 'table' ? tab.match : undefined
    return this.trail.findLastIndex(
      (left) => left.id !== active?.id || matchOf(left) !== matchOf(active),
    )
  }

  private markTrail(): void {
    if (this.active) this.trail = [...this.trail, this.active].slice(-MAX_TRAIL)
  }

  private add(tab: Tab): void {
    this.markTrail()
    this.set(placeTab(this.layout, tab, this.layout.focused))
  }

  private set(layout: TabLayout): void {
    if (layout === this.layout) return
    this.layout = layout
    this.notify()
  }
}
