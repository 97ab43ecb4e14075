import type { Edit, NewRowValue, Original } from '../edit'
import type { PackedChanges } from '../edits/packed-changes'
import type { ForeignKey, TableRef } from '../schema'
import type { Cell, Value } from '../value'

/** A row that no longer holds what it held when it was edited. */
export interface Conflict {
  /** The row as it is now; null where it is gone. */
  readonly theirs: Original | null
  /** The cells that differ. `mine` is left out for one that the user did not edit. */
  readonly cells: readonly { column: string; original: Cell; theirs: Cell; mine?: Edit }[]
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

/** A row that was inserted, or whose key changed, and where it is now. */
export interface Written {
  readonly table: TableRef
  readonly rowId: string
  /** Null for a new row of a view that cannot be found again. */
  readonly key: readonly Value[] | null
  /** For a new row: the values that were wanted of it. */
  readonly values?: ReadonlyMap<string, Value>
}

export type SubmitOutcome = { readonly written: readonly Written[] } | { readonly failure: Failure }

export interface CascadeCount {
  readonly table: string
  readonly rows: number
  /** Counting stopped early, because there are so many. */
  readonly atLeast: boolean
}

export interface EditsService {
  /** All or nothing. `wanted` names the columns of new rows that other pending rows refer to. */
  'edits.submit'(input: {
    changes: readonly PackedChanges[]
    wanted: readonly NewRowValue[]
    /** Those that the user has added, of which the file knows nothing. */
    relations?: readonly ForeignKey[]
  }): SubmitOutcome
  'edits.cascade'(input: { table: TableRef; keys: readonly (readonly Value[])[] }): CascadeCount[]
}
