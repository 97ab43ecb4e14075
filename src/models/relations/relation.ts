import type { ForeignKey } from '@/sql/schema'

export interface Relation extends ForeignKey {
  /** False for one that the user added, which is kept in the workspace and not in the file. */
  readonly declared: boolean
}
