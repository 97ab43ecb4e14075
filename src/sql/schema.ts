import type { Affinity } from './affinity'
import { foldName } from './quote'
import type { TableRef } from './table-ref'

export type { TableRef }

/** One string for a table, for use as a key. */
export function tableId(table: TableRef): string {
  return JSON.stringify([foldName(table.schema), foldName(table.name)])
}

export type TableKind = 'table' | 'view' | 'virtual' | 'shadow' | 'internal'

/** An entry of the schema tree. Listing these reads no table, so it stays quick at any size. */
export interface SchemaObject extends TableRef {
  readonly kind: TableKind | 'index' | 'trigger'
  /** The table of an index or trigger, or the virtual table of a shadow table. */
  readonly owner?: string
  readonly sql: string
  /** The virtual-table module that this build lacks. */
  readonly missingModule?: string
}

export interface Column {
  readonly name: string
  readonly declaredType: string
  readonly affinity: Affinity
  readonly notNull: boolean
  /** The default as SQL text. */
  readonly defaultSql?: string
  readonly generated?: 'virtual' | 'stored'
  /** The column is an INTEGER PRIMARY KEY, so SQLite generates its value. */
  readonly isRowid: boolean
}

export interface KeyColumn {
  readonly name: string
  readonly collation: string
  readonly descending: boolean
}

export interface Index {
  readonly name: string
  readonly unique: boolean
  readonly partial: boolean
  readonly origin: 'create' | 'unique' | 'primary key'
  /** An expression's name is empty. */
  readonly columns: readonly KeyColumn[]
}

export type ForeignKeyAction = 'NO ACTION' | 'RESTRICT' | 'SET NULL' | 'SET DEFAULT' | 'CASCADE'

/** Table and column names are spelled as their definitions spell them, wherever they exist. */
export interface ForeignKey {
  readonly child: TableRef
  readonly columns: readonly string[]
  readonly parent: TableRef
  /** The parent's primary key where the declaration names no columns. */
  readonly parentColumns: readonly string[]
  readonly onUpdate: ForeignKeyAction
  readonly onDelete: ForeignKeyAction
  /** Why SQLite cannot enforce the key: a missing parent, or no unique key on these columns. */
  readonly malformed?: string
}

export interface TableInfo extends TableRef {
  readonly kind: TableKind
  /** In `SELECT *` order; a virtual table's hidden columns are left out. */
  readonly columns: readonly Column[]
  /** In key order; empty where none is declared. */
  readonly primaryKey: readonly KeyColumn[]
  readonly withoutRowid: boolean
  readonly strict: boolean
  readonly indexes: readonly Index[]
  readonly triggers: readonly { readonly name: string; readonly sql: string }[]
  readonly foreignKeys: readonly ForeignKey[]
  readonly referencedBy: readonly ForeignKey[]
  readonly sql: string
  /** Collations of its columns and indexes that this build lacks, with the columns under each. */
  readonly missingCollations: readonly { readonly name: string; readonly columns: string[] }[]
}
