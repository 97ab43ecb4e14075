import type { QuerySettings } from '@/models/query/settings'
import type { Match } from '@/sql/row-query'
import type { TableRef } from '@/sql/schema'

export type TableViewName = 'grid' | 'form' | 'master-detail' | 'structure'

export type ToolName = 'diagram' | 'changes' | 'maintenance' | 'search'

interface TabBase {
  readonly id: string
}

export interface TableTab extends TabBase {
  readonly kind: 'table'
  readonly table: TableRef
  readonly view: TableViewName
  /** Narrows the view to rows that the user jumped to. */
  readonly match?: Match
}

export interface QueryTab extends TabBase {
  readonly kind: 'query'
  readonly title: string
  readonly text: string
  /** The saved query that it was opened from or saved as. */
  readonly savedQuery?: string
  readonly settings?: QuerySettings
}

export interface ToolTab extends TabBase {
  readonly kind: ToolName
}

/** A tab of a database's workspace, as it is stored. */
export type Tab = TableTab | QueryTab | ToolTab
