import type { ConnectionState, Location } from '@/sql/protocol/connection'
import type { SchemaObject, TableInfo, TableRef } from '@/sql/schema'
import type { Statement } from '../drivers/driver'
import type { Image } from '../storage/file-store'
import type { SqlRunner } from './sql-runner'

/** Read by introspection, and cached until the schema changes. */
export interface Catalog {
  objects(): readonly SchemaObject[]
  /** Throws where the table is missing, or needs a module or function that this build lacks. */
  table(table: TableRef): TableInfo
}

/** A user's database, as services see it. Its requests run one at a time, in order. */
export interface Connection extends SqlRunner {
  readonly id: string
  readonly state: ConnectionState
  readonly location: Location
  readonly catalog: Catalog
  /** A temporary database on a handle of its own. Our own work writes here and nowhere else. */
  readonly scratch: SqlRunner
  /**
   * For a statement that stays open between requests, where it would block DROP and VACUUM and mix
   * old rows with new. `release` must finalize it, and is called once: before the next statement
   * that writes or ends a transaction takes its first step, or on `releaseReaders`. A held
   * `statement` does not release itself.
   */
  holdReader(release: () => void, statement?: Statement): Disposable
  /** Done before an export, a reopening and a close. */
  releaseReaders(): void
  /** The committed database as one file, which stays as it is until disposed. */
  image(): Image & Disposable
  /** A service's state for this connection: made on first use, and disposed on close and on reopening. */
  resource<Type extends Disposable>(kind: new (connection: Connection) => Type): Type
}
