import { encodeKey } from '@/sql/row-key'
import type { TableInfo } from '@/sql/schema'
import type { Value } from '@/sql/value'

type Key = readonly Value[]

/** One row, whatever becomes of its key. It has none before it is inserted, or once it is gone. */
export interface TrackedRow {
  key: Key | undefined
}

/** Tells a row from another that takes its key. */
export class TrackedRows {
  private readonly tables = new Map<TableInfo, Map<string, TrackedRow>>()

  /** The row that has this key at present. */
  at(table: TableInfo, key: Key): TrackedRow {
    const [rows, id] = [this.of(table), encodeKey(key)]
    let row = rows.get(id)
    if (!row) rows.set(id, (row = { key }))
    return row
  }

  /** A key has been taken: by `row`, if it is one to be tracked. */
  inserted(table: TableInfo, key: Key, row?: TrackedRow): void {
    this.deleted(table, key)
    if (!row) return
    row.key = key
    this.of(table).set(encodeKey(key), row)
  }

  deleted(table: TableInfo, key: Key): TrackedRow | undefined {
    const [rows, id] = [this.of(table), encodeKey(key)]
    const row = rows.get(id)
    rows.delete(id)
    if (row) row.key = undefined
    return row
  }

  moved(table: TableInfo, from: Key, to: Key): void {
    this.inserted(table, to, this.deleted(table, from))
  }

  private of(table: TableInfo): Map<string, TrackedRow> {
    let rows = this.tables.get(table)
    if (!rows) this.tables.set(table, (rows = new Map<string, TrackedRow>()))
    return rows
  }
}
