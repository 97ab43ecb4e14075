import { Observable } from '@/client/observable'
import { tableId, type TableRef } from '@/sql/schema'
import type { ColumnSettings } from '../rows/column-layout'
import type { Strategy } from '../rows/strategy'
import type { Relation } from '../relations/relation'

/** What the user chose for a table, as it is stored. Columns go by name. */
export interface TablePreferences {
  readonly table: TableRef
  readonly strategy?: Strategy
  readonly order?: readonly string[]
  readonly columns?: ReadonlyMap<string, ColumnSettings>
  /** Relations from this table that the file does not declare. */
  readonly relations?: readonly Relation[]
  /** The ids of the likely relations from this table that the user turned down. */
  readonly dismissed?: readonly string[]
}

export class Preferences extends Observable {
  private tables: ReadonlyMap<string, TablePreferences> = new Map()
  private held = 0

  get all(): ReadonlyMap<string, TablePreferences> {
    return this.tables
  }

  of(table: TableRef): TablePreferences | undefined {
    return this.tables.get(tableId(table))
  }

  set({ schema, name }: TableRef, patch: Omit<TablePreferences, 'table'>): void {
    const table = { schema, name }
    this.tables = new Map(this.tables).set(tableId(table), { ...this.of(table), ...patch, table })
    if (this.held === 0) this.notify()
  }

  /** Makes many changes with one notice. */
  together(changes: () => void): void {
    this.held++
    try {
      changes()
    } finally {
      if (--this.held === 0) this.notify()
    }
  }

  /** Takes back stored preferences. Any set since the page loaded win. */
  restore(stored: readonly TablePreferences[]): void {
    const merged = stored.map(
      (each) => [tableId(each.table), { ...each, ...this.of(each.table) }] as const,
    )
    this.tables = new Map([...this.tables, ...merged])
    this.notify()
  }
}
