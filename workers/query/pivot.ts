import { formatOf } from '@/sql/column-formats/column-formats'
import type { PivotData, PivotRequest, Total } from '@/sql/protocol/query'
import { placeOn } from '@/sql/query/scale'
import { valueText, type Value } from '@/sql/value'
import { Accumulator, AccumulatorGrid, Groups } from './grouping'
import type { RowStream } from './row-stream'

const MAX_LINES = 500
const MAX_COLUMNS = 40

const collator = new Intl.Collator(undefined, { numeric: true })

/** SQLite's order of storage classes. */
function rank(value: Value): number {
  if (value === null) return 0
  return typeof value === 'string' ? 2 : typeof value === 'object' ? 3 : 1
}

function compare(a: Value, b: Value): number {
  if (rank(a) !== rank(b)) return rank(a) - rank(b)
  return rank(a) === 1 ? Number(a) - Number(b) : collator.compare(valueText(a), valueText(b))
}

/** The positions of the groups, in the order of their keys. */
function inOrder({ keys }: Groups): number[] {
  const compareKeys = (a: readonly Value[], b: readonly Value[]): number =>
    a.reduce<number>((order, value, index) => order || compare(value, b[index] ?? null), 0)
  return [...keys.entries()].sort(([, a], [, b]) => compareKeys(a, b)).map(([position]) => position)
}

export function pivotData(stream: RowStream, request: PivotRequest): PivotData {
  const { column, value } = request
  const times = request.times && formatOf(request.times)
  const amountOf = (stored: Value): Value =>
    times ? (placeOn('time', stored, times) ?? null) : stored
  const lines = new Groups(MAX_LINES)
  const columns = new Groups(MAX_COLUMNS)
  const cells = new AccumulatorGrid()
  const lineTotals: Accumulator[] = []
  const columnTotals: Accumulator[] = []
  const total = new Accumulator()
  const depth = request.rows.length
  let [rows, omitted] = [0, 0]
  for (const row of stream.columns([...request.rows, column ?? 0, value ?? 0])) {
    rows++
    const amount = value === undefined ? 1n : amountOf(row[depth + 1] ?? null)
    // As in a chart, NULL adds nothing, so it makes no empty line or column.
    if (amount === null && request.aggregate !== 'count') continue
    const line = lines.positionOf(row.slice(0, depth))
    const across = column === undefined ? undefined : columns.positionOf([row[depth] ?? null])
    total.add(amount)
    if (line !== undefined) (lineTotals[line] ??= new Accumulator()).add(amount)
    if (across !== undefined) (columnTotals[across] ??= new Accumulator()).add(amount)
    if (line !== undefined && across !== undefined) cells.at(line, across).add(amount)
    else if (line === undefined || column !== undefined) omitted++
  }
  const read = (accumulator: Accumulator | undefined): Total =>
    accumulator?.result(value === undefined ? 'count' : request.aggregate) ?? null
  const order = inOrder(columns)
  return {
    rows,
    omitted,
    partial: stream.partial,
    columns: order.map((across) => columns.keys[across]?.[0] ?? null),
    lines: inOrder(lines).map((line) => ({
      keys: lines.keys[line] ?? [],
      cells: order.map((across) => read(cells.lines[line]?.[across])),
      total: read(lineTotals[line]),
    })),
    columnTotals: order.map((across) => read(columnTotals[across])),
    total: read(total),
  }
}
