import type { Edit } from '../edit'
import type { TableRef } from '../schema'
import type { Cell } from '../value'

/** A row that no longer holds what it held when it was edited. */
export interface Conflict {
  /** The row as it is now, by column name; null where it is gone. */
  readonly theirs: ReadonlyMap<string, Cell> | null
  readonly cells: readonly { column: string; original: Cell; theirs: Cell; mine: Edit }[]
}

export interface Failure {
  /** In plain words. */
  readonly reason: string
  /** SQLite's own code and message, where it was SQLite that refused. */
  readonly sqlite?: string
  readonly table?: TableRef
  readonly rowId?: string
  readonly columnNames: readonly string[]
  readonly conflict?: Conflict
  /** A malformed foreign key is the cause, so switching enforcement off would let the write in. */
  readonly malformedKey?: boolean
}

export type EditsService = object
