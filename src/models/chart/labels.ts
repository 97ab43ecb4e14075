import type { ColumnFormat } from '@/sql/column-formats/column-format'
import type { Aggregate, Bin, ChartKind, Total } from '@/sql/protocol/query'
import { LABEL_LENGTH } from '@/sql/query/summaries'
import { isClipped, storageClass, valueText, type Cell, type Value } from '@/sql/value'
import { displayValue } from '../editors/display-cell'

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

export function valueLabel(cell: Cell, limit = 60, format?: ColumnFormat): string {
  if (cell === null) return 'NULL'
  if (cell === '') return '(empty)'
  if (storageClass(cell) === 'blob') return shortText(displayValue(cell, format).text, limit)
  const text = format?.show?.(cell)?.text ?? valueText(isClipped(cell) ? cell.prefix : cell)
  return shortText(text, limit)
}

/** A group is known by the start of a long value, which is too little to say what a blob holds. */
export function groupLabel(key: Value, limit: number, format?: ColumnFormat): string {
  const isCut = key instanceof Uint8Array && key.length >= LABEL_LENGTH
  return isCut ? shortText(valueText(key), limit) : valueLabel(key, limit, format)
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

/** Writes what is computed from a column: as a time, in a format of numbers, or else as `plain` does. */
export function labeller(
  isTime: boolean,
  format: ColumnFormat | undefined,
  plain = amountLabel,
): (amount: Total) => string {
  return (amount) => {
    if (amount === null) return ''
    if (isTime) return timeLabel(Number(amount))
    const exact = Number.isSafeInteger(amount) ? BigInt(amount) : amount
    const shown = format?.show?.(exact)
    return shown?.kind === 'number' ? shown.text : plain(amount)
  }
}

export function binLabel({ from, to }: Bin, label: (edge: number) => string): string {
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
