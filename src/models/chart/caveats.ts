import type { ChartData, Coverage, PivotData } from '@/sql/protocol/query'
import type { ChartSpec } from '../query/settings'
import { AGGREGATE_LABELS, amountLabel } from './labels'

export function partialCaveats({ partial, rows }: Pick<Coverage, 'partial' | 'rows'>): string[] {
  return partial ? [`Covers only the first ${amountLabel(rows)} rows: the rest were not read.`] : []
}

function share({ rows, omitted }: Coverage, unplaced = 0): string {
  return `${amountLabel(rows - omitted - unplaced)} of ${amountLabel(rows)} rows`
}

function omission(spec: ChartSpec, data: ChartData): string {
  if (spec.kind === 'scatter') return `Shows only a sample: ${share(data, data.unplaced)}.`
  const shown = [
    data.categories.length > 0 && `${data.categories.length} values of ${spec.x}`,
    spec.series !== undefined && `${data.seriesValues.length} values of ${spec.series}`,
  ]
  return `Shows only ${share(data, data.unplaced)}: the first ${shown.filter(Boolean).join(' and ')}.`
}

/** Every way in which a chart shows less than all the rows. */
export function chartCaveats(spec: ChartSpec, data: ChartData): string[] {
  const combined = spec.y.length > 0 ? AGGREGATE_LABELS[spec.aggregate].toLowerCase() : 'count'
  return [
    ...partialCaveats(data),
    data.omitted > 0 && omission(spec, data),
    data.mergedInto !== undefined &&
      `Too many points to draw: each is the ${combined} of one of ${data.mergedInto} equal ranges of ${spec.x}.`,
    data.unplaced > 0 &&
      `Leaves out ${amountLabel(data.unplaced)} of ${amountLabel(data.rows)} rows, for want of a number or date.`,
  ].filter((caveat) => caveat !== false)
}

export function pivotCaveats(data: PivotData): string[] {
  const omitted = `Too many groups to list: the cells cover only ${share(data)}. Totals count every row.`
  return [...partialCaveats(data), ...(data.omitted > 0 ? [omitted] : [])]
}
