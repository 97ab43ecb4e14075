export type EditorKind =
  'text' | 'multiline' | 'number' | 'checkbox' | 'choice' | 'date' | 'datetime' | 'foreign-key'

/** What the user chose for a column. Anything left out is automatic. */
export interface ColumnSettings {
  readonly width?: number
  readonly pinned?: boolean
  readonly hidden?: boolean
  readonly label?: string
  readonly readOnly?: boolean
  readonly editor?: EditorKind
  readonly min?: number
  readonly max?: number
  /** Shows the column's integers as dates. */
  readonly timestamp?: 'seconds' | 'milliseconds'
  /** For a foreign key: the parent's column that labels it. */
  readonly labelColumn?: string
}

/** How a model's columns are arranged. A table's is shared by its models, and remembered. */
export interface ColumnLayout {
  /** Every column in the user's order, pinned ones first. */
  readonly order: readonly number[]
  /** `order` without the hidden columns. */
  readonly visible: readonly number[]
  settings(column: number): ColumnSettings
  configure(column: number, settings: ColumnSettings): void
  /** Puts a column before another, or last. */
  move(column: number, before: number | undefined): void
  reset(): void
}
