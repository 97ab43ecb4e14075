import type { LikelyRelation } from '@/sql/protocol/relations'
import { tableId, type ForeignKey } from '@/sql/schema'

export interface Relation extends ForeignKey, Pick<LikelyRelation, 'entities'> {
  /** False for one that the user added, which is kept in the workspace and not in the file. */
  readonly declared: boolean
}

export type RelationEnds = Pick<Relation, 'child' | 'columns' | 'parent' | 'parentColumns'>

export function relationId({ child, columns, parent, parentColumns }: RelationEnds): string {
  return JSON.stringify([tableId(child), columns, tableId(parent), parentColumns])
}
