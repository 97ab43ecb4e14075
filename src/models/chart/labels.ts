import type { Aggregate, Bin, ChartKind, Total } from '@/sql/protocol/query'
import { isClipped, valueText, type Cell } from '@/sql/value'

export const AGGREGATE_LABELS: Readonly<Record<Aggregate, string>> = {
  sum: 'Sum',
  average: 'Average',
  count: 'Count',
  min: 'Minimum',
  max: 'Maximum',
}
export const AGGREGATES = Object.keys(AGGREGATE_LABELS) as Aggregate[]

export const KIND_LABELS: Readonly<Record<ChartKind, string>> = {
  bar: 'Bar',
  line: 'Line',
  area: 'Area',
  scatter: 'Scatter',
  histogram: 'Histogram',
}
export const KINDS = Object.keys(KIND_LABELS) as ChartKind[]

/** One line of at most `limit` characters that XML, and so a saved chart, can hold. */
export function shortText(text: string, limit: number): string {
  const characters = [...text.slice(0, limit * 2 + 1).toWellFormed()]
  const line =
    characters.length > limit ? `${characters.slice(0, limit - 1).join('')}…` : characters.join('')
  return line.replace(/\s/g, ' ').replace(/[\p{Cc}\ufffe\uffff]/gu, '\ufffd')
}

export function valueLabel(cell: Cell, limit = 60): string {
  if (cell === null) return 'NULL'
  if (cell === '') return '(empty)'
  return shortText(valueText(isClipped(cell) ? cell.prefix : cell), limit)
}

const LARGE = new Intl.NumberFormat('en-US', { maximumFractionDigits: 4 })
const SMALL = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 4 })

/** A computed number. Its last digits are noise, unlike those of a stored one. */
export function amountLabel(amount: Total): string {
  if (amount === null) return ''
  return (typeof amount === 'number' && Math.abs(amount) < 1 ? SMALL : LARGE).format(amount)
}

/** Writes numbers that stand in one table with the same count of decimals, so that they line up. */
export function amountFormat(amounts: readonly Total[]): (amount: Total) => string {
  const decimals = amounts.reduce<number>(
    (most, amount) => Math.max(most, amountLabel(amount).split('.')[1]?.length ?? 0),
    0,
  )
  if (decimals > 8) return amountLabel
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
  const format = new Intl.NumberFormat('en-US', digits)
  return (amount) => (amount === null ? '' : format.format(amount))
}

export function timeLabel(milliseconds: number): string {
  const text = new Date(milliseconds).toISOString().replace(/\.\d+Z$/, '')
  return text.replace('T00:00:00', '').replace('T', ' ')
}

export function binLabel({ from, to }: Bin, time: boolean): string {
  const label = time ? timeLabel : amountLabel
  return `${label(from)} to under ${label(to)}`
}

/** What the numbers of a chart or pivot are, such as "Sum of Total". */
export function measureLabel(aggregate: Aggregate, names: readonly string[]): string {
  return names.length === 0 ? 'Rows' : `${AGGREGATE_LABELS[aggregate]} of ${names.join(', ')}`
}

export function shareLabel(count: number, whole: number): string {
  const percent = (count / whole) * 100
  if (percent < 0.1) return '<0.1%'
  return percent > 99.9 && count < whole ? '>99.9%' : `${Number(percent.toFixed(1))}%`
}
