import type { TableRef } from '../schema'

/** A table that a column's name suggests as its parent. */
export interface Candidate {
  readonly parent: TableRef
  /** Of two that the values bear out, the higher is taken. Of two that are level, neither is. */
  readonly rank: number
  /** The name says that it is a key, as `user_id` does and `user` does not. Some orphans are then forgiven. */
  readonly isExplicit: boolean
  /** The parent's rows must be of these Core Data entities. */
  readonly entities?: readonly bigint[]
}
