export interface Suggestion {
  readonly kind: 'join' | 'column' | 'alias' | 'table' | 'function' | 'keyword'
  /** What typing is matched against. */
  readonly label: string
  /** What is inserted, where that is not the label. */
  readonly insert?: string
  readonly detail?: string
}
