import type { Aggregate, PivotRequest } from '@/sql/protocol/query'
import type { RowQuery } from '@/sql/row-query'
import type { PivotSpec } from '../query/settings'
import { AGGREGATES } from './labels'
import { columnNamed, hasColumns, type ResultColumn } from './result-columns'

const MAX_GUESSED_COLUMNS = 12

/** Groups by what repeats: down by the first such column, and across by one with few values. */
function guessPivot(columns: readonly ResultColumn[]): PivotSpec {
  const repeating = columns.filter((c) => !c.measure && !c.unique && c.distinct > 1)
  const isLabel = ({ scale }: ResultColumn): boolean => scale === 'category'
  const groups = [...repeating.filter(isLabel), ...repeating.filter((c) => !isLabel(c))]
  const down = groups[0] ?? columns.find(isLabel) ?? columns[0]
  return {
    rows: down ? [down.name] : [],
    column: groups.find((c) => c !== down && c.distinct <= MAX_GUESSED_COLUMNS)?.name,
    value: columns.findLast((c) => c.measure && c !== down)?.name,
    aggregate: 'sum',
  }
}

/** The remembered pivot while its columns exist, and else a guess. */
export function pivotFor(columns: readonly ResultColumn[], kept: PivotSpec | undefined): PivotSpec {
  const fits = kept && hasColumns(columns, [...kept.rows, kept.column, kept.value])
  if (!fits) return guessPivot(columns)
  return aggregatesFor(kept, columns).includes(kept.aggregate)
    ? kept
    : { ...kept, aggregate: 'max' }
}

/** Times have no sum. */
export function aggregatesFor({ value }: PivotSpec, columns: readonly ResultColumn[]): Aggregate[] {
  const isTime = columnNamed(columns, value)?.scale === 'time'
  return AGGREGATES.filter((aggregate) => !isTime || aggregate !== 'sum')
}

export function pivotRequest(
  spec: PivotSpec,
  columns: readonly ResultColumn[],
  query: RowQuery,
): PivotRequest {
  const value = columnNamed(columns, spec.value)
  return {
    query,
    rows: spec.rows.flatMap((name) => columnNamed(columns, name)?.index ?? []),
    column: columnNamed(columns, spec.column)?.index,
    value: value?.index,
    times: value?.scale === 'time' ? value.format?.spec : undefined,
    aggregate: spec.aggregate,
  }
}
