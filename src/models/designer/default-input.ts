import type { Affinity } from '@/sql/affinity'
import {
  isDoubt,
  type ColumnFormat,
  type Doubt,
  type Evidence,
  type Viewing,
} from '@/sql/column-formats/column-format'
import { formatOf } from '@/sql/column-formats/column-formats'
import { guessFormats } from '@/sql/column-formats/guess-formats'
import { clip, describeCell } from '@/sql/compare/cells'
import { constantOf, shownDefault, storedAs, typedDefault } from '@/sql/design/default-value'
import { literal } from '@/sql/quote'
import { sameCell, valueText, type Value } from '@/sql/value'

export interface DefaultColumn {
  readonly affinity: Affinity
  readonly format: ColumnFormat | undefined
}

/** The format that a column will have while it has no values. */
export function formatOfNew(
  column: Pick<Evidence, 'name' | 'declaredType' | 'affinity' | 'tables'>,
  viewing: Viewing,
): ColumnFormat | undefined {
  const [spec] = guessFormats([{ ...column, refers: false, values: [] }])
  return spec && formatOf({ ...spec, ...viewing })
}

/**
 * The SQL for a typed default. What is not SQL already is read as a cell of the column would read
 * it. Under a doubt it stays text, until the user picks a reading.
 */
export function readDefault(
  typed: string,
  { affinity, format }: DefaultColumn,
): { sql: string; doubt?: Doubt } {
  const text = typed.trim()
  const sql = typedDefault(text, affinity)
  const read = sql === literal(text) ? format?.parse?.(text, null) : undefined
  if (read === undefined) return { sql }
  return isDoubt(read) ? { sql, doubt: read } : { sql: literal(read) }
}

/** What the field holds for a default: its format's text, where typing that gives the same value. */
export function defaultText(sql: string, column: DefaultColumn): string {
  const value = constantOf(sql)
  if (value === undefined) return shownDefault(sql, column.affinity)
  const givesIt = (text: string | undefined): boolean => {
    const again = text === undefined ? undefined : constantOf(readDefault(text, column).sql)
    return (
      again !== undefined &&
      sameCell(storedAs(again, column.affinity), storedAs(value, column.affinity))
    )
  }
  return [column.format?.text?.(value), shownDefault(sql, column.affinity)].find(givesIt) ?? sql
}

/** Such as `2024-03-09 16:00:00, stored as 1710000000`. */
export function describeDefault(stored: Value, format: ColumnFormat | undefined): string {
  const words = describeCell(clip(stored))
  const shown = stored === null ? undefined : format?.show?.(stored)?.text
  return shown === undefined || shown === valueText(stored) ? words : `${shown}, stored as ${words}`
}
