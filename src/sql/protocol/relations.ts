import type { TableRef } from '../schema'

/** A relation that the file does not declare, and that a sample of its values bears out. */
export interface LikelyRelation {
  readonly child: TableRef
  readonly columns: readonly string[]
  readonly parent: TableRef
  readonly parentColumns: readonly string[]
  /** The Core Data entities that its parents are of, in a table that holds others too. */
  readonly entities?: readonly { readonly id: number; readonly name: string }[]
  /** How many different values were looked for in the parent, and how many are there. */
  readonly sampled: number
  readonly found: number
}

export interface RelationSearch {
  readonly likely: readonly LikelyRelation[]
  /** The tables that could not be searched, and why. */
  readonly unread: readonly { readonly table: string; readonly reason: string }[]
}

export interface RelationsService {
  /** Searches the tables from a position on for one short slice. `next` is null after the last. */
  'relations.search'(from: number): RelationSearch & { readonly next: number | null }
}
