import type { Connection } from '@/client/connection'
import { tableId, type TableInfo } from '@/sql/schema'
import type { Cell } from '@/sql/value'

/** At most a few hundred rows from all over a table, with long values clipped. */
export type Sample = readonly (readonly Cell[])[]

/** The samples of a database's tables. Each is read once, and again after its table is written. */
export class Samples {
  private readonly read = new Map<string, { table: TableInfo; rows: Promise<Sample> }>()

  constructor(private readonly connection: Connection) {
    connection.onChange(({ tables }) => {
      if (tables === 'all') return this.read.clear()
      const written = new Set(tables.map(tableId))
      for (const [id, { table }] of this.read) {
        const readsOthers = table.kind === 'view' || table.kind === 'virtual'
        if (written.has(id) || (readsOthers && written.size > 0)) this.read.delete(id)
      }
    })
  }

  /** The same promise for as long as the sample holds. A view's costs as much as its first rows. */
  of(table: TableInfo): Promise<Sample> {
    const id = tableId(table)
    const known = this.read.get(id)
    if (known?.table === table) return known.rows
    const ref = { schema: table.schema, name: table.name }
    const rows = this.connection.request('rows.sample', ref).catch((error: unknown) => {
      if (this.read.get(id)?.rows === rows) this.read.delete(id)
      throw error
    })
    this.read.set(id, { table, rows })
    return rows
  }
}
