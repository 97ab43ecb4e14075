import type { DriverName, DriverTraits } from '../drivers'
import type { TableInfo, TableRef } from '../schema'
import type { Field, Parameters, RunResult } from '../statement'
import type { Value } from '../value'

/** Where a database's bytes are. */
export type Location =
  /** A file in the store, which is created if it is missing. */
  | { readonly kind: 'stored'; readonly path: string }
  /** Read in place, so always read-only. */
  | { readonly kind: 'dropped'; readonly file: Blob }
  | { readonly kind: 'temporary' }

export interface OpenOptions {
  readonly driver: DriverName
  readonly location: Location
  readonly readOnly: boolean
}

/** What can change while a connection is open. Every reply that changes it carries it. */
export interface ConnectionState {
  readonly driver: DriverName
  /** The driver's way to stop a statement, or `never` where this browser rules that way out. */
  readonly cancel: DriverTraits['cancel'] | 'never'
  readonly location: Location['kind']
  readonly readOnly: boolean
  readonly inTransaction: boolean
  readonly foreignKeys: boolean
  /** `memory` where the browser has no OPFS, so that nothing outlives the page. */
  readonly storage: 'opfs' | 'memory'
  /** The other connections that are attached, by their ids. */
  readonly attached: readonly { readonly schema: string; readonly connection: string }[]
  /** Why a part of the schema cannot be read. The rest is then open read-only. */
  readonly schemaFault?: string
}

export interface ConnectionDetails {
  readonly sqliteVersion: string
  readonly bytes: number
  readonly pageSize: number
  readonly encoding: string
  readonly journalMode: string
  readonly heapBytes: number
}

/** What one request wrote or rolled back. It arrives before the request's reply. */
export interface Change {
  /** `all` after a rollback or a schema change, and on a driver without `namesChanges`. */
  readonly tables: readonly TableRef[] | 'all'
  readonly schema: boolean
  /** A write was committed, so the database's file is no longer what it was. */
  readonly committed: boolean
  /** The `source` that the request gave. */
  readonly source?: string
}

export interface Execution extends RunResult {
  readonly fields: readonly Field[]
  readonly rows: readonly Value[][]
}

export interface ConnectionService {
  /** Runs one statement whose result is known to be small, and returns all of it. */
  'connection.execute'(input: { text: string; values?: Parameters }): Execution
  'connection.table'(table: TableRef): TableInfo
  'connection.details'(input: void): ConnectionDetails
  'connection.endTransaction'(how: 'commit' | 'rollback'): void
  /** What rollbacks to these savepoints would drop or reshape. Undefined is the whole transaction. */
  'connection.undoneTables'(savepoints: readonly (string | undefined)[]): TableRef[]
  'connection.setForeignKeys'(on: boolean): void
  /** Attaches another connection of the same worker, by its id, under a schema name. */
  'connection.attach'(input: { connection: string; as: string }): void
  'connection.detach'(schema: string): void
}
