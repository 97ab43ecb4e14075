import type { FormatChoice } from '@/sql/column-formats/column-format'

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
  readonly format?: FormatChoice
  /** How version 1 stored the format of Unix times. It counts where `format` is not set. */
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

export interface Arrangement {
  readonly order?: readonly string[]
  readonly columns?: ReadonlyMap<string, ColumnSettings>
}

const AUTOMATIC: ColumnSettings = {}

/** The layout of the named columns under an arrangement. Changes go to `save`. */
export function columnLayout(
  names: readonly string[],
  read: () => Arrangement,
  save: (arrangement: Arrangement) => void,
): ColumnLayout {
  const settings = (column: number): ColumnSettings =>
    read().columns?.get(names[column] ?? '') ?? AUTOMATIC
  const ranks = new Map(read().order?.map((name, rank) => [name, rank]))
  const rank = (column: number): number => ranks.get(names[column] ?? '') ?? ranks.size + column
  const pinned = (column: number): number => Number(settings(column).pinned ?? false)
  const order = names
    .map((_, column) => column)
    .sort((a, b) => pinned(b) - pinned(a) || rank(a) - rank(b))
  return {
    order,
    visible: order.filter((column) => !settings(column).hidden),
    settings,
    configure(column, patch) {
      const columns = new Map(read().columns).set(names[column] ?? '', {
        ...settings(column),
        ...patch,
      })
      save({ columns })
    },
    move(column, before) {
      if (column === before) return
      const others = order.filter((other) => other !== column)
      const moved = others.toSpliced(
        before === undefined ? others.length : others.indexOf(before),
        0,
        column,
      )
      save({ order: moved.map((each) => names[each] ?? '') })
    },
    reset: () => save({ order: undefined, columns: undefined }),
  }
}
