import { sharedFormat } from '@/sql/column-formats/as-shown'
import type { ChartData } from '@/sql/protocol/query'
import type { ChartSpec } from '../query/settings'
import { amountLabel, groupLabel, labeller, shortText } from './labels'
import { columnNamed, type ResultColumn } from './result-columns'

export interface Chart {
  readonly spec: ChartSpec
  readonly columns: readonly ResultColumn[]
  readonly data: ChartData
}

/** How the places on one axis are written. */
export interface Axis {
  readonly isTime: boolean
  /** In full, for a tip. */
  label(place: number): string
  /** For an axis of numbers, which has little room. */
  tick(place: number): string
}

function compact(amount: number): string {
  if (Math.abs(amount) < 10_000) return amountLabel(amount)
  return amount.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 4 })
}

function axisOf(columns: readonly (ResultColumn | undefined)[], plain = compact): Axis {
  const isTime = columns.length > 0 && columns.every((column) => column?.scale === 'time')
  const format = sharedFormat(columns.map((column) => column?.format))
  const tick = labeller(isTime, format, (amount) => plain(Number(amount)))
  return { isTime, label: labeller(isTime, format), tick }
}

export function xAxis({ spec, columns }: Chart): Axis {
  // A year has no comma.
  const plain = (x: number): string => (Math.abs(x) < 10_000 ? String(x) : compact(x))
  return axisOf([columnNamed(columns, spec.x)], plain)
}

export function yAxis({ spec, columns }: Chart): Axis {
  const counts =
    spec.kind === 'histogram' || (spec.kind !== 'scatter' && spec.aggregate === 'count')
  return axisOf(counts ? [] : spec.y.map((name) => columnNamed(columns, name)))
}

/** It names the clock of times that are stored as numbers, since that may be a guess. */
export function xTitle({ spec, columns }: Chart): string {
  const format = columnNamed(columns, spec.x)?.format
  return shortText(spec.x, 60) + (format?.timeOf ? ` (${format.label})` : '')
}

export function categoryNames({ spec, columns, data }: Chart): string[] {
  const format = columnNamed(columns, spec.x)?.format
  return data.categories.map((value) => groupLabel(value, 60, format))
}

export function seriesNames({ spec, columns, data }: Chart): string[] {
  if (spec.kind === 'histogram') return []
  if (spec.series === undefined) return spec.y.map((name) => shortText(name, 30))
  const format = columnNamed(columns, spec.series)?.format
  return data.seriesValues.map((value) => groupLabel(value, 30, format))
}
